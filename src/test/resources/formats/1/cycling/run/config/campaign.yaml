name: stored
rig: ../rigs/board-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  r_ds_on: 160 mΩ
  v_th: 2.8 V
  rth_jc: 1.6 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -8 V, gate_max: 22 V}

devices:
  - name: D1
    calibration: {voltage: 2.812 V, at: 25 °C, slope: -2.31 mV/K}
  - name: D2
    calibration: {voltage: 2.787 V, at: 25 °C, slope: -2.28 mV/K}
  - name: D3
    calibration: {voltage: 2.835 V, at: 25 °C, slope: -2.35 mV/K}

cycling:
  timing: board
  current: 10.45 A
  voltage_limit: 15 V
  on_time: 2 s
  off_time: 4 s
  gate_on: 18 V
  gate_off: -6 V
  sense_current: 100 mA
  plate: 20 °C

# Such short cycles take a few seconds to warm the package.
run_in: {skip: 2, average: 5}

stop:
  v_on: +20 %
  cycles: 60

forecast: {every: 10 cycles}

readout:
  every: 50 cycles
  cool_down: 60 s
  v_th_current: 1 mA
  v_th_sweep: {from: 3.6 V, to: 2 V, step: 400 mV}
  r_ds_cold: {current: 1 A, gate: 18 V}

recovery: {settle: 1 s, longest_wait: 4 s, marked_cycles: 15}
