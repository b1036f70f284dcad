# The keys of a campaign file. FileSchema explains this notation, and turns it into a JSON Schema.

file:
  name!: text | Names the run and its folder.
  rig: text | The rig file, relative to this file.
  part!:
    .: The type of device, from its data sheet.
    number!: text | The part number.
    lot: text | The lot of each device that names none.
    r_ds_on: resistance | The typical R_DS(on) at 25 °C.
    r_ds_on_curve[]:
      .: R_DS(on) at other temperatures.
      at!: temperature
      r!: resistance
    v_th: voltage | The typical threshold voltage.
    rth_jc: thermal_resistance | From junction to case.
    rth_case_to_plate: thermal_resistance | Of the mounting, with its pad or paste.
    foster[]: stage | The Foster network from junction to case.
    heat_sink: stage | From case to ambient.
    calibration: diode | For each device that has none of its own.
    output_voltage: voltage | In a program, the usual output voltage.
    ratings!:
      .: No setting may exceed these.
      current: current
      junction_temperature: temperature
      gate_min: voltage
      gate_max: voltage
      drain_voltage: voltage
      input_voltage: voltage | In a program.
      input_current: current | In a program.
      output_current: current | In a program.
      temperature: temperature | In a program.
  devices![]: device or one of replay | The devices, or the word replay.
  cycling: cycling | Power cycling.
  gate_stress: gate_stress | A static bias or switching on the gates.
  program:
    .: Your own steps.
    plate!: temperature | The plate at the start of each pass.
    signals!:
      "*":
        from!: text | A source such as voltage or case_temperature, or one of the rig's sensors.
        min: text | The run holds below this.
        max: text | The run trips above this.
    steps![]: step
  groups:
    .: Devices with their own settings, each group on its own string.
    "*":
      ..: cycling gate_stress
      string: text | The rig's string for this group.
      factors: factors
      limits: limits
  string: text | The rig's string to use.
  factors: factors
  acceptance:
    .: What the test must demonstrate.
    cycles: count | The required life.
    time: time | The required life, in stress time.
    reliability: percentage | The share of devices that must survive the life.
    confidence: percentage | The one-sided confidence.
    shape: number | The assumed Weibull shape.
    final: parameter_limits | Limits for read-outs after the test.
  stop:
    .: A device ends at the first of these. A value with a sign is a change from the baseline.
    ..: parameter_limits
    v_on[]: text | Such as +5 %.
    r_ds_on[]: text | Such as +20 %.
    rth[]: text | Such as +20 %.
    delta_tj[]: text | Such as +20 %.
    tj_max[]: text | Such as 170 °C.
    gate_leakage[]: text | Such as 100 µA.
    cycles: count | The planned length.
    time: time | The planned length, in stress time.
    confirm: count | How many readings in a row must meet a criterion.
  run_in:
    .: The baseline is the mean of 'average' cycles after the first 'skip'.
    skip: count
    average: count
  minimum:
    .: A reading below one of these holds the run.
    v_on: text
    i_load: text
    power: text
  limits: limits
  readout:
    .: Measurements at rest.
    every: text | In cycles or in stress time.
    log:
      .: A logarithmic schedule, in place of 'every'.
      from!: text
      per_decade!: count
    cool_down!: time | The shortest wait before a read-out.
    settled_within: temperature_difference
    plate: temperature | The plate during a read-out.
    v_th_current: current | The current at which V_th is read.
    voltage_limit: voltage | The highest voltage on the gate while V_th is read.
    v_th_sweep: sweep | In place of 'voltage_limit'.
    conditioning:
      .: A gate pulse before V_th is read.
      gate!: voltage
      for!: time
      delay: time
    r_ds_cold: forced | The cold resistance.
    v_diode: forced | The body diode's forward voltage.
    i_gss: voltage | The gate voltage at which I_GSS is read.
    i_dss: voltage | The drain voltage at which I_DSS is read.
    transfer:
      drain![]: voltage
      gate!: sweep
      current_limit!: current
    output:
      gate![]: voltage
      drain!: sweep
      current_limit!: current
    cooling_curve:
      current!: current
      heat!: time
      cool!: time
    manual[]: one of v_th r_ds_cold v_diode i_gss i_dss rth_steady | What you measure by hand.
  forecast:
    indicator: >-
      one of v_on r_ds_on rth delta_tj tj_max v_th r_ds_cold v_diode i_gss i_dss rth_steady
      | The only signal to forecast.
    expected_life: text | In cycles, or under gate stress a time.
    every: count | The cycles between forecasts.
    model: one of auto gamma gamma-ma particle ar arima wiener
    history[]: text | Runs or folders of runs to learn from, or none.
  recovery:
    .: How a hold ends.
    attempts: count
    longest_wait: time
    settle: time
    marked_cycles: count
  calibration:
    file: text | The file that 'calibrate' wrote.
    temperatures[]: temperature
    soak: time
    settled_within: temperature_difference
    max_residual: temperature_difference

device:
  name!: text
  lot: text
  serial: text | The serial number.
  module: text | The module that this switch belongs to.
  group: text
  position: count | Its place in the string, from 1.
  calibration: diode
  joins_after: count | It is bypassed for this many cycles.

cycling:
  timing: one of generator board host
  preset: one of pcsec pcmin | An AQG 324-style test.
  current: current | The load current.
  delta_tj: temperature_difference | In place of 'current', the swing for which the bench finds it.
  max_current: current | The highest current of that search.
  voltage_limit: voltage | For the whole string.
  on_time: time
  off_time: time
  gate_on: voltage
  gate_off: voltage
  sense_current: current | The current at which the body diode is read.
  sense_from: time
  sense_to: time
  plate[]: temperature or plate_step
  regulate:
    .: Keeps one value constant.
    power: power
    delta_tj: temperature_difference
    delta_tc: temperature_difference
    by: one of current gate
    min!: text
    max!: text
  between:
    .: The case temperatures that end the heating and the cooling.
    hot!: temperature
    cold!: temperature

gate_stress:
  bias: voltage | A static bias, in place of switching.
  gate_on: voltage
  gate_off: voltage
  frequency: frequency
  duty: percentage
  plate[]: temperature or plate_step

step:
  set:
    plate: temperature
    supply: supply or one of off
    load: text | A current, or off.
  wait: time
  wait_until:
    signal!: text
    above: text
    below: text
    timeout!: time
  measure[]: text | The names of signals.
  repeat:
    times!: count
    steps![]: step

supply: {voltage!: voltage, current!: current}
plate_step: {at!: temperature, for!: time}
stage: {r!: thermal_resistance, tau!: time}
diode: {voltage!: voltage, at!: temperature, slope!: voltage_slope}
sweep: {from!: voltage, to!: voltage, step!: voltage}
forced: {current!: current, gate: voltage}

factors:
  .: Further conditions, as plain numbers. A name that ends in a unit marks a stress.
  "*": number

limits:
  .: Passing one of these trips the bench.
  current: current
  device_voltage: voltage
  junction_temperature: temperature

parameter_limits:
  v_th[]: text | Such as ±20 %.
  r_ds_cold[]: text | Such as +20 %.
  v_diode[]: text | Such as ±5 %.
  i_gss[]: text | Such as +400 % or 1 µA.
  i_dss[]: text | Such as +400 % or 100 µA.
  rth_steady[]: text | Such as +20 %.
