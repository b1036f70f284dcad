package io.wearbench.report.plot;

import java.io.IOException;
import java.util.List;

/** Charts in one image, two to a row. The text size does not depend on the panel size. */
public record Figure(List<Chart> charts, int panelWidth, int panelHeight) {
  static final int PANEL_WIDTH = 640;

  public Figure(List<Chart> charts) {
    this(charts, PANEL_WIDTH, 480);
  }

  public byte[] svg() throws IOException {
    return draw(new SvgCanvas(width(), height()));
  }

  public byte[] png() throws IOException {
    try {
      // Without fonts, the first text fails, and the type of the error varies.
      new PngCanvas(1, 1).text("x", new Xy(0, 0), Canvas.TextStyle.of(1, 0), 0);
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new IOException(
          "a PNG needs fonts, which Java cannot load here. Install fontconfig, libharfbuzz0b and"
              + " fonts-dejavu-core, or name a file that ends in .svg",
          e);
    }
    return draw(new PngCanvas(width(), height()));
  }

  private byte[] draw(Canvas canvas) throws IOException {
    for (int i = 0; i < charts.size(); i++) {
      Xy origin = new Xy(i % 2 * panelWidth, Math.floorDiv(i, 2) * panelHeight);
      new Panel(canvas, charts.get(i), origin, new Xy(panelWidth, panelHeight)).draw();
    }
    return canvas.finish();
  }

  private int width() {
    return Math.min(2, charts.size()) * panelWidth;
  }

  private int height() {
    return (charts.size() + 1) / 2 * panelHeight;
  }
}
