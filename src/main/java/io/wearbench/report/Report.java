package io.wearbench.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;

import io.wearbench.base.Bundled;
import io.wearbench.base.Words;
import io.wearbench.campaign.acceptance.FinalReadouts;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.series.TraceReader;
import io.wearbench.report.status.RunStatus;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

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
  public String html() throws IOException {
    RunStarted run = status.run();
    String heading = "Test report: " + run.campaign() + (run.simulated() ? " (simulated)" : "");
    DomContent forecasts =
        section(
            h2("Forecasts against what happened"),
            new ForecastReview(traces.index(), status).html());
    return Html.page(heading, run.simulated(), each(h1(heading), sections(forecasts)));
  }

  /** The campaign as it was last amended. */
  Campaign campaign() {
    return setups.get(setups.size() - 1).campaign();
  }

  /**
   * The limits are those with which the run began, because the requirement was stated with them.
   */
  FinalReadouts finalReadouts() {
    return new FinalReadouts(setups.get(0).campaign(), traces.index());
  }

  /** Everything below the heading. {@code afterLife} follows the section on life. */
  DomContent sections(DomContent afterLife) throws IOException {
    Conditions conditions = new Conditions(setups, traces.index(), status);
    DeviceCharts charts = new DeviceCharts(traces, status);
    Results results = new Results(status);
    List<DomContent> devices = new ArrayList<>();
    for (RunSummary.Device device : status.now().devices()) {
      devices.add(
          div(h3(device.name()), p(results.outcome(device)), Html.charts(charts.of(device)))
              .withClass("device"));
    }
    String chartNote =
        "A line shows the lowest and the highest reading of each range of cycles, so no spike is"
            + " hidden.";
    return each(
        Html.warnings(warnings()),
        facts(),
        section(
            h2("Results"),
            results.table(),
            results.labels(),
            results.lateReadouts(finalReadouts()),
            Html.charts(charts.overview())),
        section(h2("Conditions"), conditions.asSet(), new Measurements(traces, status).html()),
        section(
            h2("Instruments and calibration"), conditions.instruments(), conditions.calibration()),
        section(h2("Life"), life.html()),
        afterLife,
        section(h2("Deviations and events"), new Deviations(this).html()),
        section(h2("Each device"), p(chartNote), each(devices.stream())).withClass("appendix"));
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(traces.damage());
    if (status.run().simulated()) {
      warnings.add(0, "this run is simulated, and says nothing about real devices");
    }
    if (status.state() != RunState.FINISHED) {
      warnings.add(
          "the run has not finished. It is "
              + RunStatus.inWords(status.state())
              + (status.reason().isEmpty() ? "" : ": " + status.reason()));
    }
    return warnings;
  }

  private DomContent facts() {
    RunSummary.Snapshot now = status.now();
    long failed = now.devices().stream().filter(RunSummary.Device::hasFailed).count();
    String cycles = Words.count(now.cycle(), status.agesInSeconds() ? "switching" : "cycle");
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Run", name);
    facts.put("Part", status.run().partNumber());
    facts.put("Devices", now.devices().size() + ", of which " + failed + " failed");
    facts.put(
        "Stress",
        (now.cycle() == 0 ? "" : Html.grouped(cycles) + " in ") + Words.hours(now.stressTimeS()));
    long approach =
        now.devices().stream()
            .mapToLong(device -> device.milestones().approach().cycle())
            .max()
            .orElse(0);
    if (approach > 0) {
      facts.put(
          "Approach",
          "In the first "
              + Words.count(approach, "cycle")
              + " the bench approached this stress. The charts and any verdict leave them out.");
    }
    now.acceptance().ifPresent(stated -> facts.put("Requirement", stated.requirement().describe()));
    status
        .verdict()
        .ifPresent(
            verdict ->
                facts.put(
                    "On the bench",
                    StringUtils.capitalize(verdict.state().words()) + ". " + verdict.detail()));
    facts.put(
        "Period",
        Html.time(status.run().epochMs()) + " to " + Html.time(now.lastEpochMs()) + " UTC");
    facts.put("Recorded by", "Wearbench " + status.run().productVersion());
    facts.put("Written", Html.time(epochMs) + " UTC, by Wearbench " + Bundled.version());
    return Html.facts(facts);
  }
}
