package io.wearbench.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.base.Bundled;
import io.wearbench.base.Words;
import io.wearbench.campaign.acceptance.Verdict;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A lot's report for its customer: one page with the verdict, and then the record of each run. */
public record QualificationReport(Qualification qualification, Optional<MissionStudy> mission) {
  private static final int FRONT_RUNS = 4;
  private static final int FRONT_DEVIATIONS = 5;

  // The lists of the first page share this many lines of small print. A letter page is the
  // shortest.
  private static final double FRONT_LINES = 24;
  private static final double LINES_PER_RUN = 1.4;

  // So many characters fit into a line of a deviation, and into the columns of a requirement.
  private static final int DEVIATION_WIDTH = 110;
  private static final double TEST_WIDTH = 42;
  private static final double REQUIREMENT_WIDTH = 22;
  private static final double EVIDENCE_WIDTH = 34;

  public String html() throws IOException {
    List<Report> reports = qualification.reports();
    boolean simulated = reports.get(0).status().run().simulated();
    String heading =
        "Qualification report: "
            + Words.listed(qualification.partNumbers())
            + (simulated ? " (simulated)" : "");
    int frontItems = countFrontItems();
    List<DomContent> pages =
        new ArrayList<>(List.of(front(heading, simulated, frontItems), continued(frontItems)));
    mission.ifPresent(study -> pages.add(new MissionSection(study).html()));
    for (Report report : reports) {
      // A verdict rests on what was measured, so the forecasts are left out.
      pages.add(
          div(h1(Qualification.kind(report) + ": " + report.name()), report.sections(each()))
              .withClass("run"));
    }
    return Html.page(heading, simulated, each(pages.stream()));
  }

  private DomContent front(String heading, boolean simulated, int frontItems) {
    List<Qualification.Item> items = worstFirst();
    List<String> deviations = qualification.deviations();
    List<Report> reports = qualification.reports();
    return div(
            h1(heading),
            Html.warnings(
                simulated
                    ? List.of(
                        "the devices are simulated, so this report says nothing about real ones")
                    : List.of()),
            p(
                    strong("Verdict: " + qualification.state().result().toUpperCase(Locale.ROOT)),
                    text(
                        " "
                            + summary()
                            + (deviations.isEmpty() ? "" : " Read the deviations below.")))
                .withClass("verdict"),
            h2("Requirements"),
            requirements(first(items, frontItems)),
            more(items, frontItems),
            h2("Samples"),
            samples(first(reports, FRONT_RUNS)),
            more(reports, FRONT_RUNS),
            h2("Deviations"),
            deviations.isEmpty()
                ? p("None. No run was interrupted or changed, and no device was taken out.")
                : Html.bullets(
                    first(deviations, FRONT_DEVIATIONS).stream()
                        .map(line -> StringUtils.abbreviate(line, "…", DEVIATION_WIDTH))
                        .toList()),
            more(deviations, FRONT_DEVIATIONS),
            h2("Signatures"),
            table(
                    tr(th(), th("Name"), th("Date"), th("Signature")),
                    each(
                        List.of("Tested by", "Approved by"),
                        role -> tr(td(role), td(), td(), td())))
                .withClass("signatures"),
            p(
                "Written on %s UTC by Wearbench %s."
                    .formatted(Html.time(reports.get(0).epochMs()), Bundled.version())))
        .withClass("front");
  }

  /**
   * How many requirements leave room on the first page for the place to sign. At least one does.
   */
  private int countFrontItems() {
    double lines =
        LINES_PER_RUN * Math.min(FRONT_RUNS, qualification.reports().size())
            + Math.min(FRONT_DEVIATIONS, qualification.deviations().size());
    int count = 0;
    for (Qualification.Item item : worstFirst()) {
      double test =
          Math.ceil(item.test().length() / TEST_WIDTH)
              + Math.ceil(item.conditions().length() / TEST_WIDTH);
      lines +=
          Math.max(
              test,
              Math.ceil(
                  Math.max(
                      item.requirement().length() / REQUIREMENT_WIDTH,
                      item.verdict().detail().length() / EVIDENCE_WIDTH)));
      count += lines <= FRONT_LINES ? 1 : 0;
    }
    return Math.max(1, count);
  }

  /** The method, and in full each list that the first page has shortened. */
  private DomContent continued(int frontItems) {
    List<String> deviations = qualification.deviations();
    boolean shortened =
        deviations.size() > FRONT_DEVIATIONS
            || deviations.stream().anyMatch(line -> line.length() > DEVIATION_WIDTH);
    return div(
            qualification.items().size() > frontItems
                ? each(h2("All requirements"), requirements(worstFirst()))
                : each(),
            qualification.reports().size() > FRONT_RUNS
                ? each(h2("All samples"), samples(qualification.reports()))
                : each(),
            shortened ? each(h2("All deviations"), Html.bullets(deviations)) : each(),
            h2("How the verdict is reached"),
            Html.bullets(
                List.of(
                    "The verdict rests on what was measured, and never on a forecast. Each"
                        + " requirement was stated before its test began.",
                    "If a requirement names a reliability R at a life L with a confidence C, then n"
                        + " devices are tested to the length t for which n · (t / L)^β · ln R ="
                        + " ln(1 − C), and for at least L. The Weibull shape β is an assumption"
                        + " from earlier tests. If the true shape is lower, a test longer than L"
                        + " proves less than is stated.",
                    "A requirement is passed if no device fails within that length. Later failures"
                        + " do not change that. It is failed if a device fails within the required"
                        + " life. In every other case it is open.",
                    "An excluded device does not count, and the other devices make up for it."
                        + " Cycles in which the bench was still approaching its stress do not"
                        + " count.",
                    "The result holds at the tested stress. It does not give the life in an"
                        + " application, and does not state conformity with a standard.")),
            h2("Symbols"),
            Html.facts(symbols()))
        .withClass("run");
  }

