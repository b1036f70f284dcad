package io.wearbench.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.sub;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Words;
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
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The building blocks of the report. Every text is escaped. */
final class Html {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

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

  static DomContent bullets(List<String> lines) {
    return lines.isEmpty()
        ? each()
        : ul(each(lines, line -> li(line.strip()).withCondClass(line.startsWith(" "), "within")));
  }

  static DomContent warnings(List<String> lines) {
    return each(
        lines,
        line ->
            p(strong("Warning: "), text(line + (line.endsWith(".") ? "" : ".")))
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

  /** Formats a point in a device's life, as a cycle or as a stress time. */
  static String age(RunStatus status, long cycle, double stressTimeS) {
    return status.agesInSeconds() ? Words.hours(stressTimeS) : "cycle " + cycle;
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
