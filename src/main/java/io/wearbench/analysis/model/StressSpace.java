package io.wearbench.analysis.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;

/** Places units by their conditions, in steps that are each worth about 1 in ln(life). */
public final class StressSpace {
  /** Conditions this near are taken for the same. */
  private static final double ALIKE = 0.7;

  /** What it may be worth that one unit has a condition which another lacks. */
  private static final double LACKING = 3;

  private record Axis(StressTerm term, double centre, double doubt, boolean lacked) {}

  private final List<Axis> axes = new ArrayList<>();

  public StressSpace(List<StressTerm> terms, List<ObservedDevice> units) {
    for (StressTerm term : terms) {
      var seen = units.stream().flatMapToDouble(unit -> term.of(unit).stream()).summaryStatistics();
      if (seen.getCount() > 0) {
        axes.add(
            new Axis(
                term, seen.getAverage(), term.doubtAmong(units), seen.getCount() < units.size()));
      }
    }
  }

  /** Coordinates whose coefficients in ln(life) are thought to be 0 ± 1. */
  public double[] place(ObservedDevice unit) {
    DoubleStream.Builder place = DoubleStream.builder();
    for (Axis axis : axes) {
      place.add(offset(axis, unit) * axis.doubt);
      if (axis.lacked) {
        place.add(axis.term.of(unit).isPresent() ? 0 : LACKING);
      }
    }
    return place.build().toArray();
  }

  /** What the usual coefficients add to ln(life). */
  public double usualEffect(ObservedDevice unit) {
    return axes.stream().mapToDouble(axis -> offset(axis, unit) * axis.term.usual()).sum();
  }

  /** How much ln(life) might differ between two units through their conditions. */
  public double distance(ObservedDevice one, ObservedDevice other) {
    return Math.hypot(
        MathArrays.distance(place(one), place(other)), usualEffect(one) - usualEffect(other));
  }

  public boolean areAlike(ObservedDevice one, ObservedDevice other) {
    return distance(one, other) <= ALIKE;
  }

  private static double offset(Axis axis, ObservedDevice unit) {
    return axis.term.of(unit).orElse(axis.centre) - axis.centre;
  }
}
