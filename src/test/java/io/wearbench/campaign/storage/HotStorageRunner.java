package io.wearbench.campaign.storage;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.StressLogged;
import java.util.List;

/** Each step waits, and then records its time. A step that is cut short records the time so far. */
final class HotStorageRunner implements StressRunner {
  private final RunContext context;
  private final Group group;
  private final double stepS;
  private long dueNanos = Clock.NEVER;
  private long beganNanos;
  private long steps;

  HotStorageRunner(RunContext context, Group group, double stepS) {
    this.context = context;
    this.group = group;
    this.stepS = stepS;
  }

  @Override
  public Group group() {
    return group;
  }

  @Override
  public void configure() {
    context.protectedBoard(group);
  }

  @Override
  public void start(SafetyMonitor monitor) {
    steps = 0;
  }

  @Override
  public void begin(SafetyMonitor monitor) {
    double plannedS = context.setup().campaign().stop().timeS().orElse(Double.POSITIVE_INFINITY);
    beganNanos = context.clock().nanos();
    dueNanos = context.clock().nanosAfter(Math.min(stepS, plannedS - age().timeS()));
  }

  @Override
  public long dueNanos() {
    return dueNanos;
  }

  @Override
  public void poll(SafetyMonitor monitor) {
    steps++;
    endStep();
  }

  @Override
  public long cleanSteps() {
    return steps;
  }

  @Override
  public void recoverStep() {
    endStep();
  }

  @Override
  public void abandonStep() {
    endStep();
  }

  private void endStep() {
    if (dueNanos != Clock.NEVER) {
      long endNanos = Math.min(dueNanos, context.clock().nanos());
      dueNanos = Clock.NEVER;
      double timeS = age().plus(0, Clock.toSeconds(endNanos - beganNanos)).timeS();
      context
          .recorder()
          .commit(
              List.of(
                  new StressLogged(context.clock().epochMs(), group.name(), 0, timeS, null, null)));
    }
  }

  private Age age() {
    return context.recorder().progress().age(group);
  }
}
