title: Espec chambers with the P300 controller, over RS-232 or Ethernet (TCP port 10001)
sources:
  - EspecNorthAmerica/ChamberConnectLibrary, the maker's own library
unconfirmed:
  - That it accepts a command with 'OK:', and that the reply to ROM? holds 'P3'
  - The speed of its serial port; the maker's examples use 19200 baud
roles: [chamber]

link: {send_end: CRLF, timeout: 2 s, gap: 200 ms, baud: 9600}
identity: {query: "ROM?", contains: [P3]}
acknowledge: "OK:"

operations:
  set_temperature:
    - send: TEMP, S{celsius:1}
      pause: 500 ms
      read_back: TEMP?
      reply: "{_},{value},{_:text}"
      tolerance: 0.05
  start:
    - {send: "MODE,CONSTANT", pause: 1 s, read_back: "MODE?", expect: CONSTANT}
  temperature_status:
    - {query: "TEMP?", reply: "{temperature},{set_point},{_:text}"}
    - {query: "MODE?", reply: "{mode:text}", flags: {running: mode is CONSTANT}}
    - {query: "ALARM?", reply: "{alarms}{_:text}", flags: {fault: alarms above 0}}
