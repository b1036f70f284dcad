package io.wearbench.campaign.acceptance;

import io.wearbench.base.Words;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Requirement;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.data.series.Moment;
import io.wearbench.data.series.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Holds the read-outs that were imported, or entered after a device's end, against the campaign's
 * limits. The bench's own verdict and the table {@code devices} do not use them.
 */
public record FinalReadouts(Campaign campaign, ChartIndex index) {
  /** A table gives an age less exactly than the bench counts it. */
  private static final double SAME_AGE_S = 1;

  /**
   * One reading that the bench has not taken.
   *
   * @param start the reading of the new device, which a relative limit counts from; NaN if unknown
   * @param replaced whether a later value of the same age corrects this one
   */
  public record LateReading(
      String device, Signal parameter, Age age, double value, double start, boolean replaced) {
    /** Whether the reading meets one of the criteria. */
    public boolean isBeyond(List<Criterion> criteria) {
      return own(criteria)
          .anyMatch(
              criterion ->
                  limit(criterion).stream().anyMatch(limit -> criterion.isMet(value, limit)));
    }

    /** False if the parameter has no criterion, or a relative one and no first reading. */
    public boolean isJudgedBy(List<Criterion> criteria) {
      return own(criteria).findAny().isPresent()
          && own(criteria).allMatch(criterion -> limit(criterion).isPresent());
    }

    private Stream<Criterion> own(List<Criterion> criteria) {
      return criteria.stream().filter(criterion -> criterion.metric().equals(parameter));
    }

    private OptionalDouble limit(Criterion criterion) {
      return criterion.limit(Double.isNaN(start) ? null : start);
    }

    public String describe() {
      return parameter.label()
          + " "
          + parameter.format(value)
          + (Double.isNaN(start) ? "" : " (" + parameter.format(start) + " when new)");
    }
  }

  /** The stop criteria and the final limits. */
  public List<Criterion> limits() {
    return Stream.concat(campaign.stop().criteria().stream(), campaign.finalLimits().stream())
        .distinct()
        .toList();
  }

  /** The device's late readings of each parameter by rising age, with those that were replaced. */
  public List<LateReading> all(RunSummary.Device device) {
    return Signal.PARAMETERS.stream()
        .flatMap(parameter -> fromElsewhere(device, parameter).stream())
        .toList();
  }

  /** The device as the bench saw it, corrected by the late readings of its stop criteria. */
  public TestedDevice tested(RunSummary.Device device, Acceptance acceptance) {
    Requirement requirement = acceptance.requirement();
    ToDoubleFunction<Age> counted = age -> TestedDevice.counted(device, requirement, age);
    TestedDevice seen =
        TestedDevice.of(
            device, acceptance, parameter -> lastGood(device, parameter, Double.POSITIVE_INFINITY));
    Optional<LateReading> bad =
        all(device).stream()
            .filter(reading -> !reading.replaced)
            .filter(reading -> reading.isBeyond(campaign.stop().criteria()))
            .min(Comparator.comparingDouble(reading -> reading.age.timeS()));
    if (bad.isEmpty()
        || (hasFailedOnBench(device) && counted.applyAsDouble(bad.get().age) >= seen.failedBy())) {
      return seen;
    }
    double foundAt = Math.min(seen.age(), counted.applyAsDouble(bad.get().age));
    double goodAt =
        counted.applyAsDouble(
            lastGood(device, bad.get().parameter, bad.get().age.timeS()).orElse(Age.ZERO));
    TestedDevice.Failure failure = TestedDevice.Failure.between(goodAt, foundAt, requirement);
    if (device.hasFailed() || failure.by() <= requirement.life()) {
      return new TestedDevice(
          device.name(),
          false,
          seen.age(),
          Math.min(goodAt, seen.passed()),
          Optional.of(failure),
          "");
    }
    String doubt = "is beyond a stop limit in a later read-out (" + bad.get().describe() + ")";
    return new TestedDevice(
        device.name(), seen.underTest(), seen.age(), seen.passed(), Optional.empty(), doubt);
  }

