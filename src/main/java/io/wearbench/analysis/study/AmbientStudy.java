package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.life.Spread;
import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/**
 * A study of junction temperature against ambient temperature.
 *
 * @param coupling empty if the ambient hardly varies
 * @param levels all readings together, and then the readings at each constant ambient
 */
public record AmbientStudy(
    List<Coupling.Reading> readings, Optional<Coupling> coupling, List<Level> levels) {
  public static final int FEWEST_READINGS = 3;

  /** A constant ambient varies by less than this, and two such ambients differ by more. */
  private static final double HELD_K = 2;

  private static final int MOST_LEVELS = 10;
  private static final int FEWEST_AT_A_LEVEL = 10;
  private static final double LEAST_R_SQUARED = 0.5;
  private static final double WILD_K = 10;

  /** A temperature-dependent loss moves the factor away from 1, but rarely this far. */
  private static final double LEAST_COUPLING = 0.6;

  private static final double MOST_COUPLING = 1.8;

  /** {@code ambientC} is empty for all readings together. */
  public record Level(OptionalDouble ambientC, List<Double> peaksC, List<Spread> fits) {
    static Level of(OptionalDouble ambientC, List<Coupling.Reading> readings) {
      return new Level(
          ambientC,
          readings.stream().map(Coupling.Reading::peakC).toList(),
          Spread.compare(readings.stream().mapToDouble(Coupling.Reading::peakC).toArray()));
    }

    public String name() {
      return ambientC.isEmpty()
          ? "all readings"
          : "ambient " + Words.figures(ambientC.getAsDouble(), 3) + " °C";
    }
  }

  public static AmbientStudy of(List<Coupling.Reading> readings) {
    // Each level is a band of 2 K about one of the most common whole degrees.
    Map<Long, Integer> counts = new TreeMap<>();
    readings.forEach(reading -> counts.merge(Math.round(reading.ambientC()), 1, Integer::sum));
    var commonestFirst = new ArrayList<>(counts.entrySet());
    commonestFirst.sort(Comparator.comparingInt(entry -> -entry.getValue()));
    int minCount = Math.max(FEWEST_AT_A_LEVEL, readings.size() / MOST_LEVELS);
    Set<Long> centres = new TreeSet<>();
    for (var degree : commonestFirst) {
      if (degree.getValue() >= minCount
          && centres.stream().allMatch(other -> Math.abs(other - degree.getKey()) > HELD_K)) {
        centres.add(degree.getKey());
      }
    }
    List<Level> levels = new ArrayList<>(List.of(Level.of(OptionalDouble.empty(), readings)));
    for (long centre : centres.size() > 1 ? centres : Set.<Long>of()) {
      List<Coupling.Reading> held =
          readings.stream()
              .filter(reading -> Math.abs(reading.ambientC() - centre) <= HELD_K / 2)
              .toList();
      levels.add(Level.of(held.stream().mapToDouble(Coupling.Reading::ambientC).average(), held));
    }
    var range = ambientsC(readings);
    boolean varies = range.getMax() - range.getMin() > HELD_K;
    return new AmbientStudy(
        readings, varies ? Optional.of(Coupling.of(readings)) : Optional.empty(), levels);
  }

  public Optional<String> extrapolation(double ambientC) {
    var range = ambientsC(readings);
    double beyond = Math.max(range.getMin() - ambientC, ambientC - range.getMax());
    return Optional.of(
            Words.figures(ambientC, 4)
                + " °C is an extrapolation far beyond the ambients of the data, and the lines may"
                + " not hold there")
        .filter(unused -> beyond > (range.getMax() - range.getMin()) / 2);
  }

  public List<String> warnings() {
    List<String> found = new ArrayList<>();
    if (readings.stream().anyMatch(reading -> reading.peakC() <= 0)) {
      found.add("gamma and Weibull fits are left out where T_j is not above 0 °C");
    }
    if (coupling.isEmpty()) {
      found.add(
          "the data have a single level of ambient, so they show how T_j is distributed but not how"
              + " it follows the ambient");
      return found;
    }
    Coupling lines = coupling.get();
    if (!(lines.rSquared() >= LEAST_R_SQUARED)) {
      found.add(
          "the ambient explains less than half of the variance of T_j, so something else moves it;"
              + " do not rely on the coupling factor");
    } else if (lines.factor().upper() < LEAST_COUPLING || lines.factor().lower() > MOST_COUPLING) {
      found.add(
          "one device under one load has a coupling factor near 1; check that the same devices and"
              + " load were read at every ambient");
    }
    double[] residuals =
        readings.stream()
            .mapToDouble(reading -> reading.peakC() - lines.peak().at(reading.ambientC()))
            .toArray();
    double far = Math.max(WILD_K, 8 * Statistics.spreadAboutZero(residuals));
    long wild = DoubleStream.of(residuals).filter(residual -> Math.abs(residual) > far).count();
    if (wild > 0) {
      found.add(
          "T_j is more than "
              + Words.figures(far, 2)
              + " K off the line in "
              + Words.count(wild, "reading")
              + "; remove any that are faults of the sensor, since every fit follows them");
    }
    return found;
  }

  private static DoubleSummaryStatistics ambientsC(List<Coupling.Reading> readings) {
    return readings.stream().mapToDouble(Coupling.Reading::ambientC).summaryStatistics();
  }
}
