package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.rig.RelayWiring;
import io.wearbench.bench.rig.Wiring;
import io.wearbench.campaign.settings.GroupKeys;
import io.wearbench.campaign.settings.HeatingModel;
import io.wearbench.campaign.settings.LoadPulse;
import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.RigCheck;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The load current as a campaign gives it: in amperes, or as the swing that it must cause. */
record CurrentSetting(double firstA, Optional<Cycling.Search> search) {
  /** This share of the predicted current gives about an eighth of the swing. */
  private static final double FIRST_SHARE = 0.4;

  /** This multiple of the predicted current is enough if the cooling is 1.7 times as good. */
  private static final double MAX_SHARE = 1.3;

  private static final MathContext ROUNDED_DOWN = new MathContext(3, RoundingMode.DOWN);

  /** The currents of {@code pulse} are not used. */
  static CurrentSetting read(GroupKeys source, LoadPulse pulse, Plate plate) {
    Section keys = source.keys();
    Optional<Value> swing = keys.find("delta_tj");
    Optional<Value> maxKey = keys.find("max_current");
    if (swing.isEmpty()) {
      maxKey.ifPresent(
          key ->
              key.fault(
                  "this bounds the search for a swing, and there is none",
                  "Remove it, or write 'delta_tj' in place of 'current'"));
      return new CurrentSetting(keys.get("current").positive(Dimension.CURRENT), Optional.empty());
    }
    keys.find("current")
        .ifPresent(
            key ->
                key.fault(
                    "'delta_tj' already sets the current",
                    "Keep one of the two. 'max_current' bounds the search"));
    double swingK = swing.get().positive(Dimension.TEMPERATURE_DIFFERENCE);
    double predictedA =
        Double.isNaN(swingK)
            ? Double.NaN
            : new HeatingModel(source.part(), pulse)
                .currentFor(plate.hottestC(), cycle -> cycle.swingK() >= swingK);
    double maxA =
        maxKey
            .map(key -> key.positive(Dimension.CURRENT))
            .orElseGet(() -> rounded(Math.min(MAX_SHARE * predictedA, ratedA(source, pulse))));
    return new CurrentSetting(
        rounded(FIRST_SHARE * Math.min(predictedA, maxA)),
        Optional.of(new Cycling.Search(swingK, maxA)));
  }

  /** The highest current that the part, the instruments and the hard limit allow. */
  private static double ratedA(GroupKeys source, LoadPulse pulse) {
    DoubleStream.Builder ratings = DoubleStream.builder();
    source
        .limitKeys()
        .find("current")
        .ifPresent(
            key ->
                ratings.add(
                    key.positive(Dimension.CURRENT) / CyclingKind.DEFAULT_CURRENT_LIMIT_FACTOR));
    for (RigCheck check : source.rig().stream().toList()) {
      Stream.of(Role.HEATING_SUPPLY, Role.BOARD)
          .flatMap(role -> check.string().instrument(role).stream())
          .forEach(instrument -> ratings.add(instrument.ratings().currentA()));
      Wiring wiring = check.rig().wiring();
      if (check.has(Role.GENERATOR)) {
        ratings.add(wiring.loadSwitch().currentA());
      }
      wiring
          .relays()
          .filter(RelayWiring::hasBypass)
          .ifPresent(
              relays -> ratings.add(relays.bypassA() / CyclingKind.DEFAULT_CURRENT_LIMIT_FACTOR));
    }
    // A generator's supply also gives the sense current.
    double senseA = pulse.sensing().map(Board.Sensing::currentA).orElse(0.0);
    return Math.min(
        source.part().maxCurrentA(),
        ratings.build().min().orElse(Double.POSITIVE_INFINITY) - senseA);
  }

  private static double rounded(double currentA) {
    return Double.isFinite(currentA)
        ? BigDecimal.valueOf(currentA).round(ROUNDED_DOWN).doubleValue()
        : Double.NaN;
  }
}
