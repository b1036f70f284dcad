title: The Wearbench sensing board
sources:
  - firmware-protocol/README.md
unconfirmed:
  - Only the simulated board and the reference firmware under simavr have run these commands
roles: [board, thermometer]

link: {send_end: LF, timeout: 500 ms, baud: 115200}
identity: {query: "*IDN?", contains: [WEARBENCH, SENSE-BOARD]}
error_query: SYST:ERR?
coarse: true

# The ratings are those of the power stage that a lab builds, so the rig file gives them.
watchdog: {shortest: 100 ms, longest: 60 s}

operations:
  prepare: ["*RST", "*CLS"]
  board_limits:
    - {query: "SYST:PROT?", reply: [protocol]}
    - {query: "SYST:CHAN?", reply: [channels]}
    - {query: "SYST:LIM?", reply: [inputs, ntc_inputs, points, v_on_step, diode_step, current_step]}
  set_up_cycle:
    - {send: "CYCL:ON {on_seconds}", read_back: "CYCL:ON?", tolerance: 0.0005}
    - {send: "CYCL:OFF {off_seconds}", read_back: "CYCL:OFF?", tolerance: 0.0005}
    - {send: "GATE:ON {gate_on_volts}", read_back: "GATE:ON?", tolerance: 0.05}
    - {send: "GATE:OFF {gate_off_volts}", read_back: "GATE:OFF?", tolerance: 0.05}
    - {send: "SENS:CURR {sense_amps}", read_back: "SENS:CURR?", tolerance: 0.0001}
    - {send: "SENS:FIRS {first_seconds}", read_back: "SENS:FIRS?", tolerance: 0.000001}
    - {send: "SENS:LAST {last_seconds}", read_back: "SENS:LAST?", tolerance: 0.000001}
  set_channel:
    - {send: "ROUT:MODE {channel},{mode}", read_back: "ROUT:MODE? {channel}", expect: "{mode}"}
  protect:
    - {send: "PROT:CURR {amps}", read_back: "PROT:CURR?", tolerance: 0.01}
    - {send: "PROT:VOLT {volts}", read_back: "PROT:VOLT?", tolerance: 0.01}
    - {send: "PROT:INP {inputs}", read_back: "PROT:INP?"}
  clear_inputs: ["PROT:CLE {inputs}"]
  arm_watchdog:
    - {send: "HEAR:TIME {seconds}", read_back: "HEAR:TIME?", tolerance: 0.001}
  feed_watchdog: [HEAR]
  output_on:
    - {send: OUTP ON, read_back: "OUTP?", expect: 1}
  output_off:
    - {send: OUTP OFF, read_back: "OUTP?", expect: 0}
  start_cycle: ["CYCL:STAR {cycle}"]
  stop_heating: [ABOR]
  board_status:
    - {query: "STAT?", reply: [state, faults, open_inputs, latched_inputs, current]}
  cycle_record:
    - {query: "CYCL:DATA?", reply: values, checksum: crc32, timeout: 2 s}
  select_smu:
    - {send: "ROUT:SMU {channel}", read_back: "ROUT:SMU?"}
  read_diode:
    - {query: "MEAS:DIOD? {channel}", reply: [voltage]}
  set_gate_level:
    - {send: "GATE:LEV {channel},{volts}", read_back: "GATE:LEV? {channel}", expect: "{volts}", tolerance: 0.005}
  wire_smu:
    - {send: "ROUT:BIAS {volts}", read_back: "ROUT:BIAS?", tolerance: 0.005}
    - {send: "ROUT:WIR {wiring}", read_back: "ROUT:WIR?"}
  select_transient:
    - {send: "TRAN:CHAN {channel}", read_back: "TRAN:CHAN?"}
  transient_page:
    - {query: "TRAN:DATA? {first}", reply: values, checksum: crc32, timeout: 2 s}
  calibration_record:
    - {query: "CAL:DATA?", reply: values, checksum: crc32, timeout: 2 s}
  read_gate:
    - {query: "MEAS:GATE? {channel}", reply: [current]}
  set_gate_on:
    - {send: "GATE:ON {volts}", read_back: "GATE:ON?", tolerance: 0.05}
  set_gate_off:
    - {send: "GATE:OFF {volts}", read_back: "GATE:OFF?", tolerance: 0.05}
  set_up_switching:
    - {send: "SWIT:FREQ {hertz}", read_back: "SWIT:FREQ?", tolerance: 2}
    - {send: "SWIT:DUTY {duty}", read_back: "SWIT:DUTY?", tolerance: 0.005}
  start_switching: ["SWIT:STAR {periods}"]
  hold_gates: ["GATE:HOLD {level}"]
  set_count: ["SWIT:COUN {count}"]
  read_count:
    - {query: "SWIT:COUN?", reply: [count], checksum: crc32}
  set_up_ohms: []
  scan:
    - {query: "MEAS:NTC? {channels}", reply: values}
