package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.physics.FosterNetwork;
import io.wearbench.physics.ResistanceCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the {@code part} of a campaign that ages transistors. */
final class PartReader {
  /** No MOSFET's resistance changes by this factor with temperature, but a wrong prefix does. */
  private static final double MAX_FACTOR = 6;

  /** A point at 25 °C that is read from a data sheet's chart may be this far from its table. */
  private static final double CHART_ERROR = 0.05;

  private PartReader() {}

  static Campaign.Part read(Section part) {
    Section ratings = part.get("ratings").section();
    double coldOhm = part.get("r_ds_on").positive(Dimension.RESISTANCE);
    return new Campaign.Part(
        part.get("number").name(),
        coldOhm,
        part.get("v_th").positive(Dimension.VOLTAGE),
        part.get("rth_jc").positive(Dimension.THERMAL_RESISTANCE),
        curve(part, coldOhm),
        mountingKPerW(part),
        foster(part),
        heatSink(part),
        ratings.get("current").positive(Dimension.CURRENT),
        maxJunctionC(ratings.get("junction_temperature")),
        ratings.get("gate_min").quantity(Dimension.VOLTAGE, -100, 0),
        ratings.get("gate_max").positive(Dimension.VOLTAGE),
        ratings
            .find("drain_voltage")
            .map(v -> v.positive(Dimension.VOLTAGE))
            .orElse(Double.POSITIVE_INFINITY));
  }

  static OptionalDouble mountingKPerW(Section part) {
    Optional<Value> mounting = part.find("rth_case_to_plate");
    if (mounting.isPresent() && part.find("heat_sink").isPresent()) {
      mounting
          .get()
          .fault(
              "the part's 'heat_sink' already leads from the case to the ambient",
              "Keep one of the two");
    }
    return mounting.stream().mapToDouble(v -> v.positive(Dimension.THERMAL_RESISTANCE)).findFirst();
  }

  static List<FosterNetwork.Stage> foster(Section part) {
    return part.at("foster").items().stream().map(PartReader::stage).toList();
  }

  static Optional<FosterNetwork.Stage> heatSink(Section part) {
    return part.find("heat_sink").map(PartReader::stage);
  }

  static double maxJunctionC(Value rating) {
    return rating.quantity(Dimension.TEMPERATURE, 50, 400);
  }

  static Optional<ResistanceCurve> curve(Section part, double coldOhm) {
    return part.find("r_ds_on_curve").flatMap(list -> points(list, coldOhm));
  }

  private static FosterNetwork.Stage stage(Value value) {
    Section stage = value.section();
    return new FosterNetwork.Stage(
        stage.get("r").positive(Dimension.THERMAL_RESISTANCE),
        stage.get("tau").positive(Dimension.TIME));
  }

  /** The key {@code r_ds_on} gives the curve's point at 25 °C. */
  private static Optional<ResistanceCurve> points(Value list, double coldOhm) {
    SortedMap<Double, Double> factors = new TreeMap<>();
    for (Value item : list.items()) {
      Section point = item.section();
      double celsius = point.get("at").quantity(Dimension.TEMPERATURE, -80, 400);
      double factor = point.get("r").positive(Dimension.RESISTANCE) / coldOhm;
      double maxFactor = celsius == ResistanceCurve.REFERENCE_C ? 1 + CHART_ERROR : MAX_FACTOR;
      if (factor > maxFactor || factor < 1 / maxFactor) {
        point
            .at("r")
            .fault(
                "this is %s times 'r_ds_on', which is the resistance at 25 °C"
                    .formatted(Words.figures(factor, 3)),
                "Check both values and their units");
      }
      if (!Double.isNaN(celsius) && factors.put(celsius, factor) != null) {
        point.at("at").fault("the curve has this temperature already", "Keep one point for it");
      }
    }
    factors.put(ResistanceCurve.REFERENCE_C, 1.0);
    if (factors.lastKey() <= ResistanceCurve.REFERENCE_C) {
      list.fault("the curve has no point above 25 °C", "Add one, such as {at: 175 °C, r: 68 mΩ}");
      return Optional.empty();
    }
    List<ResistanceCurve.Point> points = new ArrayList<>();
    factors.forEach((celsius, factor) -> points.add(new ResistanceCurve.Point(celsius, factor)));
    return Optional.of(new ResistanceCurve(points));
  }
}
