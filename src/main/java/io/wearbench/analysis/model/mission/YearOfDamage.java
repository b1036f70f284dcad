package io.wearbench.analysis.model.mission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  // These are the stresses that have a tested range, with those of the law first, and the damage
  // from outside it.
  private final List<String> compared;
  private final long comparedOfLaw;
  private final double[] below;
  private final double[] above;
  private double outsideLaw;

  /** The damage from swings of 0 to 1 K, 1 to 2 K, and so on. */
  private double[] bySwing = new double[0];

  YearOfDamage(StressLaw law, DamageGrid grid, List<Profile> profiles, Rainflow.Counting counting) {
    this.law = law;
    this.grid = grid;
    compared =
        CycleStress.watchedWith(law.names()).stream().filter(law.tested()::containsKey).toList();
    comparedOfLaw = law.names().stream().filter(compared::contains).count();
    below = new double[compared.size()];
    above = new double[compared.size()];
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
    return comparedOfLaw > 0 ? share(outsideLaw) : Double.NaN;
  }

  public List<Untested> untested() {
    return IntStream.range(0, compared.size())
        .mapToObj(
            j ->
                new Untested(
                    compared.get(j), range(j), isInLaw(j), share(below[j]), share(above[j])))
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

  private StressLaw.TestedRange range(int index) {
    return Objects.requireNonNull(law.tested().get(compared.get(index)));
  }

  private boolean isInLaw(int index) {
    return index < comparedOfLaw;
  }

  private final class PassCounter {
    private final Profile profile;
    private final CycleDamage weigher;
    private final List<ToDoubleFunction<ThermalCycle>> stresses;

    private final DoubleSummaryStatistics temperatures = new DoubleSummaryStatistics();
    private double cycles;
    private double largestSwingK;
    private double damage;

    PassCounter(Profile profile) {
      this.profile = profile;
      this.weigher = new CycleDamage(law, profile);
      this.stresses = compared.stream().map(weigher::stress).toList();
      temperatures.accept(profile.tjC().applyAsDouble(0));
    }

    void add(ThermalCycle cycle) {
      double[] row = weigher.row(cycle);
      double own = weigher.of(cycle, row);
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
        double value = stresses.get(j).applyAsDouble(cycle);
        boolean isLow = range(j).isTooLow(value);
        boolean isHigh = range(j).isTooHigh(value);
        below[j] += isLow ? yearly : 0;
        above[j] += isHigh ? yearly : 0;
        isOutsideLaw |= isInLaw(j) && (isLow || isHigh);
      }
      outsideLaw += isOutsideLaw ? yearly : 0;
    }

    Pass pass() {
      return new Pass(
          profile, cycles, largestSwingK, damage, temperatures.getMin(), temperatures.getMax());
    }
  }
}
