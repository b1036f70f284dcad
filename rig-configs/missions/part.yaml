# A made-up device on a water cooler. Any campaign file whose part has these keys serves as well.
part:
  r_ds_on: 25 mΩ
  r_ds_on_curve: [{at: 100 °C, r: 30 mΩ}, {at: 175 °C, r: 41 mΩ}]
  foster: [{r: 0.04 K/W, tau: 3 ms}, {r: 0.14 K/W, tau: 40 ms}, {r: 0.17 K/W, tau: 300 ms}]
  heat_sink: {r: 0.3 K/W, tau: 6 s}
  ratings: {junction_temperature: 175 °C}
