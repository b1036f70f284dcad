package io.wearbench.analysis.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Maps test conditions to coordinates in which a distance of 1 changes ln(life) by about 1. */
public final class StressSpace {
  /** Conditions within this distance count as the same. */
  private static final double ALIKE = 0.7;

  /** The assumed distance between a device that has a condition and a device that lacks it. */
  private static final double LACKING = 3;

  private record Axis(StressTerm term, double centre, double doubt, boolean lacked) {}

  private final List<Axis> axes = new ArrayList<>();

  public StressSpace(List<StressTerm> terms, List<ObservedDevice> others, ObservedDevice own) {
    this(terms, Stream.concat(others.stream(), Stream.of(own)).toList());
  }

  public StressSpace(List<StressTerm> terms, List<ObservedDevice> units) {
    for (StressTerm term : terms) {
      var seen = units.stream().flatMapToDouble(unit -> term.of(unit).stream()).summaryStatistics();
      if (seen.getCount() > 0) {
        boolean lacked = seen.getCount() < units.size();
        axes.add(new Axis(term, seen.getAverage(), term.doubtAmong(units), lacked));
      }
    }
  }

  /** Returns coordinates whose coefficients in ln(life) have the prior 0 ± 1. */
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

  /** The contribution to ln(life) if every coefficient has its prior mean. */
  public double usualEffect(ObservedDevice unit) {
    return axes.stream().mapToDouble(axis -> offset(axis, unit) * axis.term.usual()).sum();
  }

  /** How much ln(life) might differ between two devices through their conditions. */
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
