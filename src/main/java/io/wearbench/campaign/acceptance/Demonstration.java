package io.wearbench.campaign.acceptance;

import io.wearbench.base.Words;
import io.wearbench.data.records.Requirement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * A test without failures that is to demonstrate a requirement. Its samples, from one run or from
 * several, all had the same stress.
 */
public record Demonstration(Requirement requirement, List<TestSample> samples) {

  public Verdict verdict() {
    List<TestedDevice> early = where((device, length) -> device.failedBy() <= requirement.life());
    if (!early.isEmpty()) {
      return new Verdict(
          Verdict.State.FAILED,
          failures(early)
              + ", within the required life of "
              + requirement.format(requirement.life())
              + ".",
          0);
    }
    List<TestedDevice> doubtful = where((device, length) -> !device.doubt().isEmpty());
    if (!doubtful.isEmpty()) {
      String doubts = listed(doubtful, device -> device.name() + " " + device.doubt());
      return new Verdict(
          Verdict.State.NEEDS_RULING,
          doubts + ", and no person has ruled whether it has failed or is excluded.",
          0);
    }
    List<TestedDevice> within = where(TestedDevice::mayHaveFailedBy);
    List<TestedDevice> waiting =
        where((device, length) -> device.underTest() && device.passed() < length);
    // A device that has not reached the life can still fail the requirement outright.
    if (!within.isEmpty()
        && waiting.stream().allMatch(device -> device.passed() >= requirement.life())) {
      return undecided(within);
    }
    if (!waiting.isEmpty()) {
      return underWay();
    }
    return isEnough() ? new Verdict(Verdict.State.DEMONSTRATED, completed(), 0) : tooLittle();
  }

  private Verdict undecided(List<TestedDevice> failed) {
    String why =
        failed.stream().anyMatch(device -> device.passed() < requirement.life())
            ? "and the read-outs do not show that it reached the required life"
            : "after the required life but before it was shown to complete the test's length of "
                + lengths();
    return new Verdict(
        Verdict.State.NOT_DEMONSTRATED,
        failures(failed) + ", " + why + "." + shownReliability(),
        0);
  }

  private Verdict underWay() {
    double needed = shortfall(TestedDevice::underTest, TestedDevice::age);
    String more =
        requirement.inSeconds()
            ? Words.hours(needed) + " more"
            : Words.grouped((long) needed) + (needed == 1 ? " more cycle" : " more cycles");
    return new Verdict(
        Verdict.State.UNDER_WAY,
        "The test needs %s to complete its length of %s."
            .formatted(needed > 0 ? more : "one more read-out", lengths()),
        needed);
  }

  private boolean isEnough() {
    if (requirement.reliability() == null) {
      return !devices().isEmpty() && where((device, length) -> device.passed() < length).isEmpty();
    }
    return exposure() >= requirement.exposureNeeded();
  }

  private double exposure() {
    return samples.stream()
        .flatMapToDouble(
            sample ->
                sample.devices().stream()
                    .mapToDouble(
                        device -> requirement.exposure(Math.min(device.passed(), sample.length()))))
        .sum();
  }

  private String completed() {
    int complete = where((device, length) -> device.passed() >= length).size();
    long later = devices().stream().filter(TestedDevice::hasFailed).count();
    String survived =
        complete == devices().size()
            ? "%s completed the test's length of %s without a failure."
                .formatted(Words.count(complete, "device"), lengths())
            : "None of %s failed within the test, and their ages together are enough."
                .formatted(Words.count(devices().size(), "device"));
    return survived + (later == 0 ? "" : " After that, " + later + " failed.");
  }

  private Verdict tooLittle() {
    if (devices().isEmpty()) {
      return new Verdict(Verdict.State.NOT_DEMONSTRATED, "Every device is excluded.", 0);
    }
    List<TestedDevice> left = where((device, length) -> device.passed() < length);
    List<String> reasons = new ArrayList<>();
    if (!left.isEmpty()) {
      String ages =
          listed(
              left,
              device ->
                  device.name() + " was last found good at " + requirement.format(device.passed()));
      reasons.add(ages + ", short of the test's length of " + lengths() + ".");
    }
    if (requirement.reliability() != null && requirement.shape() == null) {
      String needed = Words.count((long) Math.ceil(requirement.exposureNeeded()), "device");
      reasons.add(
          "Of the " + needed + " that must survive the life, " + Math.round(exposure()) + " did.");
    }
    return new Verdict(
        Verdict.State.NOT_DEMONSTRATED,
        String.join(" ", reasons) + shownReliability(),
        shortfall(device -> true, TestedDevice::passed));
  }

  private String shownReliability() {
    Double confidence = requirement.confidence();
    if (confidence == null) {
      return "";
    }
    return " For information, the data show a reliability of at least %s %% at %s, with %s %% confidence."
        .formatted(
            Words.figures(Math.floor(1000 * reliabilityBound(confidence)) / 10, 3),
            requirement.format(requirement.life()),
            Words.figures(100 * confidence, 6));
  }

  /**
   * With a shape, this is the χ² bound of a time-censored test, and each failure counts at the
   * earliest age that it can have had. Without a shape, it is the Clopper-Pearson bound.
   */
  private double reliabilityBound(double confidence) {
    if (requirement.shape() != null) {
      long failures = devices().stream().filter(TestedDevice::hasFailed).count();
      double exposure =
          devices().stream().mapToDouble(device -> requirement.exposure(device.passed())).sum();
      return Math.exp(
          -new ChiSquaredDistribution(null, 2.0 * (double) failures + 2)
                  .inverseCumulativeProbability(confidence)
              / (2 * exposure));
    }
    int failures = where((device, length) -> device.mayHaveFailedBy(requirement.life())).size();
    int lasted =
        where(
                (device, length) ->
                    !device.mayHaveFailedBy(requirement.life())
                        && device.passed() >= requirement.life())
            .size();
    return lasted == 0
        ? 0
        : new BetaDistribution(null, lasted, failures + 1.0)
            .inverseCumulativeProbability(1 - confidence);
  }

  /** The most that any of the chosen devices lacks of its sample's length. */
  private double shortfall(Predicate<TestedDevice> chosen, ToDoubleFunction<TestedDevice> reached) {
    return samples.stream()
        .flatMapToDouble(
            sample ->
                sample.devices().stream()
                    .filter(chosen)
                    .mapToDouble(device -> sample.length() - reached.applyAsDouble(device)))
        .reduce(0, Math::max);
  }

  private List<TestedDevice> devices() {
    return where((device, length) -> true);
  }

  /** The test gets each device with the length of its sample. */
  private List<TestedDevice> where(BiPredicate<TestedDevice, Double> test) {
    return samples.stream()
        .flatMap(
            sample ->
                sample.devices().stream().filter(device -> test.test(device, sample.length())))
        .toList();
  }

  private String lengths() {
    return Words.listed(
        samples.stream().map(sample -> requirement.format(sample.length())).distinct().toList());
  }

  private String failures(List<TestedDevice> failed) {
    return listed(
        failed.stream().sorted(Comparator.comparingDouble(TestedDevice::failedBy)).toList(),
        device -> device.describeFailure(requirement));
  }

  private static String listed(List<TestedDevice> devices, Function<TestedDevice, String> text) {
    return Verdict.listed(devices.stream().map(text).toList());
  }
}
