package io.wearbench.analysis.study;

import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.life.DistributionFit;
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
  public static final int MIN_READINGS = 3;

  /** A constant ambient varies by less than this, and two such ambients differ by more. */
  private static final double LEVEL_WIDTH_K = 2;

  private static final int MAX_LEVELS = 10;
  private static final int MIN_READINGS_PER_LEVEL = 10;
  private static final double MIN_R_SQUARED = 0.5;
  private static final double OUTLIER_K = 10;

  /** A temperature-dependent loss moves the factor away from 1, but rarely this far. */
  private static final double MIN_COUPLING = 0.6;

  private static final double MAX_COUPLING = 1.8;

  /** {@code ambientC} is empty for all readings together. */
  public record Level(OptionalDouble ambientC, List<Double> peaksC, List<DistributionFit> fits) {
    static Level of(OptionalDouble ambientC, List<Coupling.Reading> readings) {
      return new Level(
          ambientC,
          readings.stream().map(Coupling.Reading::peakC).toList(),
          DistributionFit.compare(
              readings.stream().mapToDouble(Coupling.Reading::peakC).toArray()));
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
    int minCount = Math.max(MIN_READINGS_PER_LEVEL, readings.size() / MAX_LEVELS);
    Set<Long> centres = new TreeSet<>();
    for (var degree : commonestFirst) {
      if (degree.getValue() >= minCount
          && centres.stream()
              .allMatch(other -> Math.abs(other - degree.getKey()) > LEVEL_WIDTH_K)) {
        centres.add(degree.getKey());
      }
    }
    List<Level> levels = new ArrayList<>(List.of(Level.of(OptionalDouble.empty(), readings)));
    for (long centre : centres.size() > 1 ? centres : Set.<Long>of()) {
      List<Coupling.Reading> atLevel =
          readings.stream()
              .filter(reading -> Math.abs(reading.ambientC() - centre) <= LEVEL_WIDTH_K / 2)
              .toList();
      levels.add(
          Level.of(atLevel.stream().mapToDouble(Coupling.Reading::ambientC).average(), atLevel));
    }
    var range = ambientsC(readings);
    boolean varies = range.getMax() - range.getMin() > LEVEL_WIDTH_K;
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
    List<String> warnings = new ArrayList<>();
    if (readings.stream().anyMatch(reading -> reading.peakC() <= 0)) {
      warnings.add("gamma and Weibull fits are left out where T_j is not above 0 °C");
    }
    if (coupling.isEmpty()) {
      warnings.add(
          "the data have a single level of ambient, so they show how T_j is distributed but not how"
              + " it follows the ambient");
      return warnings;
    }
    Coupling lines = coupling.get();
    if (!(lines.rSquared() >= MIN_R_SQUARED)) {
      warnings.add(
          "the ambient explains less than half of the variance of T_j, so something else moves it;"
              + " do not rely on the coupling factor");
    } else if (lines.factor().upper() < MIN_COUPLING || lines.factor().lower() > MAX_COUPLING) {
      warnings.add(
          "one device under one load has a coupling factor near 1; check that the same devices and"
              + " load were read at every ambient");
    }
    double[] residuals =
        readings.stream()
            .mapToDouble(reading -> reading.peakC() - lines.peak().at(reading.ambientC()))
            .toArray();
    double limitK = Math.max(OUTLIER_K, 8 * Statistics.robustDeviation(residuals));
    long outliers =
        DoubleStream.of(residuals).filter(residual -> Math.abs(residual) > limitK).count();
    if (outliers > 0) {
      warnings.add(
          "T_j is more than "
              + Words.figures(limitK, 2)
              + " K off the line in "
              + Words.count(outliers, "reading")
              + "; remove any that are faults of the sensor, since every fit follows them");
    }
    return warnings;
  }

  private static DoubleSummaryStatistics ambientsC(List<Coupling.Reading> readings) {
    return readings.stream().mapToDouble(Coupling.Reading::ambientC).summaryStatistics();
  }
}
