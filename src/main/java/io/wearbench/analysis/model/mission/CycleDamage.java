package io.wearbench.analysis.model.mission;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.LifeModel;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Gives each cycle of one profile its stresses, and its damage by Miner's rule. */
public final class CycleDamage {
  /** A cycle has a stress that the law cannot take, such as no current under a power law. */
  public static final class UnusableStressException extends IllegalArgumentException {
    private final String profile;

    private UnusableStressException(String profile, String message) {
      super(message);
      this.profile = profile;
    }

    public String profile() {
      return profile;
    }
  }

  /** A scale that is this far below one cycle would make the sums overflow. */
  private static final double MIN_LOG_SCALE = -100;

  private final StressLaw law;
  private final LifeModel model;
  private final Profile profile;
  private final List<ToDoubleFunction<ThermalCycle>> stresses;

  /** The profile must give each stress of the law that is not a {@link CycleStress}. */
  public CycleDamage(StressLaw law, Profile profile) {
    this.law = law;
    this.model = law.model();
    this.profile = profile;
    this.stresses = law.names().stream().map(this::stress).toList();
  }

  /** The cycle's count, divided by the scale of the life at its stresses. */
  public double of(ThermalCycle cycle) {
    return of(cycle, row(cycle));
  }

  double of(ThermalCycle cycle, double[] row) {
    double logScale = model.location(row);
    if (logScale < MIN_LOG_SCALE) {
      throw refusal(cycle, "would destroy the device at once, so the model cannot hold there");
    }
    return cycle.count() * Math.exp(-logScale);
  }

  double[] row(ThermalCycle cycle) {
    double[] values = new double[stresses.size()];
    for (int j = 0; j < values.length; j++) {
      values[j] = stresses.get(j).applyAsDouble(cycle);
      StressTerm term = law.terms().get(j).stress();
      if (!term.allows(values[j])) {
        throw refusal(
            cycle,
            "has " + term.name() + " = " + values[j] + ", which the model's law cannot take");
      }
    }
    return law.row(values);
  }

  /** A stress that the profile gives has its value at the cycle's peak. */
  ToDoubleFunction<ThermalCycle> stress(String name) {
    Optional<CycleStress> counted = CycleStress.named(name);
    if (counted.isPresent()) {
      return counted.get()::of;
    }
    IntToDoubleFunction column = Objects.requireNonNull(profile.stresses().get(name), name);
    return cycle -> column.applyAsDouble(cycle.peakRow());
  }

  private UnusableStressException refusal(ThermalCycle cycle, String fault) {
    return new UnusableStressException(
        profile.name(),
        "the cycle that peaks at "
            + profile.timeS().applyAsDouble(cycle.peakRow())
            + " s "
            + fault);
  }
}
