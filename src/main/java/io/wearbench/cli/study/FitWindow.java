package io.wearbench.cli.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;

/** The span after turn-off from which a cooling curve is led back to its start. */
record FitWindow(double fromS, double toS) {
  static final String OPTION = "--fit-window";

  static FitWindow parse(String text) {
    String[] ends = text.split(",", -1);
    if (ends.length == 2) {
      FitWindow window =
          new FitWindow(
              ends[0].strip().equals("0")
                  ? 0
                  : OptionNumbers.positive(OPTION, ends[0], Dimension.TIME),
              OptionNumbers.positive(OPTION, ends[1], Dimension.TIME));
      if (window.fromS < window.toS) {
        return window;
      }
    }
    throw new BadInputException(
        OPTION,
        0,
        Words.quote(text) + " is not an earlier and a later time",
        "Write both in seconds, with decimal points, as in 0.0002,0.001");
  }

  String describe() {
    return figures(fromS, 4) + " s to " + figures(toS, 4) + " s";
  }
}
