title: Keithley 2600 series in TSP, over RS-232 or Ethernet (TCP port 5025)
sources:
  - The 2600 drivers of PyMeasure, QCoDeS and OE-FET/keithley2600
unconfirmed:
  - The serial settings and the port
  - That compliance prints true or false, and the text of an empty error queue
  - That port 5030 ends a dead connection, as it does on other Keithley instruments
roles: [smu]

link: {send_end: LF, timeout: 2 s, baud: 9600}
dead_socket: {port: 5025, reset_port: 5030}
settings:
  channel: {choices: [a, b], default: a}
  sense: {choices: [two_wire, four_wire], default: two_wire}
identity: {query: "*IDN?", contains: [Keithley, Model 26]}
error_query: print(errorqueue.next())
every_model: {voltage: 40 V}
models:
  "2601": &low-voltage {current: 3 A, voltage: 40 V}
  "2602": *low-voltage
  "2604": *low-voltage
  "2611": &high-voltage {current: 1.5 A, voltage: 200 V}
  "2612": *high-voltage
  "2614": *high-voltage
  "2634": *high-voltage
  "2635": *high-voltage
  "2636": *high-voltage

# Only print() answers.
operations:
  prepare:
    - smu{channel}.source.output = 0
    - smu{channel}.reset()
    - errorqueue.clear()
    - {send: "smu{channel}.sense = 1", when: sense is four_wire}
  inspect:
    - {query: "print(smu{channel}.source.output)", reply: [output_on]}
  force_current:
    # A restart would have lost what 'prepare' has set.
    - {query: "print(smu{channel}.sense)", expect: 1, when: sense is four_wire}
    - smu{channel}.source.func = 0
    - smu{channel}.measure.nplc = 1
    - send: smu{channel}.source.limitv = {limit_volts}
      read_back: print(smu{channel}.source.limitv)
      tolerance: 0.001
    - send: smu{channel}.source.leveli = {amps}
      read_back: print(smu{channel}.source.leveli)
  output_on:
    - {send: "smu{channel}.source.output = 1", read_back: "print(smu{channel}.source.output)", expect: 1}
  output_off:
    - {send: "smu{channel}.source.output = 0", read_back: "print(smu{channel}.source.output)", expect: 0}
  measure:
    - {query: "print(smu{channel}.measure.v())", reply: [voltage]}
    - {query: "print(smu{channel}.source.compliance)", reply: [compliance]}
    - {query: "print(smu{channel}.source.output)", expect: 1}
  force_voltage:
    - {query: "print(smu{channel}.sense)", expect: 1, when: sense is four_wire}
    - smu{channel}.source.func = 1
    - send: smu{channel}.source.limiti = {limit_amps}
      read_back: print(smu{channel}.source.limiti)
    - send: smu{channel}.source.levelv = {volts}
      read_back: print(smu{channel}.source.levelv)
      tolerance: 0.001
  measure_current:
    - {query: "print(smu{channel}.measure.i())", reply: [current]}
    - {query: "print(smu{channel}.source.compliance)", reply: [compliance]}
    - {query: "print(smu{channel}.source.output)", expect: 1}
