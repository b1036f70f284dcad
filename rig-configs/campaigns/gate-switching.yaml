# Gate switching under several conditions, with V_th read daily until it is at 4 V: the test of Li et
# al. (doi:10.21595/jme.2026.25806), in five of their fifteen conditions. The part is made up.

name: gate-switching
rig: ../rigs/gate-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  r_ds_on: 160 mΩ
  v_th: 2.8 V
  rth_jc: 1.7 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -10 V, gate_max: 25 V}

devices:
  - {name: A1, group: base}
  - {name: A2, group: base}
  - {name: B1, group: fast}
  - {name: B2, group: fast}
  - {name: C1, group: high}
  - {name: C2, group: high}
  - {name: D1, group: deep}
  - {name: D2, group: deep}
  - {name: E1, group: hot}
  - {name: E2, group: hot}

gate_stress:
  gate_on: 20 V
  gate_off: -5 V
  frequency: 50 kHz
  duty: 50 %
  plate: 25 °C

# A group's keys replace those above. Its settings and its own 'factors' are stored as factors.
groups:
  base: {string: a, factors: &resistors {rg_on_ohm: 10, rg_off_ohm: 10}}
  fast: {string: b, frequency: 100 kHz, factors: *resistors}
  high: {string: c, gate_on: 25 V, factors: *resistors}
  deep: {string: d, gate_off: -7 V, factors: *resistors}
  hot: {string: e, plate: 75 °C, factors: *resistors}

stop:
  v_th: 4 V
  time: 30 d

readout:
  every: 24 h
  plate: 25 °C
  cool_down: 60 s
  v_th_current: 1 mA
  voltage_limit: 8 V
  conditioning: {gate: 20 V, for: 100 ms}
