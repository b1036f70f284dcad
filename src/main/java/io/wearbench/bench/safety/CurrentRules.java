package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.Output;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.rig.RigUse;
import java.util.function.Supplier;

/** The thresholds above which a current counts as flowing, and as too high. */
public record CurrentRules(double setA, double limitA, double supplyRatingA) {
  public CurrentRules {
    if (Double.isNaN(setA) || Double.isNaN(limitA)) {
      throw new IllegalArgumentException("a stress must give its least current and its limit");
    }
  }

  public static CurrentRules of(RigUse.StringUse use) {
    return new CurrentRules(
        use.leastCurrentA(),
        use.currentLimitA(),
        use.string()
            .instrument(Role.HEATING_SUPPLY)
            .map(supply -> supply.ratings().currentA())
            .orElse(Double.POSITIVE_INFINITY));
  }

  /** The rules for a supply or a board. With a shared supply, each board enforces its own limit. */
  public static CurrentRules of(RigUse use, Output output) {
    Role role = output instanceof Board ? Role.BOARD : Role.HEATING_SUPPLY;
    return use.servedBy(role, output.name()).stream()
        .map(CurrentRules::of)
        .reduce(
            (a, b) ->
                new CurrentRules(
                    Math.min(a.setA, b.setA), Math.max(a.limitA, b.limitA), a.supplyRatingA))
        .orElseThrow();
  }

  /** A current below 1/20 of the load current counts as none, since it gives 1/400 of the heat. */
  public boolean flows(double currentA) {
    // A large supply reads up to some 0.2 % of its range with nothing flowing.
    double offsetA = Double.isFinite(supplyRatingA) ? Math.min(0.002 * supplyRatingA, setA / 2) : 0;
    return Math.abs(currentA) > Math.max(0.05 * setA, offsetA);
  }

  /** {@code readAgain} asks {@code meter} for the current once more. */
  void checkLimit(double currentA, Output meter, Supplier<Pending<Reading>> readAgain) {
    if (currentA > limitA) {
      throw BenchFault.overLimit("the load current", Dimension.CURRENT, currentA, limitA)
          .confirmedBy(
              Confirmation.above(
                  meter.name() + " current", Dimension.CURRENT, limitA, meter.name(), readAgain));
    }
  }
}
