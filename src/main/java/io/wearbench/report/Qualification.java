package io.wearbench.report;

import io.wearbench.analysis.model.Grouping;
import io.wearbench.base.Words;
import io.wearbench.campaign.acceptance.Demonstration;
import io.wearbench.campaign.acceptance.TestSample;
import io.wearbench.campaign.acceptance.Verdict;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.DeviceLabels;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.Requirement;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.series.RecentEvents;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/** The verdict on a lot, from all of its runs. */
public final class Qualification {
  /**
   * One requirement in one test.
   *
   * @param test the kind of stress, with its runs and groups
   * @param conditions the stress, and what counts as a failure
   */
  public record Item(String test, String conditions, String requirement, Verdict verdict) {}

  /** The devices of one run at one stress. */
  private record RunSample(Report report, Acceptance acceptance, Acceptance.Condition condition) {
    /** The stress is that with which the run began. An amendment is a deviation from it. */
    Campaign campaign() {
      return report.setups().get(0).campaign();
    }

    Group group() {
      return campaign().group(condition.groups().get(0)).orElseThrow();
    }

    /** Whether the stress or the criteria were not always those with which the run began. */
    boolean differsFromPlan() {
      List<Object> planned = planOf(campaign());
      return report.setups().stream().anyMatch(setup -> !planOf(setup.campaign()).equals(planned))
          || hasEvent(report, event -> event.kind() == RunEvent.Kind.REGULATION);
    }

    private List<Object> planOf(Campaign version) {
      return List.of(
          version.group(group().name()).orElseThrow().conditions(), version.stop().criteria());
    }

    /** Samples are judged together only if all of this is equal. */
    List<Object> test() {
      return List.of(
          acceptance.requirement(),
          campaign().part().number(),
          planOf(campaign()),
          differsFromPlan() ? report.name() : "");
    }

    String name() {
      String groups = Words.listed(condition.groups());
      return report.name() + (groups.isEmpty() ? "" : ", group " + groups);
    }

    TestSample tested() {
      return TestSample.of(
          report.status().now(),
          condition,
          device -> report.finalReadouts().tested(device, acceptance));
    }
  }

  private final List<Report> reports;
  private final List<Item> items = new ArrayList<>();
  private final List<String> deviations;

  public Qualification(List<Report> reports) {
    this.reports = reports;
    List<RunSample> samples = new ArrayList<>();
    for (Report report : reports) {
      report
          .status()
          .now()
          .acceptance()
          .ifPresent(
              acceptance ->
                  acceptance
                      .conditions()
                      .forEach(
                          condition -> samples.add(new RunSample(report, acceptance, condition))));
    }
    Grouping.by(samples, RunSample::test).values().forEach(alike -> items.add(life(alike)));
    reports.forEach(this::addOwnItems);
    this.deviations = findDeviations();
  }

  List<Report> reports() {
    return reports;
  }

  public List<Item> items() {
    return List.copyOf(items);
  }

  /** The state of the worst item. */
  public Verdict.State state() {
    return Collections.min(items.stream().map(item -> item.verdict.state()).toList());
  }

  /** What a person should settle before the report goes out. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Report report : reports) {
      warnings.addAll(report.traces().damage());
      for (RunSummary.Device device : report.status().now().devices()) {
        if (device.needsRuling()) {
          warnings.add(
              "in %s, %s tripped the bench and counts as a survivor; record with 'outcome' whether it has failed or is excluded"
                  .formatted(report.name(), device.name()));
        }
      }
      new Deviations(report)
          .ofUnjudgedReadouts()
          .map(
              line ->
                  "in "
                      + report.name()
                      + ", "
                      + line
                      + ". If one is a failure, record it with 'outcome'")
          .ifPresent(warnings::add);
    }
    warnings.addAll(ofSamples());
    return warnings;
  }

  /** Every deviation of the lot and its runs, with the most serious first. */
  public List<String> deviations() {
    return deviations;
  }

  private List<String> findDeviations() {
    List<String> lines = new ArrayList<>();
    if (partNumbers().size() > 1) {
      lines.add("the runs are of different parts: " + Words.listed(partNumbers()));
    }
    reports.forEach(
        report ->
            new Deviations(report)
                .serious()
                .forEach(line -> lines.add(report.name() + ": " + line)));
    lines.addAll(ofSamples());
    reports.forEach(
        report ->
            new Deviations(report).minor().forEach(line -> lines.add(report.name() + ": " + line)));
    return List.copyOf(lines);
  }

