title: Keithley DAQ6510 with a 7700 card, over Ethernet (TCP port 5025)
sources:
  - tektronix/keithley, its DAQ6510 examples
unconfirmed:
  - The port, the open-thermocouple check, and the overload that it gives
  - That a scan's readings are the first in the default buffer
  - That port 5030 ends a dead connection, as it does on other Keithley instruments
roles: [thermometer, voltmeter]

link: {send_end: LF, timeout: 2 s}
dead_socket: {port: 5025, reset_port: 5030}
identity: {query: "*IDN?", contains: [KEITHLEY, DAQ6510]}
error_query: SYST:ERR?

operations:
  prepare:
    - {query: "*LANG?", expect: SCPI}
    - "*RST"
    - "*CLS"
  inspect:
    - {query: "*LANG?", reply: "{language:text}"}
  set_up_thermocouple:
    - FUNC 'TEMP',(@{channel})
    - TEMP:TRAN TC,(@{channel})
    - TEMP:TC:TYPE {type},(@{channel})
    # By default the meter assumes the cold junction's temperature, and does not measure it.
    - TEMP:TC:RJUN:RSEL INT,(@{channel})
    - TEMP:UNIT CELS,(@{channel})
    - send: TEMP:ODET ON,(@{channel})
      read_back: TEMP:ODET? (@{channel})
      expect: 1
  set_up_volts: ["FUNC 'VOLT',(@{channel})"]
  set_up_ohms: ["FUNC 'RES',(@{channel})"]
  scan:
    - ROUT:SCAN:CRE (@{channels})
    - TRAC:CLE
    - INIT
    - "*WAI"
    - {query: "TRAC:DATA? 1,{count},\"defbuffer1\",READ", reply: values, timeout: 5 s}
    - query: "*ESR?"
      reply: [events]
      flags: {restarted: events bit 7}
