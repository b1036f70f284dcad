# Qualifies a lot by power cycling, as docs/qualifying.md shows. The bench finds the current for the
# swing, and the run says when the acceptance is met. The part and its lot are made up.

name: qualify-cycling
rig: ../rigs/generator-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  lot: L2704
  r_ds_on: 160 mΩ  # typical, at 25 °C
  r_ds_on_curve: [{at: 100 °C, r: 205 mΩ}, {at: 175 °C, r: 275 mΩ}]
  v_th: 2.8 V
  rth_jc: 1.7 K/W
  rth_case_to_plate: 2.5 K/W  # of the insulating pad and its paste
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -8 V, gate_max: 22 V}

devices:
  - {name: D1, serial: "0101", calibration: {voltage: 2.812 V, at: 25 °C, slope: -2.31 mV/K}}
  - {name: D2, serial: "0102", calibration: {voltage: 2.787 V, at: 25 °C, slope: -2.28 mV/K}}
  - {name: D3, serial: "0103", calibration: {voltage: 2.835 V, at: 25 °C, slope: -2.35 mV/K}}
  - {name: D4, serial: "0104", calibration: {voltage: 2.801 V, at: 25 °C, slope: -2.30 mV/K}}
  - {name: D5, serial: "0105", calibration: {voltage: 2.774 V, at: 25 °C, slope: -2.26 mV/K}}
  - {name: D6, serial: "0106", calibration: {voltage: 2.820 V, at: 25 °C, slope: -2.33 mV/K}}

cycling:
  preset: pcsec
  delta_tj: 100 K  # in place of a current
  voltage_limit: 30 V
  on_time: 2 s
  off_time: 4 s
  gate_on: 18 V
  gate_off: -6 V
  sense_current: 100 mA
  plate: 20 °C

# Six devices must each complete 6,476 cycles to demonstrate this.
acceptance: {cycles: 5000, reliability: 90 %, confidence: 90 %, shape: 5}

# The preset adds V_on +5 % and R_th +20 %.
stop:
  tj_max: 170 °C  # below the hard limit, so that a worn device fails and does not trip the bench
  cycles: 6500

readout:
  every: 1000 cycles
  cool_down: 60 s
  r_ds_cold: {current: 1 A, gate: 18 V}
