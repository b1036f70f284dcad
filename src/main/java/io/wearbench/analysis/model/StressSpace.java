package io.wearbench.analysis.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Maps test conditions to coordinates in which a distance of 1 changes ln(life) by about 1. */
public final class StressSpace {
  /** Conditions within this distance count as the same. */
  private static final double SAME_DISTANCE = 0.7;

  /** The assumed distance between a device that has a condition and a device that lacks it. */
  private static final double MISSING_DISTANCE = 3;

  private record Axis(
      StressTerm term, double centre, double priorDeviation, boolean sometimesMissing) {}

  private final List<Axis> axes = new ArrayList<>();

  public StressSpace(List<StressTerm> terms, List<ObservedDevice> others, ObservedDevice own) {
    this(terms, Stream.concat(others.stream(), Stream.of(own)).toList());
  }

  public StressSpace(List<StressTerm> terms, List<ObservedDevice> devices) {
    for (StressTerm term : terms) {
      var values =
          devices.stream().flatMapToDouble(device -> term.of(device).stream()).summaryStatistics();
      if (values.getCount() > 0) {
        boolean sometimesMissing = values.getCount() < devices.size();
        axes.add(
            new Axis(term, values.getAverage(), term.priorDeviationFor(devices), sometimesMissing));
      }
    }
  }

  /** Returns coordinates whose coefficients in ln(life) have the prior 0 ± 1. */
  public double[] coordinates(ObservedDevice device) {
    DoubleStream.Builder coordinates = DoubleStream.builder();
    for (Axis axis : axes) {
      coordinates.add(offset(axis, device) * axis.priorDeviation);
      if (axis.sometimesMissing) {
        coordinates.add(axis.term.of(device).isPresent() ? 0 : MISSING_DISTANCE);
      }
    }
    return coordinates.build().toArray();
  }

  /** The contribution to ln(life) if every coefficient has its prior mean. */
  public double priorEffect(ObservedDevice device) {
    return axes.stream().mapToDouble(axis -> offset(axis, device) * axis.term.priorMean()).sum();
  }

  /** How much ln(life) might differ between two devices through their conditions. */
  public double distance(ObservedDevice one, ObservedDevice other) {
    return Math.hypot(
        MathArrays.distance(coordinates(one), coordinates(other)),
        priorEffect(one) - priorEffect(other));
  }

  public boolean areSimilar(ObservedDevice one, ObservedDevice other) {
    return distance(one, other) <= SAME_DISTANCE;
  }

  private static double offset(Axis axis, ObservedDevice device) {
    return axis.term.of(device).orElse(axis.centre) - axis.centre;
  }
}
