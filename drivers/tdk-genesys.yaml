title: TDK-Lambda Genesys in its GEN language, over RS-232 or RS-485
sources:
  - TDK-Lambda, Genesys technical manual 83503001 Rev G, sections 7.7 to 7.11
  - The TDK drivers of PyMeasure and SweepMe
unconfirmed:
  - That it is silent until it is addressed
  - That foldback trips on entering constant current, which is why it is turned off
roles: [heating_supply]

link: {send_end: CR, timeout: 500 ms, baud: 9600}
settings:
  address: {from: 0, to: 30, default: 6}
opening: ["ADR {address}"]
identity: {query: "IDN?", contains: [LAMBDA]}
acknowledge: OK

operations:
  # No RST: it would raise the over-voltage protection that the lab has set to its maximum.
  prepare: [OUT 0, RMT REM, FLD OFF, AST OFF, UVL 0]
  set_voltage:
    - {send: "PV {volts}", read_back: "PV?", tolerance: 0.01}
  set_current:
    - {send: "PC {amps}", read_back: "PC?", tolerance: 0.01}
  output_on:
    - {send: OUT 1, read_back: "OUT?", expect: "ON"}
  output_off:
    - {send: OUT 0, read_back: "OUT?", expect: "OFF"}
  # Switching on clears a trip, so the output is switched on with its set-points at zero.
  clear_alarms: [PV 0, PC 0, OUT 1, OUT 0]
  supply_status:
    - {query: "OUT?", reply: [output_on]}
    - query: STT?
      reply: MV({voltage}),PV({_}),MC({current}),PC({_}),SR({_:hex}),FR({faults:hex})
      flags:
        fault: faults bits 1, 2      # mains, over-temperature
        tripped: faults bits 3, 4    # foldback, over-voltage
        interlock: faults bits 5, 7  # shut-off, enable contact
