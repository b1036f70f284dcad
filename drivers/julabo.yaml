title: Julabo circulators and chillers, over RS-232
sources:
  - Julabo operating manuals, for the pacing and the status texts
  - The Julabo drivers of Dennis-van-Gils/python-dvg-devices and SiLab-Bonn/basil
unconfirmed:
  - RTS/CTS as the factory setting; some units run at 9600 8N1 with XON/XOFF
  - Models that take lower case only
roles: [chiller]

link: {send_end: CR, timeout: 1 s, gap: 60 ms, baud: 4800, data_bits: 7, parity: even, flow_control: rts_cts}
identity: {query: VERSION, contains: [JULABO]}

# The chiller confirms no command, and ignores all commands unless its panel is set to remote control.
operations:
  set_temperature:
    - {send: "OUT_SP_00 {celsius:2}", pause: 300 ms, read_back: IN_SP_00, tolerance: 0.05}
  start:
    - {send: OUT_MODE_05 1, pause: 300 ms, read_back: IN_MODE_05, expect: 1}
  temperature_status:
    - {query: IN_PV_00, reply: [temperature]}
    - {query: IN_SP_00, reply: [set_point]}
    # 00 and 01 are manual, 02 and 03 remote, and -08 to -11 concern only the last command.
    - query: STATUS
      reply: "{code} {state:text}"
      flags: {fault: "code is not 0, 1, 2, 3, -8, -9, -10, -11"}
    - {query: IN_MODE_05, reply: [running]}
