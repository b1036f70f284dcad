package io.wearbench.report.plot;

import java.io.IOException;
import java.util.List;

/** The drawing operations of a format. Lengths are pixels from the top left; colours 0xRRGGBB. */
interface Canvas {
  /** {@code anchor} is the fraction of the text that lies before its position. */
  record TextStyle(double size, double anchor, boolean bold, boolean vertical) {
    static TextStyle of(double size, double anchor) {
      return new TextStyle(size, anchor, false, false);
    }
  }

  void line(List<Xy> points, int colour, double width, boolean dashed);

  void polygon(List<Xy> points, int colour, double opacity);

  void disc(Xy centre, double radius, int colour);

  void text(String text, Xy baseline, TextStyle style, int colour);

  /** Clips everything that {@code drawing} draws to a rectangle. */
  void clipped(Xy corner, Xy size, Runnable drawing);

  byte[] finish() throws IOException;
}