  private static Map<String, String> symbols() {
    Map<String, String> symbols = new LinkedHashMap<>();
    symbols.put("T_j, ΔT_j", "The junction's temperature, and its swing in one cycle");
    symbols.put(
        "V_on, R_DS(on)",
        "The voltage and the resistance of the conducting device, at the end of the heating");
    symbols.put("R_th", "The thermal resistance from the junction to the cooling");
    symbols.put("V_th", "The gate's threshold voltage");
    symbols.put("I_GSS, I_DSS", "The leakage currents of the gate and of the drain");
    symbols.put("Read-out", "A measurement of a device at rest, between periods of stress");
    symbols.put(
        "Baseline",
        "A device's own value at the start. A limit with a sign, such as +5 %, counts from it.");
    return symbols;
  }

  private String summary() {
    Map<String, Long> counts =
        qualification.items().stream()
            .collect(
                Collectors.groupingBy(
                    item -> item.verdict().state().result(), Collectors.counting()));
    int all = qualification.items().size();
    if (qualification.state() == Verdict.State.DEMONSTRATED) {
      return all == 1 ? "The requirement is met." : "All " + all + " requirements are met.";
    }
    return "Requirements met: %s. Failed: %s. Still open: %s."
        .formatted(
            counts.getOrDefault("pass", 0L),
            counts.getOrDefault("fail", 0L),
            counts.getOrDefault("open", 0L));
  }

  private List<Qualification.Item> worstFirst() {
    return qualification.items().stream()
        .sorted(Comparator.comparing(item -> item.verdict().state()))
        .toList();
  }

  private static DomContent requirements(List<Qualification.Item> items) {
    return table(
            thead(tr(th("Test"), th("Requirement"), th("Verdict"), th("Evidence"))),
            tbody(
                each(
                    items,
                    item ->
                        tr(
                            td(strong(item.test()), div(Html.grouped(item.conditions()))),
                            td(item.requirement()),
                            td(strong(item.verdict().state().result())).withClass("short"),
                            td(item.verdict().detail())))))
        .withClass("requirements");
  }

  private static DomContent samples(List<Report> reports) {
    List<List<String>> rows =
        Html.newTable(
            "Run",
            "Lots",
            "Devices",
            "Failed in test",
            "Excluded",
            "Tested for",
            "Current",
            "ΔT_j at first",
            "Ended");
    for (Report report : reports) {
      List<RunSummary.Device> devices = report.status().now().devices();
      String lots =
          devices.stream()
              .map(device -> device.labels().lot())
              .filter(lot -> !lot.isEmpty())
              .distinct()
              .collect(Collectors.joining(", "));
      Age longest =
          devices.stream()
              .map(device -> device.age().since(device.milestones().approach()))
              .max(Comparator.comparingDouble(Age::timeS))
              .orElse(Age.ZERO);
      rows.add(
          List.of(
              report.name(),
              lots.isEmpty() ? "not stated" : lots,
              String.valueOf(devices.size()),
              String.valueOf(devices.stream().filter(RunSummary.Device::hasFailed).count()),
              String.valueOf(devices.stream().filter(RunSummary.Device::isExcluded).count()),
              Html.stress(report.status(), longest),
              atFirst(report, Signal.I_SET),
              atFirst(report, Signal.DELTA_TJ),
              report.status().controlled()
                  ? "still running"
                  : Html.date(report.status().now().lastEpochMs())));
    }
    return Html.grid(rows);
  }

  /** The range of the devices' values after the run-in. Empty if the run has no such signal. */
  private static String atFirst(Report report, Signal signal) {
    DoubleSummaryStatistics values =
        report.status().now().devices().stream()
            .flatMap(
                device ->
                    Stream.ofNullable(
                        report.traces().index().initialValues(device.name()).get(signal)))
            .mapToDouble(value -> value)
            .summaryStatistics();
    String range =
        Stream.of(values.getMin(), values.getMax())
            .map(value -> Words.figures(value, 3))
            .distinct()
            .collect(Collectors.joining(" to "));
    return values.getCount() == 0 ? "" : range + " " + signal.dimension().unit();
  }

  private static <T> List<T> first(List<T> all, int count) {
    return all.subList(0, Math.min(count, all.size()));
  }

  private static DomContent more(List<?> all, int shown) {
    return all.size() <= shown
        ? each()
        : p("The following pages list these and " + (all.size() - shown) + " more.");
  }
}
