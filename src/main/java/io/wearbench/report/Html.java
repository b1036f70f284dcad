package io.wearbench.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.document;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.style;
import static j2html.TagCreator.sub;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Bundled;
import io.wearbench.base.Words;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Metric;
import io.wearbench.report.charts.AxisLabel;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Figure;
import io.wearbench.report.plot.Scale;
import io.wearbench.report.status.RunStatus;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The building blocks of the report. Every text is escaped. */
final class Html {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private static final String SIMULATED_CSS =
      "@page { @top-center { content: 'SIMULATED: no real device was tested'; font: 8pt sans-serif"
          + " } }";

  private static final Pattern LONG_COUNT =
      Pattern.compile(
          "(?<=\\bcycle )[1-9]\\d{3,17}\\b|(?<![\\w.,-])[1-9]\\d{3,17}(?="
              + " (?:cycles|switchings|times|Hz)\\b)");

  private Html() {}

  /** Returns the rows of a new table, which has only its headings so far. */
  static List<List<String>> newTable(String... headings) {
    return new ArrayList<>(List.of(List.of(headings)));
  }

  /** The first row holds the headings. An empty column is left out. */
  static DomContent grid(List<List<String>> rows) {
    List<List<String>> body = rows.subList(1, rows.size());
    List<Integer> columns =
        IntStream.range(0, rows.get(0).size())
            .filter(column -> body.stream().anyMatch(row -> !row.get(column).isEmpty()))
            .boxed()
            .toList();
    return table(
        thead(
            tr(each(columns, column -> th(heading(rows.get(0).get(column))).attr("scope", "col")))),
        tbody(each(body, row -> tr(each(columns, column -> cell(row.get(column)))))));
  }

  /** A line that is indented further than the line before it begins a list within that line. */
  static DomContent bullets(List<String> lines) {
    List<DomContent> items = new ArrayList<>();
    for (int first = 0, next = 1; first < lines.size(); first = next++) {
      while (next < lines.size() && indent(lines.get(next)) > indent(lines.get(first))) {
        next++;
      }
      items.add(
          li(text(grouped(lines.get(first).strip())), bullets(lines.subList(first + 1, next))));
    }
    return items.isEmpty() ? each() : ul(each(items.stream()));
  }

  /**
   * Puts commas into each count of cycles and each frequency in a text that was written for a
   * terminal.
   */
  static String grouped(String text) {
    return LONG_COUNT
        .matcher(text)
        .replaceAll(count -> Words.grouped(Long.parseLong(count.group())));
  }

  /** Shows each fact with its name before it. */
  static DomContent facts(Map<String, String> facts) {
    return dl(each(facts.entrySet(), fact -> each(dt(fact.getKey()), dd(fact.getValue()))));
  }

  /**
   * A whole page that loads nothing and runs no script. In print, every sheet of a simulation is
   * marked.
   */
  static String page(String heading, boolean simulated, DomContent content) {
    String css = Bundled.read("web/report.css").text() + (simulated ? SIMULATED_CSS : "");
    DomContent head =
        head(
            meta().withCharset("utf-8"),
            meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
            meta()
                .attr("http-equiv", "Content-Security-Policy")
                .withContent("default-src 'none'; style-src 'unsafe-inline'"),
            title(heading),
            style(rawHtml(css)));
    DomContent mark =
        simulated ? div("SIMULATED").withClass("watermark").attr("aria-hidden", "true") : each();
    return document(html(head, body(mark, content)).withLang("en"));
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }

  static DomContent warnings(List<String> lines) {
    return each(
        lines,
        line ->
            p(strong("Warning: "), text(grouped(line) + (line.endsWith(".") ? "" : ".")))
                .withClass("warning"));
  }

  static DomContent charts(List<Chart> charts) {
    return div(each(
            charts,
            chart ->
                div(rawHtml(svg(chart))).attr("role", "img").attr("aria-label", chart.title())))
        .withClass("charts");
  }

  /** Formats a time in UTC. */
  static String time(long epochMs) {
    return TIME.format(Instant.ofEpochMilli(epochMs));
  }

  /** Formats a day in UTC. */
  static String date(long epochMs) {
    return LocalDate.ofInstant(Instant.ofEpochMilli(epochMs), ZoneOffset.UTC).toString();
  }

  /** Formats an amount of stress, in cycles or in hours. */
  static String stress(RunStatus status, Age age) {
    return status.agesInSeconds()
        ? Words.hours(age.timeS())
        : grouped(Words.count(age.cycle(), "cycle"));
  }

  /** Formats a point in a device's life, as a cycle or as a stress time. */
  static String age(RunStatus status, long cycle, double stressTimeS) {
    return status.agesInSeconds() ? Words.hours(stressTimeS) : "cycle " + Words.grouped(cycle);
  }

  /** A long time axis is labelled in hours, and never in days. */
  static Axis axis(AxisLabel caption, double typicalValue) {
    return caption.axis(new Scale.Linear(), Math.min(typicalValue, 86_400));
  }

  /** Returns empty text for null or NaN. */
  static String amount(Metric metric, @Nullable Double value) {
    return value == null || value.isNaN() ? "" : metric.format(value);
  }

  /** A symbol such as V_on gets its subscript. */
  private static DomContent heading(String text) {
    String[] parts = text.split("_| ", 3);
    return text.contains("_")
        ? each(text(parts[0]), sub(parts[1]), text(parts.length > 2 ? " " + parts[2] : ""))
        : text(text);
  }

  /** A short cell does not wrap, so that a number stays with its unit. */
  private static DomContent cell(String text) {
    return td(text).withCondClass(text.length() <= 20, "short");
  }

  /** The result can be inserted as raw HTML, because the canvas escapes its own text. */
  private static String svg(Chart chart) {
    try {
      return new String(new Figure(List.of(chart), 460, 350).svg(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
