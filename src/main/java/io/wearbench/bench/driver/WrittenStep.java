package io.wearbench.bench.driver;

import java.util.Map;
import java.util.Optional;

/** A step of a driver file, with the condition under which a rig uses it. */
public record WrittenStep(Step step, Optional<Condition> condition) {
  boolean appliesTo(Map<String, String> chosen) {
    return condition.isEmpty() || condition.get().holds(chosen);
  }
}
