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
import io.wearbench.data.series.Traces;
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
 * The whole file. It loads nothing and holds no script.
 *
 * @param name that of the run's folder
 * @param setups the files that the run began with, and then those of each amendment
 * @param epochMs when it is written
 */
public record Report(
    String name,
    RunStatus status,
    List<Setup> setups,
    Traces traces,
    LifeSection life,
    long epochMs) {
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

  /** These stand elsewhere in the report, or only follow from another event. */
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
    return document(
        TagCreator.html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    meta()
                        .attr("http-equiv", "Content-Security-Policy")
                        .withContent("default-src 'none'; style-src 'unsafe-inline'"),
                    title(heading),
                    style(
                        rawHtml(
                            Bundled.read("web/report.css").text()
                                + (run.simulated()
                                    ? "@page { @top-center { content: 'SIMULATED: no real device"
                                        + " was tested'; font: 8pt sans-serif } }"
                                    : "")))),
                body(
                    h1(heading),
                    Html.warnings(caveats()),
                    facts(),
                    section(h2("Results"), results(), Html.charts(charts.overview())),
                    section(
                        h2("Conditions"),
                        conditions.asSet(),
                        new Measurements(traces, status).html()),
                    section(
                        h2("Instruments and calibration"),
                        conditions.instruments(),
                        conditions.calibration()),
                    section(h2("Life"), life.html()),
                    section(
                        h2("Forecasts against what happened"),
                        new ForecastReview(index, status).html()),
                    section(h2("Deviations and events"), conditions.departures(), events()),
                    section(
                            h2("Each device"),
                            p(
                                "A line shows the lowest and the highest reading of each stretch of"
                                    + " cycles, so no spike is hidden."),
                            each(devices.stream()))
                        .withClass("appendix")))
            .withLang("en"));
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>(traces.damage());
    if (status.run().simulated()) {
      caveats.add(0, "this run is simulated, and says nothing of real devices");
    }
    if (status.state() != RunState.FINISHED) {
      caveats.add(
          "the run has not finished. Its state is '"
              + Words.key(status.state())
              + "'"
              + (status.reason().isEmpty() ? "" : ": " + status.reason()));
    }
    return caveats;
  }

  private DomContent facts() {
    List<RunSummary.Device> devices = status.now().devices();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Run", name);
    facts.put(
        "Part",
        setups.stream()
            .flatMap(setup -> setup.campaign().groups().stream())
            .map(group -> group.part().number())
            .distinct()
            .collect(Collectors.joining(", ")));
    facts.put(
        "Devices",
        devices.size()
            + ", of which "
            + devices.stream()
                .filter(device -> device.end() != null && device.end().failed())
                .count()
            + " failed");
    facts.put(
        "Stress",
        (status.now().cycle() == 0
                ? ""
                : Words.count(status.now().cycle(), status.isInTime() ? "switching" : "cycle")
                    + " in ")
            + Html.stress(status.now().stressTimeS()));
    facts.put(
        "Period",
        Html.time(status.run().epochMs())
            + " to "
            + Html.time(status.now().lastEpochMs())
            + " UTC");
    facts.put("Recorded by", "Wearbench " + status.run().productVersion());
    facts.put("Written", Html.time(epochMs) + " UTC, by Wearbench " + Bundled.version());
    return dl(each(facts.entrySet(), fact -> each(dt(fact.getKey()), dd(fact.getValue()))));
  }

  private DomContent results() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Device",
            status.isInTime() ? "Switchings" : "Cycles",
            "Stress time",
            "Outcome",
            "Why it ended",
            "Likely mechanism"));
    for (RunSummary.Device device : status.now().devices()) {
      DeviceEnded end = device.end();
      rows.add(
          List.of(
              device.name(),
              status.now().cycle() == 0 ? "" : Long.toString(device.cycles()),
              Html.stress(device.age().timeS()),
              end == null
                  ? "under test"
                  : end.failed()
                      ? "failed"
                      : end.reason().equals(DeviceEnded.RETIRED) ? "retired" : "survived",
              end == null ? "" : end.detail(),
              end == null ? "" : end.mechanism()));
    }
    return Html.grid(rows);
  }

  private String outcome(RunSummary.Device device) {
    DeviceEnded end = device.end();
    String age =
        status.isInTime()
            ? Html.stress(device.age().timeS())
            : Words.count(device.cycles(), "cycle");
    if (end == null) {
      return "Still under test after " + age + ".";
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
    RecentEvents log = traces.index().log();
    Map<RunEvent.Kind, Long> counts = log.counts();
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Time (UTC)", "Kind", "What happened")));
    log.events().stream()
        .map(RecentEvents.Logged::event)
        .filter(event -> !ROUTINE.contains(event.kind()))
        .forEach(
            event ->
                rows.add(
                    List.of(Html.time(event.epochMs()), words(event.kind()), event.message())));
    String deviations =
        counts.entrySet().stream()
            .filter(count -> DEVIATIONS.contains(count.getKey()))
            .map(count -> count.getValue() + " × " + words(count.getKey()))
            .collect(Collectors.joining(", "));
    return each(
        p(
            deviations.isEmpty()
                ? "The run went on without a hold, a trip, a pause or a change."
                : "Departures from an unbroken run: " + deviations + "."),
        Html.warnings(
            counts.entrySet().stream()
                .filter(
                    count ->
                        count.getValue() > RecentEvents.MOST_OF_A_KIND
                            && !ROUTINE.contains(count.getKey()))
                .map(
                    count ->
                        "of "
                            + count.getValue()
                            + " events of the kind '"
                            + words(count.getKey())
                            + "', the last "
                            + RecentEvents.MOST_OF_A_KIND
                            + " are listed. 'export --table events' gives all")
                .toList()),
        Html.grid(rows));
  }

  private static String words(RunEvent.Kind kind) {
    return Words.key(kind).replace('_', ' ');
  }
}
