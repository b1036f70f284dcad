title: Elektro-Automatik PS and PSI 9000, over USB serial or Ethernet (TCP port 5025)
sources:
  - EA's programming guide for ModBus and SCPI, revision 24, sections 3.3, 3.7, 5.4.2, 5.4.11 and 5.4.15
  - tektronix/keithley, an example that was run on a PS 9040-20 T
  - AnnaGiasson/PythonEquipmentDrivers, its PSI 9000 driver
unconfirmed:
  - That it carries out a setting within 50 ms; the guide gives no time
  - That the REM-SB bit is set while that pin holds the output off
  - That interface monitoring ends remote control, and so switches the output off; each run proves this
roles: [heating_supply]

link: {send_end: LF, timeout: 500 ms, gap: 10 ms, baud: 9600}
settings:
  # Older firmware has no interface monitoring. The supply saves this setting.
  watchdog: {choices: [none, monitoring], default: none}
identity: {query: "*IDN?", contains: [Elektro-Automatik, "PS 9|PSI 9"]}
# There is no error_query, because SYST:ERR? also acknowledges the supply's alarms.
units: [V, A, W]
watchdog: {shortest: 1 s, longest: 36000 s}

operations:
  # The supply refuses every setting until it is locked. The power set-point would otherwise limit the current.
  prepare:
    - "*CLS"
    - {send: "SYST:LOCK ON", pause: 50 ms, read_back: "SYST:LOCK:OWN?", expect: REMOTE}
    - OUTP OFF
    - POW MAX
    - {send: "SYST:COMM:MON:ACT OFF", when: watchdog is monitoring}
  set_voltage:
    - {send: "VOLT {volts}", pause: 50 ms, read_back: "VOLT?", tolerance: 0.1}
  set_current:
    - {send: "CURR {amps}", pause: 50 ms, read_back: "CURR?", tolerance: 0.1}
  output_on:
    - {send: OUTP ON, pause: 50 ms, read_back: "OUTP?", expect: "ON"}
  output_off:
    - SYST:LOCK ON
    - {send: OUTP OFF, pause: 50 ms, read_back: "OUTP?", expect: "OFF"}
  # A time-out only ends remote control. The first command makes that also switch the output off.
  arm_watchdog:
    - {send: "POW:STAG:AFT:REM OFF", pause: 50 ms, read_back: "POW:STAG:AFT:REM?", expect: "OFF", when: watchdog is monitoring}
    - {send: "SYST:COMM:MON:TIM {seconds}", pause: 50 ms, read_back: "SYST:COMM:MON:TIM?", when: watchdog is monitoring}
    - {send: "SYST:COMM:MON:ACT ON", pause: 50 ms, read_back: "SYST:COMM:MON:ACT?", expect: "ON", when: watchdog is monitoring}
  # The query acknowledges the alarms. The last step keeps the output off, and gives the supply time.
  clear_alarms:
    - "*CLS"
    - {query: "SYST:ERR?", reply: "{error:text}"}
    - {send: OUTP OFF, pause: 50 ms}
  supply_status:
    - query: STAT:QUES:COND?
      reply: [register]
      flags:
        tripped: register bits 0, 1, 2  # over-voltage, over-current, over-power
        fault: register bits 3, 13      # over-temperature, mains
    - query: STAT:OPER:COND?
      reply: [operation]
      flags:
        interlock: operation bit 4      # pin REM-SB of the analogue interface
    - {query: "OUTP?", reply: [output_on]}
    - {query: "MEAS:ARR?", reply: [voltage, current, power]}
    - {query: "SYST:COMM:MON:ACT?", reply: [watchdog_armed], when: watchdog is monitoring}
    - query: SYST:LOCK:OWN?
      reply: "{owner:text}"
      flags: {watchdog_expired: owner is not REMOTE}
      when: watchdog is monitoring
