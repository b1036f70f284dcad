package io.wearbench.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import io.wearbench.base.Words;
import io.wearbench.campaign.acceptance.FinalReadouts;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.series.RecentEvents;
import io.wearbench.report.status.RunStatus;
import j2html.tags.DomContent;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Everything in which a run differs from an undisturbed test as it was planned. */
record Deviations(Report report) {
  /** Instruments are usually calibrated once a year. */
  private static final Period CALIBRATION_INTERVAL = Period.ofYears(1);

  /** The events that may change what the test proves, so that each is named in full. */
  private static final Set<RunEvent.Kind> NAMED =
      Set.of(
          RunEvent.Kind.DEVIATION,
          RunEvent.Kind.DEVICE_ADDED,
          RunEvent.Kind.REGULATION,
          RunEvent.Kind.TRIP,
          RunEvent.Kind.JOURNAL_REPAIRED);

  /** The events that only interrupt the stress, or lose a reading. */
  private static final Set<RunEvent.Kind> COUNTED =
      Set.of(
          RunEvent.Kind.HOLD,
          RunEvent.Kind.UNSAFE,
          RunEvent.Kind.PAUSED,
          RunEvent.Kind.STOPPED,
          RunEvent.Kind.INTERRUPTED,
          RunEvent.Kind.RESUMED,
          RunEvent.Kind.FAILED,
          RunEvent.Kind.CYCLE_LOST,
          RunEvent.Kind.BAD_READING);

  /** Events that the report shows elsewhere, or that only follow from another event. */
  private static final Set<RunEvent.Kind> ROUTINE =
      Set.of(
          RunEvent.Kind.INSTRUMENT,
          RunEvent.Kind.BASELINE,
          RunEvent.Kind.READINGS,
          RunEvent.Kind.SAFE_STATE,
          RunEvent.Kind.HISTORY);

  DomContent html() {
    RecentEvents log = log();
    List<List<String>> rows = Html.newTable("Time (UTC)", "Kind", "What happened");
    for (RecentEvents.Logged logged : log.events()) {
      RunEvent event = logged.event();
      if (!ROUTINE.contains(event.kind())) {
        rows.add(
            List.of(
                Html.time(event.epochMs()), label(event.kind()), Html.grouped(event.message())));
      }
    }
    List<String> warnings = new ArrayList<>(ofMethod());
    warnings.addAll(ofCalibrations());
    log.counts()
        .forEach(
            (kind, count) -> {
              if (count > RecentEvents.MAX_PER_KIND && !ROUTINE.contains(kind)) {
                warnings.add(
                    "of %s events of the kind '%s', the last %s are listed. The run's data hold all of them"
                        .formatted(Words.grouped(count), label(kind), RecentEvents.MAX_PER_KIND));
              }
            });
    String counts = counts(kind -> NAMED.contains(kind) || COUNTED.contains(kind));
    String summary =
        counts.isEmpty()
            ? "The run had no hold, trip, pause or change."
            : "Deviations from an uninterrupted run: "
                + counts
                + ". In a hold, the bench switches the stress off and then continues by itself."
                + " After a trip, it waits for a person.";
    return each(Html.warnings(warnings), p(summary), Html.grid(rows));
  }

  /** The deviations that may change what the test proves, with the most serious first. */
  List<String> serious() {
    List<String> lines = new ArrayList<>(report.traces().damage());
    report.status().now().devices().forEach(device -> ofDevice(device).ifPresent(lines::add));
    ofLateReadouts("later values replace these read-outs", FinalReadouts.LateReading::replaced)
        .ifPresent(lines::add);
    ofUnjudgedReadouts().ifPresent(lines::add);
    log().events().stream()
        .filter(logged -> NAMED.contains(logged.event().kind()))
        .map(this::describe)
        .distinct()
        .forEach(lines::add);
    lines.addAll(ofMethod());
    return lines;
  }

  List<String> minor() {
    List<String> lines = new ArrayList<>(ofCalibrations());
    if (report.status().state() != RunState.FINISHED) {
      lines.add(
          "the run is "
              + RunStatus.inWords(report.status().state())
              + ", and has not reached its planned end");
    }
    String counts = counts(COUNTED::contains);
    if (!counts.isEmpty()) {
      lines.add("interruptions and lost readings: " + counts);
    }
    return lines;
  }

