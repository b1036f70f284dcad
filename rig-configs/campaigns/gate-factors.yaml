# All fifteen conditions and 35 devices of Li et al. (doi:10.21595/jme.2026.25806, table 1), for
# "wearbench fit wiener". The part is made up, and its gate ratings are as wide as the test needs.

name: gate-factors
rig: ../rigs/gate-rack.yaml

part:
  number: EXAMPLE-1200V-160M
  r_ds_on: 160 mΩ
  v_th: 2.8 V
  rth_jc: 1.7 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -10 V, gate_max: 30 V}

devices:
  - {name: A1, group: oc1}
  - {name: A2, group: oc1}
  - {name: A3, group: oc1}
  - {name: A4, group: oc1}
  - {name: B1, group: oc2}
  - {name: B2, group: oc2}
  - {name: B3, group: oc2}
  - {name: B4, group: oc2}
  - {name: C1, group: oc3}
  - {name: C2, group: oc3}
  - {name: C3, group: oc3}
  - {name: C4, group: oc3}
  - {name: D1, group: oc4}
  - {name: D2, group: oc4}
  - {name: E1, group: oc5}
  - {name: E2, group: oc5}
  - {name: F1, group: oc6}
  - {name: F2, group: oc6}
  - {name: G1, group: oc7}
  - {name: G2, group: oc7}
  - {name: H1, group: oc8}
  - {name: H2, group: oc8}
  - {name: I1, group: oc9}
  - {name: I2, group: oc9}
  - {name: J1, group: oc10}
  - {name: J2, group: oc10}
  - {name: K1, group: oc11}
  - {name: K2, group: oc11}
  - {name: L1, group: oc12}
  - {name: L2, group: oc12}
  - {name: M1, group: oc13}
  - {name: N1, group: oc14}
  - {name: N2, group: oc14}
  - {name: O1, group: oc15}
  - {name: O2, group: oc15}

gate_stress:
  gate_on: 20 V
  gate_off: -5 V
  frequency: 50 kHz
  duty: 50 %
  plate: 25 °C

groups:
  oc1: {string: a, factors: &usual {rg_on_ohm: 10, rg_off_ohm: 10}}
  oc2: {string: b, plate: 75 °C, factors: *usual}
  oc3: {string: c, plate: 120 °C, factors: *usual}
  oc4: {string: d, duty: 20 %, factors: *usual}
  oc5: {string: e, duty: 80 %, factors: *usual}
  oc6: {string: f, frequency: 5 kHz, factors: *usual}
  oc7: {string: g, frequency: 100 kHz, factors: *usual}
  oc8: {string: h, factors: {rg_on_ohm: 20, rg_off_ohm: 10}}
  oc9: {string: i, factors: {rg_on_ohm: 30, rg_off_ohm: 10}}
  oc10: {string: j, factors: {rg_on_ohm: 10, rg_off_ohm: 20}}
  oc11: {string: k, factors: {rg_on_ohm: 10, rg_off_ohm: 30}}
  oc12: {string: l, gate_on: 25 V, factors: *usual}
  oc13: {string: m, gate_on: 30 V, factors: *usual}
  oc14: {string: n, gate_off: -7 V, factors: *usual}
  oc15: {string: o, gate_off: -10 V, factors: *usual}

stop:
  v_th: 4 V
  time: 14 d

readout:
  every: 24 h
  plate: 25 °C
  cool_down: 60 s
  v_th_current: 1 mA
  voltage_limit: 8 V
  conditioning: {gate: 20 V, for: 100 ms}
