package io.wearbench.campaign.settings;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.physics.FosterNetwork;

/** Reads the {@code part} of a campaign that ages transistors. */
final class PartReader {
  private PartReader() {}

  static Campaign.Part read(Section part) {
    Section ratings = part.get("ratings").section();
    return new Campaign.Part(
        part.get("number").name(),
        part.get("r_ds_on").positive(Dimension.RESISTANCE),
        part.get("v_th").positive(Dimension.VOLTAGE),
        part.get("rth_jc").positive(Dimension.THERMAL_RESISTANCE),
        part.at("foster").items().stream().map(PartReader::stage).toList(),
        part.find("heat_sink").map(PartReader::stage),
        ratings.get("current").positive(Dimension.CURRENT),
        ratings.get("junction_temperature").quantity(Dimension.TEMPERATURE, 50, 400),
        ratings.get("gate_min").quantity(Dimension.VOLTAGE, -100, 0),
        ratings.get("gate_max").positive(Dimension.VOLTAGE),
        ratings
            .find("drain_voltage")
            .map(v -> v.positive(Dimension.VOLTAGE))
            .orElse(Double.POSITIVE_INFINITY));
  }

  private static FosterNetwork.Stage stage(Value value) {
    Section stage = value.section();
    return new FosterNetwork.Stage(
        stage.get("r").positive(Dimension.THERMAL_RESISTANCE),
        stage.get("tau").positive(Dimension.TIME));
  }
}
