# Six SiC MOSFETs in series, power-cycled at constant current until each has worn out.
# The part and its calibrations are made up. docs/configuration.md describes every key.

name: demo
rig: ../rigs/board-bench.yaml

part:
  number: EXAMPLE-1200V-160M
  r_ds_on: 160 mΩ  # typical, at 25 °C
  v_th: 2.8 V
  rth_jc: 1.7 K/W
  ratings: {current: 17 A, junction_temperature: 175 °C, gate_min: -8 V, gate_max: 22 V}

# In the order of their positions. A calibration is the body diode's forward voltage against
# temperature, at the sense current and gate voltage below.
devices:
  - name: D1
    calibration: {voltage: 2.812 V, at: 25 °C, slope: -2.31 mV/K}
  - name: D2
    calibration: {voltage: 2.787 V, at: 25 °C, slope: -2.28 mV/K}
  - name: D3
    calibration: {voltage: 2.835 V, at: 25 °C, slope: -2.35 mV/K}
  - name: D4
    calibration: {voltage: 2.801 V, at: 25 °C, slope: -2.30 mV/K}
  - name: D5
    calibration: {voltage: 2.774 V, at: 25 °C, slope: -2.26 mV/K}
  - name: D6
    calibration: {voltage: 2.820 V, at: 25 °C, slope: -2.33 mV/K}

cycling:
  timing: board
  current: 10.45 A
  voltage_limit: 30 V  # for the whole string
  on_time: 5 s
  off_time: 10 s
  gate_on: 18 V
  gate_off: -6 V
  sense_current: 100 mA
  plate: 20 °C

# The baseline is the mean of cycles 11 to 50.
run_in: {skip: 10, average: 40}

# A sign means "from the baseline". A device ends when three readings in a row meet a criterion.
stop:
  v_on: +10 %
  rth: +20 %
  delta_tj: +20 %
  tj_max: 168 °C
  v_th: ±500 mV
  cycles: 40000

# Wear cannot cause such a fall. It points to a fault in the rig, and holds the run.
minimum:
  v_on: -30 %
  power: -30 %

# Exceeding a hard limit trips the run.
limits:
  current: 12 A
  device_voltage: 4.5 V
  junction_temperature: 175 °C

readout:
  every: 1000 cycles
  cool_down: 60 s
  v_th_current: 1 mA
  voltage_limit: 8 V

# Each device's end is forecast by whichever stop criterion comes first.
forecast:
  every: 100 cycles
