title: Delta Elektronika SM15K, over Ethernet (TCP port 8462)
sources:
  - Delta Elektronika, Ethernet & Sequencer Programming SM15K, July 2021, sections 3 to 5
unconfirmed:
  - The ratings of all models but the SM500-CP-90, which are taken from their names
  - The resolution of the set-points, and so the tolerances below
  - That OUTPut? answers 0 or 1
roles: [heating_supply]

link: {send_end: LF, timeout: 500 ms}
identity: {query: "*IDN?", contains: [DELTA ELEKTRONIKA]}
error_query: SYSTem:ERRor?

ratings: {power: 15 kW}
models:
  SM70-CP-450: {voltage: 70 V, current: 450 A}
  SM210-CP-150: {voltage: 210 V, current: 150 A}
  SM500-CP-90: {voltage: 500 V, current: 90 A}
  SM1000-CP-45: {voltage: 1000 V, current: 45 A}
  SM1500-CP-30: {voltage: 1500 V, current: 30 A}
watchdog: {shortest: 20 ms, longest: 10 s}

operations:
  prepare:
    - OUTPut OFF
    - "*CLS"
    - SYSTem:COMmunicate:WATchdog STOP
    # The supply follows its front panel until these settings are switched to Ethernet.
    - SYSTem:REMote:CV Remote
    - SYSTem:REMote:CC Remote
    - SYSTem:REMote:CP Remote
  set_voltage:
    - {send: "SOURce:VOLtage {volts}", read_back: "SOURce:VOLtage?", tolerance: 0.03}
  set_current:
    - {send: "SOURce:CURrent {amps}", read_back: "SOURce:CURrent?", tolerance: 0.01}
  # The power set-point is 0 after power-on, and then no current flows.
  set_power:
    - {send: "SOURce:POWer {watts}", read_back: "SOURce:POWer?", tolerance: 4}
  output_on:
    - {send: OUTPut ON, read_back: "OUTPut?", expect: 1}
  output_off:
    - {send: OUTPut OFF, read_back: "OUTPut?", expect: 0}
  arm_watchdog:
    - send: SYSTem:COMmunicate:WATchdog SET,{milliseconds}
      read_back: SYSTem:COMmunicate:WATchdog SET?
  supply_status:
    - query: STATus:REGister:A?
      reply: [register]
      flags:
        output_on: register bit 13
        interlock: register bits 11, 12  # interlock, remote shut-down
        fault: register bits 8, 10       # over-temperature, mains failure
    - {query: "MEASure:CURrent?", reply: [current]}
    - {query: "MEASure:VOLtage?", reply: [voltage]}
    # The reply is the milliseconds left. It is 0 once after an expiry, and -1 when the watchdog is off.
    - query: SYSTem:COMmunicate:WATchdog?
      reply: [left]
      flags: {watchdog_armed: left above 0}
