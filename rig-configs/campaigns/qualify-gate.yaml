# Qualifies six more devices of the lot of qualify-cycling.yaml, under a static gate bias. Their
# drain leakage is measured afterwards on another instrument. The part and its lot are made up.

name: qualify-gate
rig: ../rigs/smu-gate-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  lot: L2704
  r_ds_on: 160 mΩ
  v_th: 2.8 V
  rth_jc: 1.7 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -8 V, gate_max: 22 V}

devices:
  - {name: G1, serial: "0201"}
  - {name: G2, serial: "0202"}
  - {name: G3, serial: "0203"}
  - {name: G4, serial: "0204"}
  - {name: G5, serial: "0205"}
  - {name: G6, serial: "0206"}

gate_stress:
  bias: 20 V
  plate: 150 °C

# Every device must last this long, and must then leak less than this.
acceptance:
  time: 168 h
  final: {i_dss: 100 µA}

stop:
  v_th: ±20 %
  i_gss: +400 %
  time: 168 h

readout:
  every: 24 h
  plate: 25 °C
  cool_down: 60 s
  i_gss: 20 V
  v_th_current: 1 mA
  voltage_limit: 8 V
  conditioning: {gate: 20 V, for: 100 ms}
