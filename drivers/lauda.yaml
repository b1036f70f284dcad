title: Lauda thermostats and chillers, over RS-232
sources:
  - Lauda Ecoline and LOOP operating instructions
  - The Lauda driver of SweepMe
unconfirmed:
  - IN_MODE_02 on an Ecoline, whose manual does not list it
  - The limit of 20 set-points an hour on WK and WKL models
roles: [chiller]

link: {send_end: CRLF, timeout: 1 s, baud: 9600}
# The chiller reports only its type, which the rig's 'model' must name.
identity: {query: TYPE}
acknowledge: OK

operations:
  set_temperature:
    - {send: "OUT_SP_00_{celsius:2}", read_back: IN_SP_00, tolerance: 0.05}
  start:
    - {send: START, read_back: IN_MODE_02, expect: 0}
  temperature_status:
    - {query: IN_PV_00, reply: [temperature]}
    - {query: IN_SP_00, reply: [set_point]}
    - {query: IN_MODE_02, reply: [standby], flags: {running: standby is 0}}
    - {query: STATUS, reply: [status], flags: {fault: status is not 0}}
