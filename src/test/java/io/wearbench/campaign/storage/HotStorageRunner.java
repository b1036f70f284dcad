package io.wearbench.campaign.storage;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.StressLogged;
import java.util.List;

/** Each step waits, and then records its time. A step that is cut short is not counted. */
final class HotStorageRunner implements StressRunner {
  private final RunContext context;
  private final Group group;
  private final double stepS;
  private long dueNanos = Clock.NEVER;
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
    dueNanos = context.clock().nanosAfter(stepS);
  }

  @Override
  public long dueNanos() {
    return dueNanos;
  }

  @Override
  public void poll(SafetyMonitor monitor) {
    dueNanos = Clock.NEVER;
    steps++;
    double timeS = context.recorder().progress().age(group).timeS() + stepS;
    context
        .recorder()
        .commit(
            List.of(
                new StressLogged(context.clock().epochMs(), group.name(), 0, timeS, null, null)));
  }

  @Override
  public long cleanSteps() {
    return steps;
  }

  @Override
  public void recoverStep() {
    abandonStep();
  }

  @Override
  public void abandonStep() {
    dueNanos = Clock.NEVER;
  }
}
