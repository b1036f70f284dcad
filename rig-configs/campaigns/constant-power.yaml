# Constant power, held by the current: a strategy of the thesis on SiC prognostics (chapter 5).
# The current can regulate only one device exactly, so there is one device. The part and its calibration are made up.

name: constant-power
rig: ../rigs/board-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  r_ds_on: 160 mΩ
  v_th: 2.8 V
  rth_jc: 1.7 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -8 V, gate_max: 22 V}

devices:
  - {name: D1, calibration: {voltage: 2.812 V, at: 25 °C, slope: -2.31 mV/K}}

cycling:
  current: 10 A  # where the regulation starts
  voltage_limit: 8 V
  on_time: 5 s
  off_time: 10 s
  gate_on: 18 V
  gate_off: -6 V
  sense_current: 100 mA
  plate: 20 °C
  regulate: {power: 26 W, by: current, min: 7 A, max: 12 A}

# V_on moves with the current here, so it is no measure of wear.
stop:
  r_ds_on: +10 %
  rth: +20 %
  cycles: 30000