  /** Whether each device that the bench did not fail meets the campaign's final limits. */
  public Verdict verdict(List<RunSummary.Device> devices, Requirement requirement) {
    List<Criterion> limits = campaign.finalLimits();
    List<String> beyond = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    List<RunSummary.Device> judged =
        devices.stream()
            .filter(device -> !device.isExcluded() && !hasFailedOnBench(device))
            .toList();
    for (RunSummary.Device device : judged) {
      for (Signal parameter :
          limits.stream().map(limit -> (Signal) limit.metric()).distinct().toList()) {
        List<LateReading> last = finalOf(device, parameter, requirement);
        Stream.concat(last.stream(), late(device, parameter).stream())
            .filter(reading -> reading.isBeyond(limits))
            .findFirst()
            .ifPresent(reading -> beyond.add(device.name() + " has " + reading.describe()));
        if (!device.hasFailed() && last.stream().noneMatch(reading -> reading.isJudgedBy(limits))) {
          String when =
              last.isEmpty()
                  ? " at " + requirement.format(requirement.life()) + " or later"
                  : " when new";
          missing.add(device.name() + " lacks its " + parameter.label() + when);
        }
      }
    }
    if (!beyond.isEmpty()) {
      return new Verdict(Verdict.State.FAILED, Verdict.listed(beyond) + ".", 0);
    }
    if (judged.isEmpty() || !missing.isEmpty()) {
      return new Verdict(
          Verdict.State.UNDER_WAY,
          judged.isEmpty() ? "No device is left to measure." : Verdict.listed(missing) + ".",
          0);
    }
    return new Verdict(
        Verdict.State.DEMONSTRATED,
        "The final read-outs of "
            + Words.count(judged.size(), "device")
            + " are within the limits.",
        0);
  }

  /** The readings from the required life on, or from the device's end if it left before that. */
  private List<LateReading> finalOf(
      RunSummary.Device device, Signal parameter, Requirement requirement) {
    double from =
        device.end() == null
            ? requirement.life()
            : Math.min(requirement.life(), TestedDevice.counted(device, requirement, device.age()));
    List<LateReading> own = fromBench(device, parameter);
    return Stream.concat(
            own.stream().skip(Math.max(0, own.size() - 1)), late(device, parameter).stream())
        .filter(reading -> TestedDevice.counted(device, requirement, reading.age) >= from)
        .toList();
  }

  /** The age of the last reading within the stop limits, of those before this stress time. */
  private Optional<Age> lastGood(RunSummary.Device device, Signal parameter, double beforeS) {
    List<Criterion> criteria = campaign.stop().criteria();
    Stream<LateReading> good =
        Stream.concat(fromBench(device, parameter).stream(), late(device, parameter).stream())
            .filter(reading -> reading.isJudgedBy(criteria) && !reading.isBeyond(criteria));
    return good.map(LateReading::age)
        .filter(age -> age.timeS() < beforeS)
        .max(Comparator.comparingDouble(Age::timeS));
  }

  private List<LateReading> late(RunSummary.Device device, Signal parameter) {
    return fromElsewhere(device, parameter).stream().filter(reading -> !reading.replaced).toList();
  }

  private List<LateReading> fromBench(RunSummary.Device device, Signal parameter) {
    return readings(device, parameter, index.readings(device.name(), parameter));
  }

  private List<LateReading> fromElsewhere(RunSummary.Device device, Signal parameter) {
    return readings(device, parameter, index.imported(device.name(), parameter));
  }

  /** Each instrument has its own offset, so its own reading of the new device is preferred. */
  private List<LateReading> readings(
      RunSummary.Device device, Signal parameter, List<Point> points) {
    double start =
        Stream.of(points, index.readings(device.name(), parameter))
            .flatMap(
                source ->
                    source.stream()
                        .filter(point -> point.at().stressTimeS() == 0)
                        .reduce((earlier, later) -> later)
                        .stream())
            .mapToDouble(point -> level(parameter, point))
            .findFirst()
            .orElse(Double.NaN);
    List<Point> sorted =
        points.stream()
            .sorted(Comparator.comparingDouble(point -> point.at().stressTimeS()))
            .toList();
    List<LateReading> readings = new ArrayList<>();
    for (int i = 0; i < sorted.size(); i++) {
      Moment at = sorted.get(i).at();
      // The rows of one import stand beside each other, and only a later record corrects them.
      boolean replaced =
          sorted.subList(i + 1, sorted.size()).stream()
              .map(Point::at)
              .takeWhile(next -> next.stressTimeS() - at.stressTimeS() < SAME_AGE_S)
              .anyMatch(next -> next.frame().sequence() > at.frame().sequence());
      readings.add(
          new LateReading(
              device.name(),
              parameter,
              new Age(at.cycle(), at.stressTimeS()),
              level(parameter, sorted.get(i)),
              start,
              replaced));
    }
    return readings;
  }

  /** A curve tracer gives a leakage the sign of its bias, and a limit applies to its size. */
  private static double level(Signal parameter, Point point) {
    return parameter == Signal.V_TH ? point.value() : Math.abs(point.value());
  }

  private static boolean hasFailedOnBench(RunSummary.Device device) {
    DeviceEnded end = device.end();
    return end != null && end.failed() && !end.ruled();
  }
}
