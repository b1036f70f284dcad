package io.wearbench.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;

import io.wearbench.base.Words;
import io.wearbench.campaign.acceptance.FinalReadouts;
import io.wearbench.campaign.settings.Criterion;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceLabels;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.report.status.NearestLimit;
import io.wearbench.report.status.RunStatus;
import j2html.tags.DomContent;
import java.util.List;

/** The parts of the report that say what became of each device. */
record Results(RunStatus status) {
  DomContent table() {
    List<List<String>> rows =
        Html.newTable(
            "Device",
            "Group",
            status.agesInSeconds() ? "Switchings" : "Cycles",
            "Stress time",
            "Outcome",
            "Way to limit",
            "Why it ended",
            "Likely mechanism");
    for (RunSummary.Device device : status.now().devices()) {
      DeviceEnded end = device.end();
      rows.add(
          List.of(
              device.name(),
              device.group(),
              status.now().cycle() == 0 ? "" : Words.grouped(device.cycles()),
              Words.hours(device.age().timeS()),
              outcomeWords(device),
              wayToLimit(device),
              end == null ? "" : detail(end),
              end == null ? "" : mechanism(end)));
    }
    boolean hasWay =
        status.now().devices().stream().anyMatch(device -> NearestLimit.of(device).isPresent());
    return each(
        Html.grid(rows),
        hasWay
            ? p(
                "The way to the limit is 0 % for a new device, and 100 % at the nearest failure"
                    + " criterion.")
            : each());
  }

  DomContent labels() {
    List<List<String>> rows = Html.newTable("Device", "Lot", "Serial number", "Module");
    for (RunSummary.Device device : status.now().devices()) {
      DeviceLabels labels = device.labels();
      if (!labels.equals(DeviceLabels.NONE)) {
        rows.add(List.of(device.name(), labels.lot(), labels.serial(), labels.module()));
      }
    }
    return rows.size() == 1 ? each() : each(h3("Where the devices come from"), Html.grid(rows));
  }

  DomContent lateReadouts(FinalReadouts late) {
    List<List<String>> rows =
        Html.newTable("Device", "Read-out", "Read at", "When new", "Value", "Fails at", "Result");
    for (RunSummary.Device device : status.now().devices()) {
      for (FinalReadouts.LateReading reading : late.all(device)) {
        Signal parameter = reading.parameter();
        List<Criterion> own =
            late.limits().stream().filter(each -> each.metric().equals(parameter)).toList();
        String result =
            reading.replaced()
                ? "replaced by a later value"
                : reading.isBeyond(own)
                    ? "BEYOND THE LIMIT"
                    : reading.isJudgedBy(own) ? "within the limit" : "not judged";
        rows.add(
            List.of(
                device.name(),
                parameter.label(),
                Html.age(status, reading.age().cycle(), reading.age().timeS()),
                Html.amount(parameter, reading.start()),
                parameter.format(reading.value()),
                own.isEmpty() ? "no limit stated" : Criterion.describeAll(own),
                result));
      }
    }
    return rows.size() == 1 ? each() : each(h3("Read-outs on other instruments"), Html.grid(rows));
  }

  /** A sentence for the device's own page. */
  String outcome(RunSummary.Device device) {
    DeviceEnded end = device.end();
    if (end == null) {
      return "Still under test after "
          + age(device.age())
          + "."
          + (device.forecast() == null
              ? ""
              : " Forecast of the life left: " + status.outlook(device) + ".");
    }
    if (!end.failed()) {
      return "Left the test after " + age(device.age()) + ": " + detail(end) + ".";
    }
    String when =
        isBetweenReadouts(device)
            ? "Failed between the read-outs at " + age(device.failedAfter()) + " and "
            : "Failed after ";
    boolean hasMechanism = !end.mechanism().isEmpty() && !end.mechanism().equals("unknown");
    return when
        + age(device.age())
        + ": "
        + (end.evidence().isEmpty() ? end.detail() : end.evidence())
        + "."
        + (hasMechanism
            ? " Likely mechanism: "
                + mechanism(end)
                + ", judged from these readings and not by failure analysis."
            : "");
  }

  private String outcomeWords(RunSummary.Device device) {
    DeviceEnded end = device.end();
    if (end == null) {
      return "under test";
    }
    if (end.failed()) {
      return isBetweenReadouts(device)
          ? "failed between " + age(device.failedAfter()) + " and " + age(device.age())
          : "failed";
    }
    if (end.excluded()) {
      return "excluded";
    }
    return (end.reason().equals(DeviceEnded.RETIRED) ? "retired" : "survived")
        + (device.needsRuling() ? " after it tripped the bench" : "");
  }

  /** A sudden failure has nothing to do with the limits that the readings were approaching. */
  private static String wayToLimit(RunSummary.Device device) {
    return NearestLimit.of(device)
        .filter(limit -> !device.hasFailed() || limit.share() >= 1)
        .map(NearestLimit::describe)
        .orElse("");
  }

  private static boolean isBetweenReadouts(RunSummary.Device device) {
    return !device.failedAfter().equals(device.age());
  }

  private static String detail(DeviceEnded end) {
    return (end.ruled() ? "the tester's finding: " : "") + end.detail();
  }

  private static String mechanism(DeviceEnded end) {
    return end.mechanism().replace('-', ' ');
  }

  private String age(Age age) {
    return Html.stress(status, age);
  }
}
