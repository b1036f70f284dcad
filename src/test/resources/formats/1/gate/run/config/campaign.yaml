# Half a minute of gate switching, to try a board or "wearbench sim" in real time.

name: gate-quick
rig: ../rigs/board-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  r_ds_on: 160 mΩ
  v_th: 2.8 V
  rth_jc: 1.7 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -8 V, gate_max: 22 V}

devices:
  - {name: D1}
  - {name: D2}
  - {name: D3}

gate_stress:
  gate_on: 20 V
  gate_off: -5 V
  frequency: 500 kHz
  plate: 20 °C

stop:
  v_th: +500 mV
  time: 30 s

readout:
  every: 15 s
  cool_down: 0 s
  v_th_current: 1 mA
  voltage_limit: 8 V
  conditioning: {gate: 20 V, for: 100 ms}

recovery: {settle: 0 s}
