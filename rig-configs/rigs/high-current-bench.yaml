# Hundreds of amperes through up to four power modules on a chilled plate, timed by the sensing
# board. docs/rigs.md has the wiring diagram. With --simulate the addresses are not used.

instruments:
  supply:
    driver: tdk-genesys-plus
    address: tcp:127.0.0.1:8003
    ratings: {current: 500 A, voltage: 20 V}  # from its nameplate
  board:
    driver: wearbench-board
    address: serial:/dev/serial/by-id/your-board
    ratings: {current: 400 A, voltage: 40 V}  # the ratings of the power stage
  tracer:
    driver: keysight-b1505a
    address: serial:/dev/serial/by-id/your-prologix
    gpib: 17
    settings: {channel: 3}  # the SMU's slot
  scanner:
    driver: keithley-daq6510
    address: tcp:127.0.0.1:5025
  chiller:
    driver: julabo
    address: serial:/dev/serial/by-id/your-chiller

roles:
  heating_supply: supply
  board: board
  smu: tracer
  chiller: chiller  # is set to the campaign's 'plate'

string:
  positions: 4
  bypass: true

temperatures:
  plate: {instrument: scanner, channel: 101, type: T, hold_above: 65 °C, max: 90 °C}
  # The first module's own NTC, on the board's first input.
  module:
    instrument: board
    channel: 1
    type: ntc
    steinhart_hart: {a: 9.940598e-4, b: 2.657927e-4, c: 1.556162e-7}
    max: 125 °C
reference_temperature: plate

interlocks:
  coolant_flow: {input: 1, action: hold}
  door: {input: 2}
  smoke: {input: 3}
  emergency_stop: {input: 4}

protection:
  watchdog: 1 s
