package io.wearbench.campaign;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.readout.ReadoutRunner;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.ReadoutPlan;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs each group's {@link StressRunner} until every device has ended. It stops all stress for
 * read-outs, and when a device joins or leaves.
 */
public final class GroupScheduler implements Procedure {
  private final RunContext context;
  private final RunRecorder recorder;
  private final RunProgress progress;
  private final List<StressRunner> runners;
  private final Optional<ReadoutPlan> plan;

  public GroupScheduler(RunContext context, List<StressRunner> runners) {
    this.context = context;
    this.recorder = context.recorder();
    this.progress = recorder.progress();
    this.runners = runners;
    this.plan = context.setup().campaign().readout();
  }

  @Override
  public void configure() {
    runners.forEach(StressRunner::configure);
    // A board that lacks this command fails here, and not in the middle of the run.
    if (plan.filter(ReadoutPlan::needsWiring).isPresent()) {
      context.bench().boards().forEach(board -> board.wireSmu(Board.Wiring.TIED, 0));
    }
  }

  @Override
  public List<PollTask> watches() {
    return Stream.concat(
            runners.stream().flatMap(runner -> runner.watches().stream()),
            Stream.of(this::watchJournal))
        .toList();
  }

  /** Continuous stress must stop as soon as it cannot be recorded. */
  private long watchJournal() {
    if (runners.stream().noneMatch(runner -> isBusy(runner) && runner.isRecordedWhole())) {
      context.requireJournal();
    }
    return Clock.NEVER;
  }

  @Override
  public double plateC(Group group) {
    return progress.dueForReadout(group).isEmpty()
        ? stressC(group)
        : plan.orElseThrow().plateC().orElse(stressC(group));
  }

  @Override
  public void run(SafetyMonitor monitor) {
    runners.forEach(runner -> runner.start(monitor));
    while (true) {
      if (runners.stream().noneMatch(GroupScheduler::isBusy) && !workAtRest(monitor)) {
        return;
      }
      boolean restWanted = progress.needsRest();
      for (StressRunner runner : runners) {
        if (restWanted) {
          runner.endStepEarly();
        } else {
          advance(runner, monitor);
        }
      }
      long dueNanos = runners.stream().mapToLong(StressRunner::dueNanos).min().orElseThrow();
      if (dueNanos != Clock.NEVER) {
        context.requests().stepEndsAt(dueNanos);
        context.watchLoop().sleepUntil(dueNanos, () -> false);
        runners.stream()
            .filter(runner -> runner.dueNanos() <= context.clock().nanos())
            .forEach(runner -> runner.poll(monitor));
      }
    }
  }

  @Override
  public long cleanSteps() {
    return runners.stream()
        .filter(runner -> !progress.active(runner.group()).isEmpty())
        .mapToLong(StressRunner::cleanSteps)
        .min()
        .orElse(0);
  }

  /** Tries every runner, so that a fault in one does not lose the steps of the others. */
  @Override
  public void recoverStep() {
    RuntimeException worst = null;
    for (StressRunner runner : runners) {
      try {
        runner.recoverStep();
      } catch (BenchFault | InstrumentException e) {
        if (worst == null
            || (e instanceof BenchFault fault && fault.response() == BenchFault.Response.TRIP)) {
          worst = e;
        }
      }
    }
    if (worst != null) {
      throw worst;
    }
  }

  @Override
  public void onOperatorAccess() {
    runners.forEach(StressRunner::onOperatorAccess);
  }

  @Override
  public void abandonStep() {
    runners.forEach(StressRunner::abandonStep);
  }

  /** Does the work that needs every runner idle. Returns false if no device is left. */
  private boolean workAtRest(SafetyMonitor monitor) {
    context.requests().stepEndsAt(Clock.NEVER);
    recorder.commit(progress.joins(context.clock().epochMs()));
    List<StressRunner> due =
        runners.stream()
            .filter(runner -> !progress.dueForReadout(runner.group()).isEmpty())
            .toList();
    if (!due.isEmpty()) {
      new ReadoutRunner(context, plan.orElseThrow(), monitor).take(due);
    }
    if (!progress.awaitingValues().isEmpty()) {
      throw askForValues(List.copyOf(progress.awaitingValues()));
    }
    recorder.commit(progress.survivors(context.clock().epochMs()));
    if (progress.isFinished()) {
      return false;
    }
    if (!due.isEmpty() && plan.orElseThrow().plateC().isPresent()) {
      runners.forEach(runner -> followPlate(runner, monitor));
      runners.forEach(runner -> monitor.plate(runner.group()).ifPresent(context::await));
    }
    return true;
  }

  private Interruption askForValues(List<String> devices) {
    List<String> signals = plan.orElseThrow().manual().stream().map(Signal::key).toList();
    return Interruption.pause(
        new EventCause(EventCause.Type.MANUAL_READOUT, devices),
        "read-out by hand: measure %s of %s, give the values with 'enter', then 'continue'"
            .formatted(String.join(", ", signals), String.join(", ", devices)));
  }

  private void advance(StressRunner runner, SafetyMonitor monitor) {
    if (progress.active(runner.group()).isEmpty()) {
      return;
    }
    followPlate(runner, monitor);
    if (!isBusy(runner)
        && runners.stream()
            .noneMatch(other -> other.holdsSupply() && supply(other).equals(supply(runner)))) {
      // The hold waits until the other strings have finished their cycles.
      if (recorder.holdReason().isPresent()) {
        watchJournal();
        return;
      }
      context.requests().stepEndsAt(Clock.NEVER);
      context.watchLoop().tick();
      runner.begin(monitor);
    }
  }

  private void followPlate(StressRunner runner, SafetyMonitor monitor) {
    monitor.plate(runner.group()).ifPresent(plate -> plate.moveTo(stressC(runner.group())));
  }

  private double stressC(Group group) {
    return group.stress().plate().celsiusAt(progress.age(group).timeS());
  }

  private Optional<HeatingSupply> supply(StressRunner runner) {
    return context.bench().string(runner.group()).supply();
  }

  private static boolean isBusy(StressRunner runner) {
    return runner.dueNanos() != Clock.NEVER;
  }
}
