# A module at 25 A in a chamber, with T_j from its NTC and R_DS(on) taken cold: the test of Hasan et
# al., "Impact of Environmental Conditions on the Remaining Useful Lifetime of SiC MOSFET". They ran
# it at 25, 40 and 50 °C. The part is made up.

name: chamber
rig: ../rigs/chamber-bench.yaml

part:
  number: EXAMPLE-1200V-80M
  r_ds_on: 80 mΩ
  v_th: 2.8 V
  rth_jc: 0.55 K/W
  ratings: {current: 36 A, junction_temperature: 200 °C, gate_min: -8 V, gate_max: 22 V}
  foster:  # junction to NTC
    - {r: 0.06 K/W, tau: 300 µs}
    - {r: 0.26 K/W, tau: 9 ms}
    - {r: 0.23 K/W, tau: 60 ms}

devices:
  - {name: M1}

cycling:
  timing: host
  current: 25 A
  voltage_limit: 8 V
  on_time: 50 s
  off_time: 60 s
  gate_on: 18 V
  plate: 40 °C  # the chamber

stop:
  r_ds_cold: +20 %
  tj_max: 195 °C
  cycles: 20000

# Without a board, the heating supply and the voltmeter measure the cold resistance.
readout:
  every: 200 cycles
  cool_down: 2 min
  r_ds_cold: {current: 3 A}

forecast: {indicator: r_ds_cold}
