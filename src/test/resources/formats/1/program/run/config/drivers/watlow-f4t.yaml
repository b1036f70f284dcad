title: Chambers with the Watlow F4T controller, over Ethernet (TCP port 5025)
sources:
  - PaulNongL/WatlowF4TscpiLibrary
unconfirmed:
  - That its remote unit may be °F while its screen shows °C
  - Starting and alarms differ from chamber to chamber, so this driver has neither; start it by hand
roles: [chamber]

link: {send_end: LF, timeout: 2 s}
settings:
  loop: {from: 1, to: 4, default: 1}
identity: {query: "*IDN?", contains: [Watlow]}

operations:
  prepare:
    - {send: ":UNIT:TEMPERATURE C", read_back: ":UNIT:TEMPERATURE?", expect: C}
  inspect:
    - {query: ":SOURCE:CLOOP{loop}:PVALUE?", reply: [value]}
    - {query: ":UNIT:TEMPERATURE?", reply: "{unit:letter}"}
  set_temperature:
    - send: ":SOURCE:CLOOP{loop}:SPOINT {celsius}"
      pause: 200 ms
      read_back: ":SOURCE:CLOOP{loop}:SPOINT?"
      tolerance: 0.05
  temperature_status:
    - {query: ":SOURCE:CLOOP{loop}:PVALUE?", reply: [temperature]}
    - {query: ":SOURCE:CLOOP{loop}:SPOINT?", reply: [set_point]}
    - {query: ":UNIT:TEMPERATURE?", expect: C}
