package io.wearbench.campaign.gate;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.driver.Role;
import io.wearbench.campaign.settings.Bounds;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.GroupKeys;
import io.wearbench.campaign.settings.Plate;
import io.wearbench.campaign.settings.RigCheck;
import io.wearbench.campaign.settings.Stress;
import io.wearbench.campaign.settings.StressKind;
import java.util.Optional;

/** Reads a {@code gate_stress} section, and checks it against the part and the rig. */
public final class GateStressKind implements StressKind {
  @Override
  public String key() {
    return "gate_stress";
  }

  @Override
  public Stress read(GroupKeys source) {
    Section section = source.keys();
    Campaign.Part part = source.part();
    Plate plate = Plate.read(section.get("plate"));
    Value plateKey = section.at("plate");
    Bounds.atMost(
        plateKey, Dimension.TEMPERATURE, plate.hottestC(), part.maxJunctionC(), Bounds.PART);
    Optional<Value> bias = section.find("bias");
    GateStress stress =
        bias.isPresent() ? staticBias(bias.get(), part, plate) : switching(section, part, plate);
    if (source.rig().isPresent()) {
      RigCheck rig = source.rig().get();
      rig.needOperations(
          Role.BOARD,
          source.section(),
          "gate stress",
          Operation.SET_GATE_ON,
          Operation.SET_GATE_OFF,
          Operation.SET_UP_SWITCHING,
          Operation.START_SWITCHING,
          Operation.HOLD_GATES,
          Operation.SET_COUNT,
          Operation.READ_COUNT,
          Operation.READ_GATE);
    }
    return stress;
  }

  private static GateStress staticBias(Value key, Campaign.Part part, Plate plate) {
    double biasV = Bounds.gateV(key, part);
    if (biasV == 0) {
      key.fault("a bias of zero applies no stress", "Write a positive or a negative voltage");
    }
    return new GateStress(Math.max(0, biasV), Math.min(0, biasV), Optional.empty(), plate);
  }

  private static GateStress switching(Section section, Campaign.Part part, Plate plate) {
    Value on = section.get("gate_on");
    Value off = section.get("gate_off");
    return new GateStress(
        Bounds.gateV(on, on.positive(Dimension.VOLTAGE), part),
        Bounds.gateV(off, off.quantity(Dimension.VOLTAGE, -100, 0), part),
        Optional.of(
            new GateStress.Switching(
                section.get("frequency").quantity(Dimension.FREQUENCY, 1, 2e6),
                section.find("duty").map(v -> v.quantity(Dimension.PERCENTAGE, 1, 99)).orElse(50.0)
                    / 100)),
        plate);
  }
}
