package io.wearbench.sim.instruments.supply;

import io.wearbench.sim.instruments.Features;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.scpi.CommercialInstrument;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Plant;

/** A Rigol DL3021 electronic load, at constant current. */
public final class RigolDl3000 extends CommercialInstrument implements Features.HasOutput {
  private final Plant plant;
  private final Level amps;
  private final Setting<Boolean> on;
  private final Setting<String> function;

  /** The current follows the level only in the mode {@code FIXed}. */
  private final Setting<String> mode;

  public RigolDl3000(InstrumentContext context) {
    super("RIGOL TECHNOLOGIES," + context.modelOr("DL3021") + "," + SERIAL + ",00.01.02.00.04");
    plant = context.plant();
    Noise noise = context.noise();
    amps = level("[SOURce:]CURRent[:LEVel][:IMMediate]", 0, context.ratedAOr(40), 0);
    level("[SOURce:]CURRent:RANGe", 0, context.ratedAOr(40), 4);
    on = toggle("[SOURce:]INPut[:STATe]", false);
    mode = choice("[SOURce:]FUNCtion:MODE", "FIXed", "LIST", "WAVe", "BATTery");
    function = choice("[SOURce:]FUNCtion", "CURRent", "RESistance", "VOLTage", "POWer");
    query(
        "[SOURce:]FUNCtion?",
        () -> "C" + (function.get().equals("CURRent") ? 'C' : function.get().charAt(0)));
    query("MEASure:VOLTage[:DC]?", () -> numberText(plant.loadV() + noise.normal(1e-3), "V"));
    query(
        "MEASure:CURRent[:DC]?",
        () -> numberText((plant.loadV() > 0 ? drawnA() : 0) + noise.normal(1e-3), "A"));
  }

  @Override
  public boolean isOn() {
    return on.get();
  }

  @Override
  protected void reset() {
    super.reset();
    apply();
  }

  @Override
  protected void afterCommand() {
    apply();
    super.afterCommand();
  }

  @Override
  protected String numberText(double value, String unit) {
    return Digits.fixed(value, 6);
  }

  private double drawnA() {
    return on.get() && mode.get().equals("FIXed") && function.get().equals("CURRent")
        ? amps.get()
        : 0;
  }

  private void apply() {
    plant.change(controls -> controls.loadA = drawnA());
  }
}