  private String describe(RecentEvents.Logged logged) {
    String at =
        logged.ages().values().stream()
            .max(Comparator.comparingDouble(Age::timeS))
            .map(age -> " at " + Html.age(report.status(), age.cycle(), age.timeS()))
            .orElse("");
    return label(logged.event().kind()) + at + ": " + logged.event().message();
  }

  private Optional<String> ofDevice(RunSummary.Device device) {
    DeviceEnded end = device.end();
    DeviceEnded first = device.milestones().firstEnd();
    if (end == null || first == null) {
      return Optional.empty();
    }
    String at = " at " + Html.age(report.status(), end.cycle(), end.stressTimeS());
    if (end.excluded()) {
      return Optional.of(
          device.name()
              + (first.failed() ? " failed" + at + ", and" : "")
              + " was excluded by the tester: "
              + end.detail());
    }
    if (end.ruled()) {
      return Optional.of(device.name() + " was recorded as failed by the tester: " + end.detail());
    }
    return end.reason().equals(DeviceEnded.RETIRED)
        ? Optional.of(device.name() + " was taken out of the test" + at)
        : Optional.empty();
  }

  /** A reading without a limit changes no verdict, however bad it is, so the reader must see it. */
  Optional<String> ofUnjudgedReadouts() {
    List<Criterion> limits = report.finalReadouts().limits();
    return ofLateReadouts(
        "no limit judges these later read-outs",
        reading -> !reading.replaced() && reading.age().timeS() > 0 && !reading.isJudgedBy(limits));
  }

  private Optional<String> ofLateReadouts(
      String heading, Predicate<FinalReadouts.LateReading> test) {
    List<String> readings =
        report.status().now().devices().stream()
            .filter(device -> !device.hasFailed() && !device.isExcluded())
            .flatMap(device -> report.finalReadouts().all(device).stream())
            .filter(test)
            .map(reading -> reading.device() + " " + reading.describe())
            .toList();
    return readings.isEmpty()
        ? Optional.empty()
        : Optional.of(heading + ": " + String.join(", ", readings));
  }

  /** Anything that an AQG 324-style test does not allow. */
  private List<String> ofMethod() {
    List<String> lines = new ArrayList<>();
    for (Group group :
        report.setups().stream().flatMap(setup -> setup.campaign().groups().stream()).toList()) {
      lines.addAll(group.stress().deviations());
      if (group.stress().loadPulse().filter(pulse -> pulse.sensing().isEmpty()).isPresent()) {
        lines.add("T_j is computed from a thermal model, where an AQG 324-style test measures it");
      }
    }
    return lines.stream().distinct().toList();
  }

  private List<String> ofCalibrations() {
    LocalDate end =
        LocalDate.ofInstant(
            Instant.ofEpochMilli(report.status().now().lastEpochMs()), ZoneOffset.UTC);
    Collection<String> used = report.traces().index().identities().values();
    return new Plan(report.setups().get(0))
        .calibrationDates().entrySet().stream()
            .filter(
                date ->
                    used.contains(date.getKey())
                        && date.getValue().plus(CALIBRATION_INTERVAL).isBefore(end))
            .map(
                date ->
                    "the instrument '%s' was last calibrated on %s, more than a year before the end of the test"
                        .formatted(date.getKey(), date.getValue()))
            .toList();
  }

  private String counts(Predicate<RunEvent.Kind> wanted) {
    return log().counts().entrySet().stream()
        .filter(count -> wanted.test(count.getKey()))
        .map(count -> Words.grouped(count.getValue()) + " × " + label(count.getKey()))
        .collect(Collectors.joining(", "));
  }

  private RecentEvents log() {
    return report.traces().index().recentEvents();
  }

  private static String label(RunEvent.Kind kind) {
    return switch (kind) {
      case DEVIATION -> "change of settings";
      case REGULATION -> "target missed";
      case CYCLE_LOST -> "unrecorded cycle";
      case CYCLING -> "stress on";
      default -> Words.key(kind).replace('_', ' ');
    };
  }
}
