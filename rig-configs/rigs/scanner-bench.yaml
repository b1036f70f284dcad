# A bench without custom hardware: three devices are wired directly to the supply, their gates held
# on by a fixed gate supply. The scanner reads each device's voltage and case temperature.
# docs/rigs.md has the wiring diagram.
# With --simulate the addresses are not used; for a real bench, put in your own.

instruments:
  supply:
    driver: delta-sm15k
    model: SM500-CP-90
    # Wire the door, smoke and coolant contacts in series to the supply's own interlock.
    address: tcp:127.0.0.1:8462
  scanner:
    driver: keysight-34970a
    address: serial:/dev/serial/by-id/your-scanner

roles:
  heating_supply: supply
  voltmeter: scanner

string:
  positions: 3
  bypass: false  # the run pauses for you to bridge a device that has ended
  voltage_channels: [111, 112, 113]
  case_temperatures: [case1, case2, case3]

temperatures:
  plate: {instrument: scanner, channel: 101, type: K, hold_above: 30 °C, max: 60 °C}
  case1: {instrument: scanner, channel: 102, type: K, max: 150 °C}
  case2: {instrument: scanner, channel: 103, type: K, max: 150 °C}
  case3: {instrument: scanner, channel: 104, type: K, max: 150 °C}
reference_temperature: plate

protection:
  watchdog: 1 s
