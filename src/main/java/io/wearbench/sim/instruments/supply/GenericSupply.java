package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.ScpiError;
import java.util.List;

/** A supply with only the most common SCPI commands. A trip lasts until {@code *RST}. */
public final class GenericSupply extends ScpiSupply {
  public GenericSupply(InstrumentContext context) {
    super(
        "GENERIC," + context.modelOr("DC SUPPLY") + "," + SERIAL + ",1.0",
        context,
        List.of(new Rating(60, 100)),
        1);
  }

  @Override
  void switchTo(boolean on) {
    if (on && !wired.latched.isEmpty()) {
      throw ScpiError.conflict();
    }
    super.switchTo(on);
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.fixed(value, 4);
  }
}
