# Twelve devices at a swing that lets them outlast a million cycles.
name: twelve
rig: ../rigs/board-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  r_ds_on: 160 mΩ
  v_th: 2.8 V
  rth_jc: 1.7 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -8 V, gate_max: 22 V}

devices:
  - {name: D1, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D2, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D3, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D4, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D5, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D6, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D7, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D8, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D9, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D10, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D11, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}
  - {name: D12, calibration: {voltage: 2.8 V, at: 25 °C, slope: -2.3 mV/K}}

cycling:
  timing: board
  current: 8.5 A
  voltage_limit: 30 V
  on_time: 1 s
  off_time: 1 s
  gate_on: 18 V
  gate_off: -6 V
  sense_current: 100 mA
  plate: 20 °C

run_in: {skip: 100, average: 40}

stop:
  v_on: +5 %
  rth: +20 %
  cycles: 2000000

forecast:
  indicator: v_on
  every: 1000 cycles
