name: acceptance
rig: ../rigs/board-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  r_ds_on: 160 mΩ
  lot: L1
  r_ds_on_curve: [{at: 175 °C, r: 275 mΩ}]
  rth_case_to_plate: 2.5 K/W
  v_th: 2.8 V
  rth_jc: 1.6 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -8 V, gate_max: 22 V}

devices:
  - name: D1
    serial: "01"
    module: M1
    calibration: {voltage: 2.812 V, at: 25 °C, slope: -2.31 mV/K}
  - name: D2
    calibration: {voltage: 2.787 V, at: 25 °C, slope: -2.28 mV/K}
  - name: D3
    calibration: {voltage: 2.835 V, at: 25 °C, slope: -2.35 mV/K}

cycling:
  timing: board
  delta_tj: 90 K
  max_current: 12 A
  voltage_limit: 15 V
  on_time: 4 s
  off_time: 16 s
  gate_on: 18 V
  gate_off: -6 V
  sense_current: 100 mA
  plate: 20 °C

run_in: {skip: 2, average: 3}

acceptance: {cycles: 20, reliability: 50 %, confidence: 80 %, shape: 3, final: {i_dss: 100 µA}}

stop:
  v_on: +20 %
  cycles: 30

forecast: {every: 10 cycles}

recovery: {settle: 1 s, longest_wait: 4 s, marked_cycles: 15}
