"""`answer` plays a board on a pseudo-terminal; `ask PORT COUNT` times PyVISA-py's queries to it."""

import os
import pty
import sys
import time
import tty

REPLIES = {b"*IDN?": b"WEARBENCH,SENSE-BOARD,1,1\n", b"STAT?": b"2,0,0,0,10.4512\n"}


def answer():
    master, slave = pty.openpty()
    tty.setraw(slave)
    print(os.ttyname(slave), flush=True)
    rest = b""
    while True:
        *lines, rest = (rest + os.read(master, 4096)).split(b"\n")
        for line in lines:
            if line:
                os.write(master, REPLIES[line])


def ask(port, count):
    import pyvisa

    board = pyvisa.ResourceManager("@py").open_resource(
        f"ASRL{port}::INSTR", baud_rate=115200, read_termination="\n", write_termination="\n"
    )
    for _ in range(count // 4):
        board.query_ascii_values("STAT?")
    start = time.perf_counter()
    for _ in range(count):
        assert board.query_ascii_values("STAT?")[4] == 10.4512
    print((time.perf_counter() - start) / count)


if sys.argv[1] == "answer":
    answer()
else:
    ask(sys.argv[2], int(sys.argv[3]))
