# Gate stress on fifteen boards, with no heating supply. Thirteen strings lie in one chamber, and two
# in ovens of their own. One SMU reaches every board.

instruments:
  board_a: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-a"}
  board_b: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-b"}
  board_c: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-c"}
  board_d: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-d"}
  board_e: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-e"}
  board_f: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-f"}
  board_g: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-g"}
  board_h: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-h"}
  board_i: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-i"}
  board_j: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-j"}
  board_k: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-k"}
  board_l: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-l"}
  board_m: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-m"}
  board_n: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-n"}
  board_o: {driver: wearbench-board, address: "serial:/dev/serial/by-id/your-board-o"}
  smu: {driver: keithley-2450, address: "tcp:127.0.0.1:5025"}
  scanner: {driver: keithley-daq6510, address: "tcp:127.0.0.1:5026"}
  chamber: {driver: watlow-f4t, address: "tcp:127.0.0.1:5027"}
  oven_b: {driver: watlow-f4t, address: "tcp:127.0.0.1:5028"}
  oven_c: {driver: watlow-f4t, address: "tcp:127.0.0.1:5029"}

roles:
  smu: smu
  chamber: chamber

strings:
  a: {board: board_a}
  b: {board: board_b, chamber: oven_b, reference_temperature: air_b}
  c: {board: board_c, chamber: oven_c, reference_temperature: air_c}
  d: {board: board_d}
  e: {board: board_e}
  f: {board: board_f}
  g: {board: board_g}
  h: {board: board_h}
  i: {board: board_i}
  j: {board: board_j}
  k: {board: board_k}
  l: {board: board_l}
  m: {board: board_m}
  n: {board: board_n}
  o: {board: board_o}

string:
  positions: 4

temperatures:
  air: {instrument: scanner, channel: 101, type: K, max: 140 °C}
  air_b: {instrument: scanner, channel: 102, type: K, max: 140 °C}
  air_c: {instrument: scanner, channel: 103, type: K, max: 140 °C}
reference_temperature: air

interlocks:
  door: {input: 1}
  smoke: {input: 2}

# With no load current, nothing here changes quickly.
protection:
  watchdog: 20 s
  stale_after: 60 s
  frozen_after: 10 min
  plate_soak: 10 min
