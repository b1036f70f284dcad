package io.wearbench.report.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Something that is drawn on a chart.
 *
 * @param colour an index into the palette, or {@link #INK}
 * @param name the entry in the legend, or empty
 * @param framed whether the axes extend to include the mark
 */
public record Mark(Kind kind, List<Xy> points, int colour, String name, boolean framed) {
  /** The colour of marks that belong to no series. */
  public static final int INK = -1;

  /** The kinds in drawing order. From {@link #DOTS} on, the points are not connected. */
  public enum Kind {
    /** A pale polygon. */
    BAND,
    /** A solid polygon. */
    BAR,
    THIN_LINE,
    LINE,
    DASHED_LINE,
    DOTS,
    /** Open triangles, which point to where the true value lies. */
    ARROWS_RIGHT,
    ARROWS_UP
  }

  public static Mark of(Kind kind, int colour, List<Xy> points) {
    return new Mark(kind, points, colour, "", true);
  }

  public static Mark of(Kind kind, int colour, Xy... points) {
    return of(kind, colour, List.of(points));
  }

  /** A band between two edges that run in the same direction. The axes need not include it. */
  public static Mark band(int colour, List<Xy> one, List<Xy> other) {
    List<Xy> outline = new ArrayList<>(other);
    Collections.reverse(outline);
    outline.addAll(0, one);
    return of(Kind.BAND, colour, outline).unframed();
  }

  /** A mark that appears only in the legend. */
  public static Mark legendEntry(Kind kind, int colour, String name) {
    return of(kind, colour).named(name);
  }

  public Mark named(String text) {
    return new Mark(kind, points, colour, text, framed);
  }

  public Mark unframed() {
    return new Mark(kind, points, colour, name, false);
  }
}
