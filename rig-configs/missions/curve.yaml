# A life model as one would type it from a maker's power-cycling curve. The numbers are made up.
source: An example of a published curve
shape: 5
failed: 5 %
life: 100,000 cycles
stresses:
  delta_tj_k: {law: power, coefficient: -4.5, at: 80 K}
  tj_mean_c: {law: arrhenius, coefficient: 0.2 eV, at: 90 °C}
  t_on_s: {law: power, coefficient: -0.3, at: 2 s, assumed: true}
tested:
  delta_tj_k: [60 K, 120 K]
  tj_mean_c: [70 °C, 110 °C]
  t_on_s: 2 s
