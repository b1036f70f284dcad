# Devices in series, each held at constant power by its own gate voltage, until it is destroyed:
# the test of the paper on a Weibull model for SOT-227B devices. One more device joins in mid-test.
# The part and its calibrations are made up.

name: power-by-gate
rig: ../rigs/board-bench.yaml

part:
  number: EXAMPLE-1200V-40M
  r_ds_on: 40 mΩ
  v_th: 2.8 V
  rth_jc: 0.3 K/W
  ratings: {current: 60 A, junction_temperature: 200 °C, gate_min: -8 V, gate_max: 22 V}

devices:
  - {name: D1, calibration: {voltage: 2.812 V, at: 25 °C, slope: -2.31 mV/K}}
  - {name: D2, calibration: {voltage: 2.787 V, at: 25 °C, slope: -2.28 mV/K}}
  - {name: D3, calibration: {voltage: 2.835 V, at: 25 °C, slope: -2.35 mV/K}}
  - {name: D4, joins_after: 5000, calibration: {voltage: 2.801 V, at: 25 °C, slope: -2.30 mV/K}}

cycling:
  current: 40 A
  voltage_limit: 24 V
  on_time: 5 s
  off_time: 10 s
  gate_on: 12 V  # where each gate starts
  gate_off: -6 V
  sense_current: 100 mA
  plate: 20 °C
  regulate: {power: 160 W, by: gate, min: 6 V, max: 18 V}

# A short, an open circuit or a leaking gate always ends a device, so these need no entry here.
stop:
  r_ds_cold: +30 %
  tj_max: 192 °C
  cycles: 30000

readout:
  every: 2000 cycles
  cool_down: 60 s
  r_ds_cold: {current: 1 A, gate: 18 V}
  v_diode: {current: 100 mA, gate: -6 V}

forecast: {indicator: r_ds_cold}
