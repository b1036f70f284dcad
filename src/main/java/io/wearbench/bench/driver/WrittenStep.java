package io.wearbench.bench.driver;

import java.util.Map;
import java.util.Optional;

/** A step as the driver's file has it, before a rig's settings keep it or leave it out. */
public record WrittenStep(Step step, Optional<Condition> condition) {
  boolean appliesTo(Map<String, String> chosen) {
    return condition.isEmpty() || condition.get().holds(chosen);
  }
}