  List<String> partNumbers() {
    return reports.stream().map(report -> report.status().run().partNumber()).distinct().toList();
  }

  /** Devices that are not independent of each other. */
  private List<String> ofSamples() {
    List<String> lines = new ArrayList<>();
    // The switches of one module may go to different tests without harm.
    for (List<Report> alike :
        Grouping.by(reports, report -> report.campaign().stress().name()).values()) {
      List<DeviceLabels> labels =
          alike.stream()
              .flatMap(report -> report.status().now().devices().stream())
              .filter(device -> !device.isExcluded())
              .map(RunSummary.Device::labels)
              .toList();
      DeviceLabels.sharedModuleWarning(labels).ifPresent(lines::add);
      List<String> repeated =
          Grouping.by(labels, each -> each).values().stream()
              .filter(same -> same.size() > 1 && same.get(0).module().isEmpty())
              .map(same -> same.get(0).serial())
              .filter(serial -> !serial.isEmpty())
              .toList();
      if (!repeated.isEmpty()) {
        lines.add(
            "these serial numbers are in more than one run, and count each time: "
                + Words.quoteAll(repeated));
      }
    }
    return lines;
  }

  private static Item life(List<RunSample> alike) {
    RunSample first = alike.get(0);
    Requirement requirement = first.acceptance.requirement();
    String test =
        test(first.report, String.join("; ", alike.stream().map(RunSample::name).toList()));
    List<Criterion> criteria = first.campaign().stop().criteria();
    String conditions =
        new Plan(first.report.setups().get(0)).summary(first.group())
            + (criteria.isEmpty() ? "" : ". A device fails at: " + Criterion.describeAll(criteria));
    Verdict verdict =
        new Demonstration(requirement, alike.stream().map(RunSample::tested).toList()).verdict();
    List<String> lots =
        alike.stream()
            .flatMap(
                each -> TestSample.members(each.report.status().now(), each.condition).stream())
            .map(device -> device.labels().lot())
            .distinct()
            .toList();
    String mixed =
        lots.size() > 1
            ? " The devices are of "
                + lots.size()
                + " lots, so this holds for their mix and not for each."
            : "";
    String caution =
        first.differsFromPlan()
            ? " The stress or the criteria were not always as planned: see the deviations."
            : "";
    return new Item(
        test,
        conditions,
        requirement.describe(),
        new Verdict(verdict.state(), verdict.detail() + mixed + caution, verdict.needed()));
  }

  private static boolean hasEvent(Report report, Predicate<RunEvent> test) {
    return report.traces().index().recentEvents().events().stream()
        .map(RecentEvents.Logged::event)
        .anyMatch(test);
  }

  private void addOwnItems(Report report) {
    String test = test(report, report.name());
    RunSummary.Snapshot now = report.status().now();
    List<Criterion> limits = report.campaign().finalLimits();
    if (now.acceptance().isEmpty()) {
      String why =
          report.campaign().requirement().isEmpty()
              ? "The campaign states no acceptance, so nothing can be judged."
              : "The run has not begun.";
      items.add(
          new Item(
              test, "", "None is stated", new Verdict(Verdict.State.NOT_DEMONSTRATED, why, 0)));
    } else if (!limits.isEmpty()) {
      items.add(
          new Item(
              test,
              "",
              "After the test, no device has reached: " + Criterion.describeAll(limits),
              report.finalReadouts().verdict(now.devices(), now.acceptance().get().requirement())));
    }
    if (!report.traces().damage().isEmpty()
        || hasEvent(report, event -> event.hasCause(EventCause.Type.RECORDS_LOST))) {
      items.add(
          new Item(
              test,
              "",
              "The record is whole",
              new Verdict(
                  Verdict.State.NOT_DEMONSTRATED,
                  "A part of the run's record is damaged or lost, and may have held a failure.",
                  0)));
    }
  }

  private static String test(Report report, String runs) {
    return kind(report) + " (" + runs + ")";
  }

  static String kind(Report report) {
    return StringUtils.capitalize(report.campaign().stress().name().replaceFirst("^an? ", ""));
  }
}
