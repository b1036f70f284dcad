package io.wearbench.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.document;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;

import io.wearbench.base.Bundled;
import io.wearbench.base.Words;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.data.series.RecentEvents;
import io.wearbench.data.series.TraceReader;
import io.wearbench.report.status.NearestLimit;
import io.wearbench.report.status.RunStatus;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The report of a run, as one HTML file that loads nothing and contains no script.
 *
 * @param name the name of the run's folder
 * @param setups the files that the run began with, and then the files of each amendment
 * @param epochMs when the report is written
 */
public record Report(
    String name,
    RunStatus status,
    List<Setup> setups,
    TraceReader traces,
    LifeSection life,
    long epochMs) {
  private static final String SIMULATED_CSS =
      "@page { @top-center { content: 'SIMULATED: no real device was tested';"
          + " font: 8pt sans-serif } }";
  private static final Set<RunEvent.Kind> DEVIATIONS =
      Set.of(
          RunEvent.Kind.DEVIATION,
          RunEvent.Kind.DEVICE_ADDED,
          RunEvent.Kind.REGULATION,
          RunEvent.Kind.HOLD,
          RunEvent.Kind.TRIP,
          RunEvent.Kind.UNSAFE,
          RunEvent.Kind.PAUSED,
          RunEvent.Kind.STOPPED,
          RunEvent.Kind.INTERRUPTED,
          RunEvent.Kind.RESUMED,
          RunEvent.Kind.FAILED,
          RunEvent.Kind.CYCLE_LOST,
          RunEvent.Kind.JOURNAL_REPAIRED,
          RunEvent.Kind.BAD_READING);

  /** Events that the report shows elsewhere, or that only follow from another event. */
  private static final Set<RunEvent.Kind> ROUTINE =
      Set.of(
          RunEvent.Kind.INSTRUMENT,
          RunEvent.Kind.BASELINE,
          RunEvent.Kind.READINGS,
          RunEvent.Kind.SAFE_STATE);

  public String html() throws IOException {
    ChartIndex index = traces.index();
    RunStarted run = status.run();
    String heading = "Test report: " + run.campaign() + (run.simulated() ? " (simulated)" : "");
    Conditions conditions = new Conditions(setups, index, status);
    DeviceCharts charts = new DeviceCharts(traces, status);
    List<DomContent> devices = new ArrayList<>();
    for (RunSummary.Device device : status.now().devices()) {
      devices.add(
          div(h3(device.name()), p(outcome(device)), Html.charts(charts.of(device)))
              .withClass("device"));
    }
    String css = Bundled.read("web/report.css").text() + (run.simulated() ? SIMULATED_CSS : "");
    DomContent head =
        head(
            meta().withCharset("utf-8"),
            meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
            meta()
                .attr("http-equiv", "Content-Security-Policy")
                .withContent("default-src 'none'; style-src 'unsafe-inline'"),
            title(heading),
            style(rawHtml(css)));
    DomContent measurements = new Measurements(traces, status).html();
    DomContent forecasts = new ForecastReview(index, status).html();
    String chartNote =
        "A line shows the lowest and the highest reading of each range of cycles, so no spike is"
            + " hidden.";
    DomContent body =
        body(
            h1(heading),
            Html.warnings(warnings()),
            facts(),
            section(h2("Results"), results(), Html.charts(charts.overview())),
            section(h2("Conditions"), conditions.asSet(), measurements),
            section(
                h2("Instruments and calibration"),
                conditions.instruments(),
                conditions.calibration()),
            section(h2("Life"), life.html()),
            section(h2("Forecasts against what happened"), forecasts),
            section(h2("Deviations and events"), conditions.deviations(), events()),
            section(h2("Each device"), p(chartNote), each(devices.stream())).withClass("appendix"));
    return document(TagCreator.html(head, body).withLang("en"));
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(traces.damage());
    if (status.run().simulated()) {
      warnings.add(0, "this run is simulated, and says nothing about real devices");
    }
    if (status.state() != RunState.FINISHED) {
      warnings.add(
          "the run has not finished. Its state is '"
              + Words.key(status.state())
              + "'"
              + (status.reason().isEmpty() ? "" : ": " + status.reason()));
    }
    return warnings;
  }

  private DomContent facts() {
    RunSummary.Snapshot now = status.now();
    List<RunSummary.Device> devices = now.devices();
    String parts =
        setups.stream()
            .flatMap(setup -> setup.campaign().groups().stream())
            .map(group -> group.part().number())
            .distinct()
            .collect(Collectors.joining(", "));
    long failed =
        devices.stream().filter(device -> device.end() != null && device.end().failed()).count();
    String cycles = Words.count(now.cycle(), status.agesInSeconds() ? "switching" : "cycle");
    String period = Html.time(status.run().epochMs()) + " to " + Html.time(now.lastEpochMs());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Run", name);
    facts.put("Part", parts);
    facts.put("Devices", devices.size() + ", of which " + failed + " failed");
    facts.put("Stress", (now.cycle() == 0 ? "" : cycles + " in ") + Words.hours(now.stressTimeS()));
    facts.put("Period", period + " UTC");
    facts.put("Recorded by", "Wearbench " + status.run().productVersion());
    facts.put("Written", Html.time(epochMs) + " UTC, by Wearbench " + Bundled.version());
    return dl(each(facts.entrySet(), fact -> each(dt(fact.getKey()), dd(fact.getValue()))));
  }

  private DomContent results() {
    String cycles = status.agesInSeconds() ? "Switchings" : "Cycles";
    List<List<String>> rows =
        Html.newTable(
            "Device",
            cycles,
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
              status.now().cycle() == 0 ? "" : Long.toString(device.cycles()),
              Words.hours(device.age().timeS()),
              end == null ? "under test" : outcomeWord(end),
              NearestLimit.of(device).map(NearestLimit::describe).orElse(""),
              end == null ? "" : end.detail(),
              end == null ? "" : end.mechanism()));
    }
    return Html.grid(rows);
  }

  private static String outcomeWord(DeviceEnded end) {
    if (end.failed()) {
      return "failed";
    }
    return end.reason().equals(DeviceEnded.RETIRED) ? "retired" : "survived";
  }

  private String outcome(RunSummary.Device device) {
    DeviceEnded end = device.end();
    String age =
        status.agesInSeconds()
            ? Words.hours(device.age().timeS())
            : Words.count(device.cycles(), "cycle");
    if (end == null) {
      String outlook =
          device.forecast() == null ? "" : " Life left: " + status.outlook(device) + ".";
      return "Still under test after " + age + "." + outlook;
    }
    return (end.failed() ? "Failed after " : "Left the test after ")
        + age
        + ": "
        + (end.mechanism().isEmpty()
            ? end.detail() + "."
            : end.evidence()
                + ". Likely mechanism: "
                + end.mechanism()
                + ", judged from these readings and not by failure analysis.");
  }

  private DomContent events() {
    RecentEvents log = traces.index().recentEvents();
    Map<RunEvent.Kind, Long> counts = log.counts();
    List<List<String>> rows = Html.newTable("Time (UTC)", "Kind", "What happened");
    for (RecentEvents.Logged logged : log.events()) {
      RunEvent event = logged.event();
      if (!ROUTINE.contains(event.kind())) {
        rows.add(List.of(Html.time(event.epochMs()), label(event.kind()), event.message()));
      }
    }
    List<String> deviations = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    counts.forEach(
        (kind, count) -> {
          if (DEVIATIONS.contains(kind)) {
            deviations.add(count + " × " + label(kind));
          }
          if (count > RecentEvents.MAX_PER_KIND && !ROUTINE.contains(kind)) {
            warnings.add(
                "of %s events of the kind '%s', the last %s are listed. 'export --table events' gives all"
                    .formatted(count, label(kind), RecentEvents.MAX_PER_KIND));
          }
        });
    String summary =
        deviations.isEmpty()
            ? "The run had no hold, trip, pause or change."
            : "Deviations from an uninterrupted run: " + String.join(", ", deviations) + ".";
    return each(p(summary), Html.warnings(warnings), Html.grid(rows));
  }

  private static String label(RunEvent.Kind kind) {
    return Words.key(kind).replace('_', ' ');
  }
}
