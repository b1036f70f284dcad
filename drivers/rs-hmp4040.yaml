title: Rohde & Schwarz (Hameg) HMP4040 and HMP4030, over USB serial or Ethernet (TCP port 5025)
sources:
  - The HMP drivers of PyMeasure, libsigrok, SweepMe and SiLab-Bonn/basil
  - freia-lab/e3-hmp40x0, for the status bits and the pause
unconfirmed:
  - Whether it needs the pause, or more than 1 s for a reply; that driver allows it 3 s
  - The port; the serial settings, which differ between interface cards
  - FUSE and the 160 W of a channel
roles: [heating_supply]

link: {send_end: LF, timeout: 1 s, baud: 9600}
settings:
  channel: {from: 1, to: 4, default: 1}
identity: {query: "*IDN?", contains: [HMP40]}
error_query: SYST:ERR?
ratings: {current: 10 A, voltage: 32 V, power: 160 W}

# OUTP switches one channel; OUTP:GEN would switch all that are armed, and perhaps the gate supply.
operations:
  prepare:
    - INST:NSEL {channel}
    - OUTP OFF
    - "*CLS"
    # The electronic fuse trips on constant current.
    - FUSE OFF
  set_voltage:
    - INST:NSEL {channel}
    - {send: "VOLT {volts}", read_back: "VOLT?", tolerance: 0.001}
  set_current:
    - INST:NSEL {channel}
    - {send: "CURR {amps}", read_back: "CURR?", tolerance: 0.001}
  output_on:
    - INST:NSEL {channel}
    - {send: OUTP ON, read_back: "OUTP?", expect: 1}
  output_off:
    - INST:NSEL {channel}
    - {send: OUTP OFF, read_back: "OUTP?", expect: 0}
  clear_alarms: ["INST:NSEL {channel}", "VOLT:PROT:CLE"]
  supply_status:
    # A query must not follow the choice of a channel at once.
    - {send: "INST:NSEL {channel}", pause: 50 ms}
    - {query: "OUTP?", reply: [output_on]}
    - {query: "MEAS:CURR?", reply: [current]}
    - {query: "MEAS:VOLT?", reply: [voltage]}
    - {query: "VOLT:PROT:TRIP?", reply: [tripped]}
    - query: STAT:QUES:INST:ISUM{channel}:COND?
      reply: [register]
      flags:
        fault: register bit 4  # over-temperature
