package io.wearbench.app.run;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.data.records.EventCause;
import io.wearbench.report.status.RunStatus;
import java.util.List;
import java.util.Optional;

/**
 * The state of a run and its bench at one moment, for the dashboard, metrics and alerts.
 *
 * @param epochMs the present time on the run's own clock
 * @param bench empty unless this process is the run's controller
 */
public record RunHealth(RunStatus status, long epochMs, long freeBytes, Optional<Bench> bench) {
  /** This is far longer than it takes to make a bench safe, even if its links are dead. */
  private static final double STALLED_AFTER_S = 60;

  /**
   * What the controller last saw.
   *
   * @param silentS the time since the control thread last checked for requests
   */
  public record Bench(
      double silentS, List<Item> interlocks, List<Item> instruments, List<Gauge> sensors) {}

  /**
   * An interlock or an instrument.
   *
   * @param fault empty if the last reading showed no fault
   * @param ageS the time since the last reading; NaN if there has been none
   */
  public record Item(String name, String fault, double ageS) {}

  /** A monitored reading. The value is NaN if the reading failed. */
  public record Gauge(String name, double value, Dimension dimension, double ageS) {}

  /** How urgently a person is needed. */
  public enum Level {
    FINE,
    ATTENTION,
    ALARM,
    ENDED
  }

  /** A short title for the state, and the reason for it. */
  public record Verdict(Level level, String title, String detail) {}

  public boolean isStalled() {
    return bench.filter(live -> live.silentS > STALLED_AFTER_S).isPresent();
  }

  /** The time since the last cycle, read-out or record of stress; NaN if there has been none. */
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
    if (isStalled() && RunStatus.needsController(status.state())) {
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
              + ". 'resume' makes the bench safe, and continues");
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
