package io.wearbench.analysis.model.mission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Sums the damage that a year of some profiles does, and notes which cycles it comes from. */
public final class YearOfDamage {
  /** The cycles of one pass through a profile, and their damage. */
  public record Pass(
      Profile profile,
      double cycles,
      double largestSwingK,
      double damage,
      double minC,
      double maxC) {
    public double damagePerYear() {
      return damage * profile.passesPerYear();
    }
  }

  /**
   * The shares of the damage from below and above a stress's tested range.
   *
   * @param inLaw whether the law has a term in this stress
   */
  public record Untested(
      String stress,
      StressLaw.TestedRange range,
      boolean inLaw,
      double belowShare,
      double aboveShare) {}

  private final StressLaw law;
  private final DamageGrid grid;
  private final List<Pass> passes = new ArrayList<>();

  /** The stresses that have a tested range. */
  private final List<Comparison> comparisons;

  /** The damage from cycles that have a stress of the law outside its tested range. */
  private double outsideLaw;

  /** The damage from swings of 0 to 1 K, 1 to 2 K, and so on. */
  private double[] bySwing = new double[0];

  YearOfDamage(StressLaw law, DamageGrid grid, List<Profile> profiles, Rainflow.Counting counting) {
    this.law = law;
    this.grid = grid;
    comparisons =
        CycleStress.watchedWith(law.names()).stream()
            .filter(law.tested()::containsKey)
            .map(stress -> new Comparison(law, stress))
            .toList();
    for (Profile profile : profiles) {
      PassCounter counter = new PassCounter(profile);
      Rainflow.count(profile, counting, counter::add);
      passes.add(counter.pass());
    }
  }

  public List<Pass> passes() {
    return List.copyOf(passes);
  }

  public double total() {
    return passes.stream().mapToDouble(Pass::damagePerYear).sum();
  }

  public double largestSwingK() {
    return passes.stream().mapToDouble(Pass::largestSwingK).max().orElseThrow();
  }

  /**
   * The share of the damage from cycles that have a stress of the law outside its tested range. NaN
   * if there is no damage, or if the law states no range for any of its stresses.
   */
  public double outsideTestedShare() {
    return comparisons.stream().anyMatch(each -> each.inLaw) ? share(outsideLaw) : Double.NaN;
  }

  public List<Untested> untested() {
    return comparisons.stream()
        .map(
            each ->
                new Untested(
                    each.stress, each.range, each.inLaw, share(each.below), share(each.above)))
        .toList();
  }

  /** The share of the damage from swings of at least {@code fromK}, and below {@code toK}. */
  public double shareOfSwings(int fromK, int toK) {
    return share(DoubleStream.of(bySwing).limit(toK).skip(fromK).sum());
  }

  /** Sums in another order can differ by rounding, but a share is never above 1. */
  private double share(double damage) {
    return Math.min(1, damage / total());
  }

  /** Sums the damage from below and from above the tested range of one stress. */
  private static final class Comparison {
    private final String stress;
    private final StressLaw.TestedRange range;
    private final boolean inLaw;
    private double below;
    private double above;

    Comparison(StressLaw law, String stress) {
      this.stress = stress;
      this.range = Objects.requireNonNull(law.tested().get(stress));
      this.inLaw = law.names().contains(stress);
    }

    /** Returns whether the value is outside the range. */
    boolean add(double value, double damage) {
      boolean isLow = range.isTooLow(value);
      boolean isHigh = range.isTooHigh(value);
      below += isLow ? damage : 0;
      above += isHigh ? damage : 0;
      return isLow || isHigh;
    }
  }

  private final class PassCounter {
    private final Profile profile;
    private final CycleDamage cycleDamage;
    private final List<ToDoubleFunction<ThermalCycle>> stresses;

    private final DoubleSummaryStatistics temperatures = new DoubleSummaryStatistics();
    private double cycles;
    private double largestSwingK;
    private double damage;

    PassCounter(Profile profile) {
      this.profile = profile;
      this.cycleDamage = new CycleDamage(law, profile);
      this.stresses = comparisons.stream().map(each -> cycleDamage.stress(each.stress)).toList();
      temperatures.accept(profile.tjC().applyAsDouble(0));
    }

    void add(ThermalCycle cycle) {
      double[] row = cycleDamage.row(cycle);
      double own = cycleDamage.of(cycle, row);
      cycles += cycle.count();
      largestSwingK = Math.max(largestSwingK, cycle.swingK());
      damage += own;
      temperatures.accept(cycle.minC());
      temperatures.accept(cycle.maxC());

      double yearly = own * profile.passesPerYear();
      grid.add(row, yearly);
      int bin = (int) cycle.swingK();
      bySwing = bin < bySwing.length ? bySwing : Arrays.copyOf(bySwing, bin + 1);
      bySwing[bin] += yearly;
      compare(cycle, yearly);
    }

    private void compare(ThermalCycle cycle, double yearly) {
      boolean isOutsideLaw = false;
      for (int j = 0; j < stresses.size(); j++) {
        Comparison comparison = comparisons.get(j);
        isOutsideLaw |=
            comparison.add(stresses.get(j).applyAsDouble(cycle), yearly) && comparison.inLaw;
      }
      outsideLaw += isOutsideLaw ? yearly : 0;
    }

    Pass pass() {
      return new Pass(
          profile, cycles, largestSwingK, damage, temperatures.getMin(), temperatures.getMax());
    }
  }
}
