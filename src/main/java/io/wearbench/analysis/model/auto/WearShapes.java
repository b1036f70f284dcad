package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The course of each indicator in the failed devices. Each device is stretched to its real end,
 * whichever criterion ended it.
 */
final class WearShapes {
  /** Another condition is at least this far away, however alike its stresses are. */
  private static final double OTHER_CONDITION_DISTANCE = 2;

  private static final double MAX_NOVELTY = 0.2;

  /** Two devices are alike if they differ by this fraction of the spread of all, or less. */
  private static final double LIKENESS_SPREAD = 0.5;

  private static final double LIKENESS_DOF = 4;

  /** A failed device, with its level at each hundredth of life for each criterion. */
  private record Course(ObservedDevice device, Map<String, double[]> levels) {}

  private final StressSpace space;
  private final ConditionGroups conditions;
  private final List<Course> courses = new ArrayList<>();

  /** The key is a criterion and a stress. */
  private final Map<List<Object>, Optional<WearShape>> shapes = new HashMap<>();

  /** The paths must be scaled to run from 0 at the start to 1 at the threshold. */
  WearShapes(List<ObservedDevice> failed, StressSpace space, ConditionGroups conditions) {
    this.space = space;
    this.conditions = conditions;
    for (ObservedDevice device : failed) {
      Map<String, double[]> levels = new HashMap<>();
      double life = device.life().orElseThrow();
      device.paths().forEach((key, path) -> levels.put(key, WearShape.scaledPath(path, life)));
      courses.add(new Course(device, levels));
    }
  }

  /** The shape of one indicator at a device's stress. Empty if no failed device has it. */
  Optional<WearShape> of(ObservedDevice device, String criterion) {
    return shapes.computeIfAbsent(
        List.of(criterion, device.stress()), unused -> average(device, criterion));
  }

  /** The chance that a device wears in a new shape. It falls as 1 / (n + 1) with n like devices. */
  double novelty(ObservedDevice device) {
    double alike =
        courses.stream().mapToDouble(course -> relevance(distance(device, course.device))).sum();
    return Math.min(MAX_NOVELTY, 1 / (alike + 1));
  }

  /** Maps a life to the log-likelihood of the device's latest levels, given that life. */
  DoubleUnaryOperator evidence(ObservedDevice device) {
    List<DoubleUnaryOperator> each = new ArrayList<>();
    device
        .paths()
        .forEach((key, path) -> of(device, key).ifPresent(shape -> each.add(shape.evidence(path))));
    // The indicators rise together, so n of them tell less than n independent ones would.
    double weight = 1 / Math.sqrt(Math.max(1, each.size()));
    return life -> {
      double sum = 0;
      for (DoubleUnaryOperator evidence : each) {
        sum += evidence.applyAsDouble(life);
      }
      return weight * sum;
    };
  }

  /**
   * The criterion that is likeliest to end a device with this life. Each failed device votes for
   * the indicator that would be highest if the device went on as that one did.
   */
  String likelyCriterion(ObservedDevice device, double life) {
    double[] weights =
        Statistics.normalisedWeights(
            courses.stream().mapToDouble(course -> logLikeness(device, life, course)).toArray());
    Map<String, Double> votes = new LinkedHashMap<>();
    for (int i = 0; i < weights.length; i++) {
      Course course = courses.get(i);
      Comparator<String> byEnd =
          Comparator.comparingDouble(
              key -> levelAtEnd(device.path(key), life, course.levels.get(key)));
      votes.merge(Collections.max(device.paths().keySet(), byEnd), weights[i], Double::sum);
    }
    return Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static double levelAtEnd(Series path, double life, double @Nullable [] course) {
    return course == null
        ? path.lastValue()
        : path.lastValue()
            + WearShape.interpolate(course, 1)
            - WearShape.interpolate(course, path.lastTime() / life);
  }

  /** How alike a device with this life and a failed device were, at the same fraction of life. */
  private double logLikeness(ObservedDevice device, double life, Course course) {
    double sum = Math.log(relevance(distance(device, course.device)));
    for (Map.Entry<String, Series> path : device.paths().entrySet()) {
      double[] levels = course.levels.get(path.getKey());
      if (levels != null) {
        double fraction = path.getValue().lastTime() / life;
        double gap = path.getValue().lastValue() - WearShape.interpolate(levels, fraction);
        double spread = of(device, path.getKey()).orElseThrow().spreadAt(fraction);
        sum += Statistics.logStudent(gap / (LIKENESS_SPREAD * spread), LIKENESS_DOF);
      }
    }
    return sum;
  }

  private Optional<WearShape> average(ObservedDevice device, String criterion) {
    List<Course> known =
        courses.stream().filter(course -> course.levels.containsKey(criterion)).toList();
    if (known.isEmpty()) {
      return Optional.empty();
    }
    double[] distances =
        known.stream().mapToDouble(course -> distance(device, course.device)).toArray();
    return Optional.of(
        new WearShape(
            known.stream()
                .map(course -> Objects.requireNonNull(course.levels.get(criterion)))
                .toList(),
            Statistics.tabulate(distances.length, i -> relevance(distances[i])),
            known.stream()
                .mapToDouble(course -> stressDistance(device, course.device))
                .min()
                .orElseThrow()));
  }

  private double distance(ObservedDevice one, ObservedDevice other) {
    return conditions.of(one) == conditions.of(other)
        ? 0
        : Math.hypot(space.distance(one, other), OTHER_CONDITION_DISTANCE);
  }

  private double stressDistance(ObservedDevice one, ObservedDevice other) {
    return conditions.of(one) == conditions.of(other) ? 0 : space.distance(one, other);
  }

  private static double relevance(double distance) {
    return Math.pow(1 + distance * distance, -2);
  }
}
