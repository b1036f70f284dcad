package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Quantity;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.data.records.Requirement;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a campaign's {@code acceptance}. */
record AcceptanceReader(Value self, Section keys, List<Group> groups) {
  Requirement requirement() {
    Optional<Value> cycles = keys.find("cycles");
    Optional<Value> time = keys.find("time");
    if (cycles.isPresent() == time.isPresent()) {
      self.fault(
          "this needs one required life",
          "Give either 'cycles' or 'time', such as 'cycles: 10000'");
    }
    cycles.ifPresent(key -> CriteriaReader.requireCycles(groups, key, "Give a 'time'"));
    double life =
        cycles
            .map(key -> (double) key.whole(1, CriteriaReader.MAX_SWITCHINGS))
            .or(() -> time.map(key -> key.positive(Dimension.TIME)))
            .orElse(Double.NaN);
    Optional<Double> shape = keys.find("shape").map(AcceptanceReader::shape);
    if (keys.find("reliability").isEmpty()
        && keys.find("confidence").isEmpty()
        && shape.isEmpty()) {
      return new Requirement(life, time.isPresent(), null, null, null);
    }
    return new Requirement(
        life,
        time.isPresent(),
        fraction("reliability"),
        fraction("confidence"),
        shape.orElse(null));
  }

  /** The bench need not be able to measure these parameters. */
  List<Criterion> finalLimits() {
    Campaign.Part part = groups.get(0).part();
    Section limits = part.isTransistor() ? keys.optionalSection("final") : keys.emptySection();
    List<Criterion> criteria = new ArrayList<>();
    for (Signal parameter : Signal.PARAMETERS) {
      for (Value key : limits.at(parameter.key()).items()) {
        for (Criterion criterion :
            key.parse(text -> CriteriaReader.criteria(parameter, text, true)).orElse(List.of())) {
          NewDeviceCheck.check(criterion, key, signal -> NewDeviceCheck.minWhenNew(signal, part));
          criteria.add(criterion);
        }
      }
    }
    return criteria;
  }

  private double fraction(String key) {
    return keys.get(key)
            .quantity(Dimension.PERCENTAGE, Requirement.MIN_PERCENT, Requirement.MAX_PERCENT)
        / 100;
  }

  private static double shape(Value key) {
    double shape = key.parse(Quantity::parsePlain).orElse(Double.NaN);
    if (shape < Requirement.MIN_SHAPE || shape > Requirement.MAX_SHAPE) {
      key.fault(
          Words.figures(shape, 4) + " is out of range",
          "Use %s to %s".formatted(Requirement.MIN_SHAPE, Words.figures(Requirement.MAX_SHAPE, 2)));
    }
    return shape;
  }
}
