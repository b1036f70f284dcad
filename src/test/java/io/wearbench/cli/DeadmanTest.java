package io.wearbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.campaign.Inbox;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.ledger.Ledger;
import io.wearbench.campaign.ledger.Logbook;
import io.wearbench.cli.stored.Inputs;
import io.wearbench.config.Setup;
import io.wearbench.config.SetupReader;
import io.wearbench.link.MemoryTransport;
import io.wearbench.link.Peer;
import io.wearbench.records.Entry;
import io.wearbench.records.Recorder;
import io.wearbench.records.RunEvent;
import io.wearbench.records.RunSummary;
import io.wearbench.safety.Deadman;
import io.wearbench.sim.SimulatedBench;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Wearbench;
import io.wearbench.time.Clock;
import io.wearbench.time.SystemClock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A control thread that hangs in real time, on a rig that has no watchdog. */
class DeadmanTest implements Recorder {
  private final Clock clock = new SystemClock();
  private final Inbox inbox = new Inbox(clock);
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
        Simulation.build(
            new Inputs(setup, Optional.empty(), Optional.empty()),
            1,
            clock,
            (epochMs, event, details) -> truth.add(event));
    Rigging rigging =
        Rigging.of(
            setup,
            clock,
            Optional.empty(),
            unit -> new MemoryTransport(hanging(bench.port(unit.name())), clock),
            bench::header);
    Logbook logbook =
        new Logbook(
            new Ledger(setup.campaign(), amended -> null),
            new RunSummary(rigging.started(true, 1)),
            this,
            clock);

    try (Deadman deadman = new Deadman(rigging.guard(), rigging.safeState())) {
      rigging.supervisor(logbook, inbox, Optional.empty(), false, true).run();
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
        inbox.submit(new Request(Request.Kind.STOP, "a test"));
      }
    }
  }

  @Override
  public Optional<String> blockage() {
    return Optional.empty();
  }
}
