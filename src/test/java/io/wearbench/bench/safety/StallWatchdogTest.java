package io.wearbench.bench.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.app.run.ConnectedBench;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.link.MemoryTransport;
import io.wearbench.bench.link.Peer;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.RequestQueue;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.progress.RunRecorder;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Recorder;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunSummary;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.sim.setup.Simulation;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Wearbench;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A control thread that hangs in real time, on a rig that has no watchdog. */
class StallWatchdogTest implements Recorder {
  private final Clock clock = new SystemClock();
  private final RequestQueue requests = new RequestQueue(clock);
  private final List<String> truth = new CopyOnWriteArrayList<>();
  private final List<String> holds = new ArrayList<>();
  private boolean stoppedWhileHung;

  @Test
  void theCurrentStopsWhileOnlyTheControlThreadHangs(@TempDir Path folder) {
    String rig = "rigs/scanner-bench.yaml";
    Setup setup =
        SetupReader.read(
            new Examples(folder)
                .edit(rig, "delta-sm15k", "rs-hmp4040")
                .edit(rig, "model: SM500-CP-90", "settings: {channel: 1}")
                .edit(rig, "watchdog: 1 s", "watchdog: 1 s\n  accept_no_watchdog: true")
                .campaign(
                    "slow", "on_time: 10 s", "on_time: 1 h", "current: 10 A", "current: 5 A"));
    assertThat(setup.watchdogs()).isEmpty();
    SimulatedBench bench =
        Simulation.build(setup, 1, clock, (epochMs, event, details) -> truth.add(event));
    ConnectedBench connected =
        ConnectedBench.of(
            setup,
            clock,
            Optional.empty(),
            instrument -> new MemoryTransport(hanging(bench.port(instrument.name())), clock),
            bench::header);
    RunRecorder recorder =
        new RunRecorder(
            new RunProgress(setup.campaign(), amended -> null),
            new RunSummary(connected.startEntry(true, 1)),
            this,
            clock);

    try (StallWatchdog stallWatchdog =
        new StallWatchdog(connected.watchLoop(), connected.safeState())) {
      connected.supervisor(recorder, requests, Optional.empty(), false, true).run();
    }

    assertThat(stoppedWhileHung).isTrue();
    assertThat(holds).as("once the thread is back, it holds the run").hasSize(1);
    assertThat(truth).containsOnlyOnce("heating_on").doesNotContain("watchdog");
  }

  /**
   * A port whose read does not return while current flows. The simulator takes one thread at a
   * time.
   */
  private Peer hanging(Peer port) {
    return new Peer() {
      @Override
      public boolean connect() {
        synchronized (truth) {
          return port.connect();
        }
      }

      @Override
      public boolean receive(byte[] bytes, int length) {
        synchronized (truth) {
          return port.receive(bytes, length);
        }
      }

      @Override
      public int transmit(byte[] buffer) {
        if (truth.contains("heating_on") && !truth.contains("heating_off")) {
          Wearbench.await("the current to stop", () -> truth.contains("heating_off"));
          stoppedWhileHung = true;
        }
        synchronized (truth) {
          return port.transmit(buffer);
        }
      }

      @Override
      public long nextDueNanos() {
        synchronized (truth) {
          return port.nextDueNanos();
        }
      }
    };
  }

  @Override
  public void record(List<Entry> entries) {
    for (Entry entry : entries) {
      if (stoppedWhileHung
          && entry instanceof RunEvent event
          && event.kind() == RunEvent.Kind.HOLD) {
        holds.add(event.message());
        requests.submit(new Request(Request.Kind.STOP, "a test"));
      }
    }
  }

  @Override
  public Optional<String> holdReason() {
    return Optional.empty();
  }
}
