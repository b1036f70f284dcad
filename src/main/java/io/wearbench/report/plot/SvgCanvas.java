package io.wearbench.report.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** Draws an SVG, with text kept as text. It has no ids, so one page can hold several. */
final class SvgCanvas implements Canvas {
  private final StringBuilder svg = new StringBuilder();

  SvgCanvas(int width, int height) {
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d"
            + " %2$d\" font-family=\"DejaVu Sans, Verdana, Arial, sans-serif\">",
        width, height);
    add("<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>", width, height);
  }

  @Override
  public void line(List<Xy> points, int colour, double width, boolean dashed) {
    add(
        "<polyline points=\"%s\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.1f\""
            + " stroke-linejoin=\"round\"%s/>",
        list(points), colour, width, dashed ? " stroke-dasharray=\"6 4\"" : "");
  }

  @Override
  public void polygon(List<Xy> points, int colour, double opacity) {
    add(
        "<polygon points=\"%s\" fill=\"#%06x\" fill-opacity=\"%.2f\"/>",
        list(points), colour, opacity);
  }

  @Override
  public void disc(Xy centre, double radius, int colour) {
    add(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"#%06x\"/>",
        centre.x(), centre.y(), radius, colour);
  }

  @Override
  public void text(String text, Xy baseline, TextStyle style, int colour) {
    add(
        "<text transform=\"translate(%.1f %.1f)%s\" font-size=\"%.1f\" text-anchor=\"%s\""
            + " fill=\"#%06x\"%s>%s</text>",
        baseline.x(),
        baseline.y(),
        style.vertical() ? " rotate(-90)" : "",
        style.size(),
        style.anchor() == 0 ? "start" : style.anchor() == 1 ? "end" : "middle",
        colour,
        style.bold() ? " font-weight=\"bold\"" : "",
        StringEscapeUtils.escapeXml10(text));
  }

  @Override
  public void clipped(Xy corner, Xy size, Runnable drawing) {
    add(
        "<svg x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" viewBox=\"%1$.1f %2$.1f %3$.1f"
            + " %4$.1f\">",
        corner.x(), corner.y(), size.x(), size.y());
    drawing.run();
    add("</svg>");
  }

  @Override
  public byte[] finish() {
    return (svg + "</svg>\n").getBytes(UTF_8);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the product's class path.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String list(List<Xy> points) {
    return points.stream()
        .map(point -> Math.round(point.x() * 10) / 10.0 + "," + Math.round(point.y() * 10) / 10.0)
        .collect(Collectors.joining(" "));
  }
}
