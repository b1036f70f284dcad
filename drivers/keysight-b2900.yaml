title: Keysight B2900 series, over Ethernet (TCP port 5025)
sources:
  - Keysight B2961A SCPI reference, a sister model, for compliance and the automatic output
  - The B2900 drivers of SweepMe and QCoDeS
unconfirmed:
  - The port
  - That MEAS? switches the output on by itself, which is turned off here
roles: [smu]

link: {send_end: LF, timeout: 2 s}
settings:
  channel: {choices: [1, 2], default: 1}
  sense: {choices: [two_wire, four_wire], default: two_wire}
identity: {query: "*IDN?", contains: [",B29"]}
error_query: ":SYST:ERR?"
ratings: {current: 3.03 A, voltage: 210 V}

operations:
  # No *RST, which would also reset the other channel.
  prepare:
    - ":OUTP{channel} OFF"
    - "*CLS"
    - {send: ":SENS{channel}:REM OFF", when: sense is two_wire}
    - {send: ":SENS{channel}:REM ON", when: sense is four_wire}
  inspect:
    - {query: ":OUTP{channel}?", reply: [output_on]}
  force_current:
    # A restart would have lost what 'prepare' has set.
    - {query: ":SENS{channel}:REM?", expect: 1, when: sense is four_wire}
    - ":OUTP{channel}:ON:AUTO OFF"
    - ":SOUR{channel}:FUNC:MODE CURR"
    - ":SENS{channel}:FUNC \"VOLT\""
    - ":SENS{channel}:VOLT:NPLC 1"
    - {send: ":SENS{channel}:VOLT:PROT {limit_volts}", read_back: ":SENS{channel}:VOLT:PROT?", tolerance: 0.001}
    - {send: ":SOUR{channel}:CURR {amps}", read_back: ":SOUR{channel}:CURR?"}
  output_on:
    - {send: ":OUTP{channel} ON", read_back: ":OUTP{channel}?", expect: 1}
  output_off:
    - {send: ":OUTP{channel} OFF", read_back: ":OUTP{channel}?", expect: 0}
  measure:
    - {query: ":OUTP{channel}?", expect: 1}
    - {query: ":MEAS:VOLT? (@{channel})", reply: [voltage]}
    - {query: ":SENS{channel}:VOLT:PROT:TRIP?", reply: [compliance]}
  force_voltage:
    - {query: ":SENS{channel}:REM?", expect: 1, when: sense is four_wire}
    - ":OUTP{channel}:ON:AUTO OFF"
    - ":SOUR{channel}:FUNC:MODE VOLT"
    - ":SENS{channel}:FUNC \"CURR\""
    - {send: ":SENS{channel}:CURR:PROT {limit_amps}", read_back: ":SENS{channel}:CURR:PROT?"}
    - {send: ":SOUR{channel}:VOLT {volts}", read_back: ":SOUR{channel}:VOLT?", tolerance: 0.001}
  measure_current:
    - {query: ":OUTP{channel}?", expect: 1}
    - {query: ":MEAS:CURR? (@{channel})", reply: [current]}
    - {query: ":SENS{channel}:CURR:PROT:TRIP?", reply: [compliance]}
