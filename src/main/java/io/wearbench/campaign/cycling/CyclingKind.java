package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.instrument.Board;
import io.wearbench.campaign.settings.Bounds;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.GroupKeys;
import io.wearbench.campaign.settings.LoadPulse;
import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.StressKind;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads a {@code cycling} section and its hard limits. {@link CyclingCheck} checks them. */
public final class CyclingKind implements StressKind {

  /** Hot and worn, a SiC MOSFET has about twice its data-sheet resistance. */
  private static final double DEFAULT_VOLTAGE_LIMIT_FACTOR = 3;

  static final double DEFAULT_CURRENT_LIMIT_FACTOR = 1.2;
  private static final List<Signal> REGULATED =
      List.of(Signal.POWER, Signal.DELTA_TJ, Signal.DELTA_TC);

  @Override
  public String key() {
    return "cycling";
  }

  @Override
  public Cycling read(GroupKeys source) {
    Section section = source.keys();
    boolean hasGenerator = source.rig().filter(rig -> rig.has(Role.GENERATOR)).isPresent();
    Cycling.Timing timing =
        section
            .find("timing")
            .flatMap(v -> v.oneOf(Cycling.Timing.class))
            .orElse(hasGenerator ? Cycling.Timing.GENERATOR : Cycling.Timing.BOARD);
    double shortestS =
        switch (timing) {
          case BOARD -> 0.01;
          // The supply must report its current three times within a pulse.
          case GENERATOR -> 0.3;
          // A scanner needs most of a second to read the string while it is hot.
          case HOST -> 2;
        };
    double onS = section.get("on_time").quantity(Dimension.TIME, shortestS, Bounds.LONGEST_PHASE_S);
    double offS =
        section.get("off_time").quantity(Dimension.TIME, shortestS, Bounds.LONGEST_PHASE_S);
    double gateOnV = section.get("gate_on").positive(Dimension.VOLTAGE);
    Plate plate = Plate.read(section.get("plate"));
    Optional<Board.Sensing> sensing =
        timing == Cycling.Timing.HOST ? Optional.empty() : Optional.of(sensing(section));
    LoadPulse pulse =
        new LoadPulse(
            Double.NaN, Double.NaN, onS, offS, true, gateOnV, OptionalDouble.empty(), sensing);
    CurrentSetting current = CurrentSetting.read(source, pulse, plate);
    return new Cycling(
        current.firstA(),
        section.get("voltage_limit").positive(Dimension.VOLTAGE),
        onS,
        offS,
        gateOnV,
        plate,
        timing,
        sensing,
        current.search(),
        section.find("regulate").map(CyclingKind::regulation),
        section.find("between").map(CyclingKind::between),
        section.find("preset").flatMap(v -> v.oneOf(Cycling.Preset.class)));
  }

  static Campaign.Limits limits(Section section, Campaign.Part part, Cycling cycling) {
    return new Campaign.Limits(
        section
            .find("current")
            .map(v -> v.positive(Dimension.CURRENT))
            .orElse(DEFAULT_CURRENT_LIMIT_FACTOR * cycling.maxCurrentA()),
        section
            .find("device_voltage")
            .map(v -> v.positive(Dimension.VOLTAGE))
            .orElse(DEFAULT_VOLTAGE_LIMIT_FACTOR * cycling.maxCurrentA() * part.rDsOnOhm()),
        section
            .find("junction_temperature")
            .map(v -> v.quantity(Dimension.TEMPERATURE))
            .orElse(part.maxJunctionC()));
  }

  private static Cycling.Between between(Value value) {
    Section ends = value.section();
    return new Cycling.Between(
        ends.get("hot").quantity(Dimension.TEMPERATURE),
        ends.get("cold").quantity(Dimension.TEMPERATURE));
  }

  private static Board.Sensing sensing(Section section) {
    double firstS =
        section.find("sense_from").map(v -> v.quantity(Dimension.TIME, 1e-6, 0.1)).orElse(200e-6);
    double lastS =
        section.find("sense_to").map(v -> v.quantity(Dimension.TIME, 1e-6, 0.1)).orElse(1e-3);
    if (lastS < 2 * firstS) {
      section
          .at("sense_to")
          .fault(
              "the window is too short to extrapolate from",
              "Make 'sense_to' at least twice 'sense_from'");
    }
    return new Board.Sensing(
        section.get("sense_current").positive(Dimension.CURRENT),
        section.get("gate_off").quantity(Dimension.VOLTAGE, -100, 0),
        firstS,
        lastS);
  }

  private static Cycling.Regulation regulation(Value value) {
    Section section = value.section();
    List<Signal> given =
        REGULATED.stream().filter(signal -> section.find(signal.key()).isPresent()).toList();
    if (given.size() != 1) {
      value.fault(
          "this holds one quantity constant, and has " + given.size(),
          "Give one of 'power', 'delta_tj' and 'delta_tc'");
    }
    Signal signal = given.isEmpty() ? Signal.POWER : given.get(0);
    Optional<String> by = section.find("by").flatMap(v -> v.oneOf(List.of("current", "gate")));
    boolean byGate = by.equals(Optional.of("gate"));
    Dimension bounds = byGate ? Dimension.VOLTAGE : Dimension.CURRENT;
    return new Cycling.Regulation(
        signal,
        section.at(signal.key()).positive(signal.dimension()),
        byGate,
        section.get("min").positive(bounds),
        section.get("max").positive(bounds));
  }
}
