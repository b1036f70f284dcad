package io.wearbench.report.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** Lays one chart out and draws it. */
final class Panel {
  /** The first colours are Tol's vibrant and muted sets, which suit colour-blind readers. */
  private static final int[] PALETTE = {
    0x0077bb, 0xcc3311, 0x009988, 0xddaa33, 0x882255, 0x33bbee, 0x999933, 0xee3377, 0x332288,
    0x117733, 0xaa4499, 0x888888, 0xee7733, 0x663300, 0xcc6677, 0x88ccaa
  };

  private static final int INK = 0x222222;
  private static final int GREY = 0x5a5a5a;
  private static final int GRID = 0xe3e3e3;
  private static final double TEXT = 12;
  private static final double EDGE = 14;
  private static final double ROW = 17;
  private static final double KEY = 26;
  private static final double NOTE_ROW = 14;
  private static final double NOTE_LETTER_WIDTH = 6;
  private static final double LONGEST_NAME = 220;
  private static final int MAX_LEGEND_ROWS = 5;

  /** The letter width over the font size for DejaVu Sans, a wide font. SVG cannot measure text. */
  private static final double LETTER_WIDTH = 0.6;

  private final Canvas canvas;
  private final Chart chart;
  private final Xy origin;
  private final Xy panelSize;
  private final AxisRange xRange;
  private final AxisRange yRange;
  private final List<List<Mark>> legend = new ArrayList<>();
  private final List<Scale.Tick> yTicks;
  private final Xy corner;
  private final Xy size;

  Panel(Canvas canvas, Chart chart, Xy origin, Xy panelSize) {
    this.panelSize = panelSize;
    this.canvas = canvas;
    this.chart = chart;
    this.origin = origin;
    List<Xy> framed =
        chart.marks().stream()
            .filter(Mark::framed)
            .flatMap(mark -> mark.points().stream())
            .toList();
    xRange = AxisRange.over(chart.x(), framed.stream().mapToDouble(Xy::x));
    yRange = AxisRange.over(chart.y(), framed.stream().mapToDouble(Xy::y));
    double used = Double.POSITIVE_INFINITY;
    for (Mark mark : chart.marks().stream().filter(each -> !each.name().isEmpty()).toList()) {
      if (used + entryWidth(mark) > panelSize.x() - 2 * EDGE) {
        legend.add(new ArrayList<>());
        used = 0;
      }
      legend.get(legend.size() - 1).add(mark);
      used += entryWidth(mark);
    }
    double top = 40 + NOTE_ROW * notes().size();
    double height = panelSize.y() - top - 56 - ROW * Math.min(MAX_LEGEND_ROWS, legend.size());
    yTicks = yRange.ticks(tick -> TEXT / height);
    DoubleStream widths =
        yTicks.stream().mapToDouble(tick -> width(truncate(tick.text(), LONGEST_NAME)));
    double left = EDGE + (chart.y().label().isEmpty() ? 8 : 30) + widths.max().orElse(0);
    corner = new Xy(origin.x() + left, origin.y() + top);
    size = new Xy(panelSize.x() - left - 2 * EDGE, height);
  }

  void draw() {
    String title = truncate(chart.title(), (panelSize.x() - 2 * EDGE) * 0.82);
    canvas.text(title, onPanel(EDGE, 24), new Canvas.TextStyle(14, 0, true, false), INK);
    for (int row = 0; row < notes().size(); row++) {
      canvas.text(
          notes().get(row), onPanel(EDGE, 42 + row * NOTE_ROW), Canvas.TextStyle.of(11, 0), GREY);
    }
    drawAxes();
    List<Mark> marks = chart.marks().stream().sorted(Comparator.comparing(Mark::kind)).toList();
    canvas.clipped(corner, size, () -> marks.forEach(mark -> draw(mark, pixels(mark))));
    var frame = List.of(inFrame(0, 0), inFrame(1, 0), inFrame(1, 1), inFrame(0, 1), inFrame(0, 0));
    canvas.line(frame, GREY, 1, false);
    drawLegend();
  }

  private List<String> notes() {
    String note = chart.note().replaceAll("\\p{Cc}", " ");
    int lineLength = (int) ((panelSize.x() - 2 * EDGE) / NOTE_LETTER_WIDTH);
    return WordUtils.wrap(note, lineLength, "\n", true).lines().limit(4).toList();
  }

