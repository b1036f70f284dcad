package io.wearbench.app.study;

import static io.wearbench.base.Words.figures;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;

/** The times after turn-off whose readings are extrapolated back to the moment of turn-off. */
public record FitWindow(double fromS, double toS) {
  public static final String OPTION = "--fit-window";

  public static FitWindow parse(String text) {
    String[] ends = text.split(",", -1);
    if (ends.length == 2) {
      double fromS =
          ends[0].strip().equals("0") ? 0 : OptionNumbers.positive(OPTION, ends[0], Dimension.TIME);
      double toS = OptionNumbers.positive(OPTION, ends[1], Dimension.TIME);
      if (fromS < toS) {
        return new FitWindow(fromS, toS);
      }
    }
    throw new BadInputException(
        OPTION,
        0,
        Words.quote(text) + " is not an earlier and a later time",
        "Write both in seconds, with decimal points, as in 0.0002,0.001");
  }

  public String describe() {
    return figures(fromS, 4) + " s to " + figures(toS, 4) + " s";
  }
}
