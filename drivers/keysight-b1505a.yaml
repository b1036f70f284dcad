title: Keysight B1505A, B1506A and B1500A in FLEX, over GPIB through a Prologix adapter
sources:
  - The B1500A drivers of PyMeasure and QCoDeS
unconfirmed:
  - Everything on a B1505A or B1506A; only sessions of a B1500A were found
  - That FLEX needs GPIB, with EasyEXPERT closed
  - The interlock's rules, and the routing of the B1506A's fixture, which this driver does not set
  - That its sense terminal works without a command
roles: [smu]

link: {send_end: CRLF, timeout: 3 s}
settings:
  channel: {from: 1, to: 10, default: 1}  # the SMU's slot
  # No command selects this setting. It only says how the cables are connected.
  sense: {choices: [two_wire, four_wire], default: two_wire}
identity: {query: "*IDN?", contains: ["B1505A|B1506A|B1500A"]}
error_query: ERRX?
# A channel takes a level only while it is connected.
levels_need_output: true

operations:
  # FLEX has no *CLS; *RST empties the error queue.
  prepare:
    - CL
    - {send: "*RST", pause: 1 s}
  inspect:
    - {query: "UNT? 0", reply: "{modules:text}"}
  # Nothing reads a level back.
  force_current:
    - FMT 1,0
    - DI {channel},0,{amps},{limit_volts}
  output_on:
    - {send: "CN {channel}", read_back: "*LRN? 0", reply: "CN {value}", expect: "{channel}"}
  # Without a channel, CL works in any state.
  output_off:
    - {send: CL, read_back: "*LRN? 0", expect: CL}
  # A status letter, a channel letter, V for volts, and the number.
  measure:
    - query: TV {channel},0
      reply: "{status:letter}{_:letter}V{voltage}"
      flags:
        compliance: status is C, T
        over_range: status is not N, C, T
  force_voltage:
    - FMT 1,0
    - DV {channel},0,{volts},{limit_amps}
  measure_current:
    - query: TI {channel},0
      reply: "{status:letter}{_:letter}I{current}"
      flags:
        compliance: status is C, T
        over_range: status is not N, C, T
