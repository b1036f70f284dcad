package io.wearbench.app.run;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.data.records.EventCause;
import io.wearbench.report.status.RunStatus;
import java.util.List;
import java.util.Optional;

/**
 * A run and its bench at one moment, as someone who is away needs them.
 *
 * @param epochMs now, on the run's own clock
 * @param bench empty unless this process is the run's controller
 */
public record RunHealth(RunStatus status, long epochMs, long freeBytes, Optional<Bench> bench) {
  /** Far longer than making a bench safe over dead links takes. */
  private static final double STALLED_AFTER_S = 60;

  /**
   * What the controller last saw.
   *
   * @param silentS since the control thread last looked for requests
   */
  public record Bench(
      double silentS, List<Item> interlocks, List<Item> instruments, List<Gauge> sensors) {}

  /**
   * An interlock or an instrument.
   *
   * @param fault empty if it was well
   * @param ageS since it was last seen; NaN if it has not been
   */
  public record Item(String name, String fault, double ageS) {}

  /** A watched reading. NaN is one that failed. */
  public record Gauge(String name, double value, Dimension dimension, double ageS) {}

  /** How much a person is needed. */
  public enum Level {
    FINE,
    ATTENTION,
    ALARM,
    ENDED
  }

  /** A few words on the state, and what is behind them. */
  public record Verdict(Level level, String title, String detail) {}

  public boolean isStalled() {
    return bench.filter(live -> live.silentS > STALLED_AFTER_S).isPresent();
  }

  /** Since the last cycle, read-out or record of stress; NaN if there has been none. */
  public double dataAgeS() {
    return status.now().measuredEpochMs().stream()
        .mapToDouble(then -> Math.max(0, epochMs - then) / 1000.0)
        .findFirst()
        .orElse(Double.NaN);
  }

  public Verdict verdict() {
    String reason = status.reason();
    if (!status.now().unsafe().isEmpty()) {
      return new Verdict(
          Level.ALARM,
          "Check the bench by hand",
          "the outputs are not confirmed off: "
              + status.now().unsafe()
              + "; the run is "
              + RunStatus.inWords(status.state())
              + (reason.isEmpty() ? "" : ": " + reason));
    }
    if (isStalled() && RunStatus.isMidWork(status.state())) {
      return new Verdict(
          Level.ALARM,
          "The controller is stalled",
          "it has done nothing for " + Words.duration(bench.orElseThrow().silentS));
    }
    if (status.state() != status.now().state()) {
      return new Verdict(
          Level.ALARM,
          "Interrupted",
          reason
              + (status.now().paused()
                  ? ""
                  : ", and nothing has confirmed that the outputs are off")
              + ". 'resume' makes the bench safe, and goes on");
    }
    return switch (status.state()) {
      case RUNNING -> new Verdict(Level.FINE, "Running", reason);
      case STARTING -> new Verdict(Level.FINE, "Starting", reason);
      case HOLD -> new Verdict(Level.ATTENTION, "On hold", reason);
      case PAUSED -> new Verdict(Level.ATTENTION, "Paused", reason);
      case TRIPPED -> new Verdict(Level.ALARM, "Tripped", reason);
      case FAILED -> new Verdict(Level.ALARM, "Failed", reason);
      case INTERRUPTED ->
          status.controlled() && status.now().cause().type() == EventCause.Type.AMENDMENT
              ? new Verdict(Level.ATTENTION, "Starting again", reason)
              : new Verdict(Level.ALARM, "Interrupted", reason);
      case STOPPED -> new Verdict(Level.ENDED, "Stopped", reason);
      case FINISHED -> new Verdict(Level.ENDED, "Finished", reason);
    };
  }
}