  private void drawAxes() {
    for (Scale.Tick tick : xRange.ticks(each -> (width(each.text()) + 6) / size.x())) {
      double fraction = xRange.fraction(tick.value());
      canvas.line(List.of(inFrame(fraction, 0), inFrame(fraction, 1)), GRID, 1, false);
      canvas.text(
          tick.text(), moved(inFrame(fraction, 0), 0, 17), Canvas.TextStyle.of(TEXT, 0.5), INK);
    }
    for (Scale.Tick tick : yTicks) {
      double fraction = yRange.fraction(tick.value());
      canvas.line(List.of(inFrame(0, fraction), inFrame(1, fraction)), GRID, 1, false);
      String label = truncate(tick.text(), LONGEST_NAME);
      canvas.text(label, moved(inFrame(0, fraction), -6, 4), Canvas.TextStyle.of(TEXT, 1), INK);
    }
    String xLabel = truncate(chart.x().label(), size.x());
    canvas.text(xLabel, moved(inFrame(0.5, 0), 0, 37), Canvas.TextStyle.of(13, 0.5), INK);
    String yLabel = truncate(chart.y().label(), size.y() + 30);
    Xy yLabelAt = new Xy(origin.x() + EDGE + 11, inFrame(0, 0.5).y());
    canvas.text(yLabel, yLabelAt, new Canvas.TextStyle(13, 0.5, false, true), INK);
  }

  private void drawLegend() {
    for (int row = 0; row < Math.min(MAX_LEGEND_ROWS, legend.size()); row++) {
      List<Mark> entries = legend.get(row);
      double length = entries.stream().mapToDouble(Panel::entryWidth).sum();
      Xy at = new Xy(origin.x() + (panelSize.x() - length) / 2, inFrame(0, 0).y() + 55 + row * ROW);
      for (Mark mark : entries) {
        draw(
            mark,
            switch (mark.kind()) {
              case BAND, BAR ->
                  List.of(moved(at, 0, -5), moved(at, 20, -5), moved(at, 20, 5), moved(at, 0, 5));
              case THIN_LINE, DASHED_LINE, LINE -> List.of(at, moved(at, 20, 0));
              case DOTS, ARROWS_RIGHT, ARROWS_UP -> List.of(moved(at, 14, 0));
            });
        canvas.text(
            truncate(mark.name(), LONGEST_NAME),
            moved(at, KEY, 4),
            Canvas.TextStyle.of(TEXT, 0),
            INK);
        at = moved(at, entryWidth(mark), 0);
      }
    }
  }

  /** Points that fall on one pixel are drawn once, so a file does not grow with its table. */
  private List<Xy> pixels(Mark mark) {
    Set<Xy> taken = new HashSet<>();
    boolean separate = mark.kind().compareTo(Mark.Kind.DOTS) >= 0;
    return mark.points().stream()
        .map(point -> inFrame(xRange.fraction(point.x()), yRange.fraction(point.y())))
        .filter(point -> !Double.isNaN(point.x() + point.y()))
        .filter(point -> !separate || taken.add(new Xy(Math.rint(point.x()), Math.rint(point.y()))))
        .toList();
  }

  private void draw(Mark mark, List<Xy> points) {
    if (points.isEmpty()) {
      return;
    }
    int colour = mark.colour() == Mark.INK ? INK : PALETTE[mark.colour() % PALETTE.length];
    switch (mark.kind()) {
      case BAND -> canvas.polygon(points, colour, 0.14);
      case BAR -> canvas.polygon(points, colour, 0.8);
      case THIN_LINE -> canvas.line(points, colour, 0.8, false);
      case DASHED_LINE -> canvas.line(points, colour, 1.4, true);
      case LINE -> canvas.line(points, colour, 1.9, false);
      case DOTS -> points.forEach(point -> canvas.disc(point, 3.2, colour));
      case ARROWS_RIGHT -> points.forEach(at -> canvas.line(arrow(at, false), colour, 1.4, false));
      case ARROWS_UP -> points.forEach(at -> canvas.line(arrow(at, true), colour, 1.4, false));
    }
  }

  private static List<Xy> arrow(Xy centre, boolean upwards) {
    return Stream.of(
            new Xy(-4, -4.5), new Xy(5, 0), new Xy(-4, 4.5), new Xy(-4, -4.5), new Xy(5, 0))
        .map(tip -> upwards ? moved(centre, tip.y(), -tip.x()) : moved(centre, tip.x(), tip.y()))
        .toList();
  }

  private Xy inFrame(double right, double up) {
    return moved(corner, right * size.x(), (1 - up) * size.y());
  }

  private Xy onPanel(double x, double y) {
    return moved(origin, x, y);
  }

  private static Xy moved(Xy point, double x, double y) {
    return new Xy(point.x() + x, point.y() + y);
  }

  private static double entryWidth(Mark mark) {
    return KEY + width(truncate(mark.name(), LONGEST_NAME)) + 14;
  }

  private static double width(String text) {
    return text.length() * TEXT * LETTER_WIDTH;
  }

  private static String truncate(String text, double width) {
    int maxLetters = (int) (width / (TEXT * LETTER_WIDTH));
    String plain = text.replaceAll("\\p{Cc}", " ");
    return plain.codePointCount(0, plain.length()) <= maxLetters
        ? plain
        : plain.substring(0, plain.offsetByCodePoints(0, maxLetters - 1)) + "…";
  }
}
