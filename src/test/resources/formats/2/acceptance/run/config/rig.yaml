# A bench with the sensing board: up to twelve devices in series, each with a bypass relay.
# docs/configuration.md describes every key. With --simulate the addresses are not used;
# for a real bench, put in your own.

instruments:
  supply:
    driver: delta-sm15k
    model: SM500-CP-90
    address: tcp:127.0.0.1:8462
  board:
    driver: wearbench-board
    calibrated: 1999-06-01
    # Paths under /dev/serial/by-id stay the same when an adapter is replugged.
    address: serial:/dev/serial/by-id/your-board
    ratings: {current: 60 A, voltage: 100 V}  # the ratings of the power stage
  smu:
    driver: keithley-2400
    address: serial:/dev/serial/by-id/your-smu
    link: {baud: 9600, send_end: CR}  # as set on its front panel
    # Remove the next line unless the SMU's sense leads are wired to each device.
    settings: {sense: four_wire}
  scanner:
    driver: keysight-34970a
    address: serial:/dev/serial/by-id/your-scanner

roles:
  heating_supply: supply
  board: board
  smu: smu

string:
  positions: 12
  bypass: true

temperatures:
  plate: {instrument: scanner, channel: 101, type: K, hold_above: 30 °C, max: 60 °C}
reference_temperature: plate

# Contacts on the board's inputs, closed when all is well.
interlocks:
  coolant_flow: {input: 1, action: hold}
  door: {input: 2}
  smoke: {input: 3}
  emergency_stop: {input: 4}

protection:
  watchdog: 2 s
