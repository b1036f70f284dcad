package io.wearbench.app.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.app.run.RunHealth;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.report.status.RunStatus;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected messages are those that docs/alerts.md promises. */
class AlertRulesTest {
  private static final long START_MS = Instant.parse("2026-03-27T12:00:00Z").toEpochMilli();
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  private final RunSummary summary =
      new RunSummary(
          new RunStarted(
              START_MS,
              "0",
              "c",
              "p",
              List.of("D1"),
              false,
              1,
              Signal.V_ON,
              false,
              null,
              "auto",
              10,
              "cycles",
              PlannedEnd.NONE));
  private final List<Alert> sent = new ArrayList<>();
  private Optional<LocalTime> summaryAt = Optional.empty();
  private AlertRules.Memory memory = AlertRules.Memory.EMPTY;
  private AlertRules rules = restart();
  private long nowMs = START_MS;
  private long freeBytes = 5_000_000_000L;
  private double silentS;

  @Test
  void holdsThatFollowEachOtherAreOneMessageEvenAcrossARestart() {
    for (int i = 0; i < 100; i++) {
      addEvent(RunEvent.Kind.HOLD, "plate reads " + i);
      advance(20);
      addEvent(RunEvent.Kind.CYCLING, "");
      advance(300);
      rules = restart();
    }
    assertThat(kinds()).containsExactly(Alert.Kind.HOLD);
    advance(1800);
    addEvent(RunEvent.Kind.HOLD, "again");
    assertThat(kinds()).containsExactly(Alert.Kind.HOLD, Alert.Kind.HOLD);
  }

  @Test
  void onlyAVerdictThatEndsTheTestIsSent() {
    for (String state : List.of("needs_ruling", "", "demonstrated")) {
      RunEvent event =
          new RunEvent(
              nowMs,
              RunEvent.Kind.ACCEPTANCE,
              state,
              EventCause.of(EventCause.Type.VERDICT, state));
      sent.addAll(rules.checkEntries(List.of(event), health()));
    }
    assertThat(sent)
        .extracting(Alert::title)
        .containsExactly("acceptance demonstrated, the test can stop");
  }

  @Test
  void groupingHidesNeitherAHoldThatLastsNorATrip() {
    addEvent(RunEvent.Kind.HOLD, "a");
    addEvent(RunEvent.Kind.CYCLING, "");
    advance(60);
    addEvent(RunEvent.Kind.HOLD, "b");
    advance(599);
    assertThat(rules.isHealthy(health())).isTrue();
    advance(1);
    advance(3600);
    assertThat(rules.isHealthy(health())).isFalse();
    addEvent(RunEvent.Kind.TRIP, "smoke");
    assertThat(kinds()).containsExactly(Alert.Kind.HOLD, Alert.Kind.LONG_HOLD, Alert.Kind.TRIP);
  }

  @Test
  void aClockThatIsSetBackInAHoldSendsNoFlood() {
    addEvent(RunEvent.Kind.HOLD, "a");
    addEvent(RunEvent.Kind.UNSAFE, "b");
    advance(-3600);
    IntStream.range(0, 100).forEach(i -> advance(1));
    assertThat(kinds()).doesNotHaveDuplicates();
  }

  @Test
  void aPauseEndsAHold() {
    addEvent(RunEvent.Kind.HOLD, "a");
    advance(600);
    addEvent(RunEvent.Kind.PAUSED, "from the dashboard");
    advance(40_000);
    addEvent(RunEvent.Kind.CONTINUED, "");
    addEvent(RunEvent.Kind.HOLD, "a");
    assertThat(kinds()).containsExactly(Alert.Kind.HOLD, Alert.Kind.LONG_HOLD, Alert.Kind.HOLD);
    advance(600);
    addEvent(RunEvent.Kind.CYCLING, "");
    assertThat(kinds()).endsWith(Alert.Kind.LONG_HOLD, Alert.Kind.RECOVERED);
  }

  @Test
  void aPersonsOwnActionCausesNoAlert() {
    addEvent(RunEvent.Kind.PAUSED, "from the dashboard");
    addEvent(RunEvent.Kind.PAUSED, "by the command 'pause'");
    addEvent(RunEvent.Kind.INTERRUPTED, EventCause.Type.AMENDMENT);
    addEvent(RunEvent.Kind.RESUMED, "takes over");
    addEvent(RunEvent.Kind.STOPPED, "Ctrl-C");
    assertThat(sent).isEmpty();
    addEvent(RunEvent.Kind.PAUSED, EventCause.Type.BRIDGING);
    addEvent(RunEvent.Kind.INTERRUPTED, "the signal SIGHUP");
    addEvent(RunEvent.Kind.RESUMED, EventCause.Type.CRASH);
    assertThat(kinds())
        .containsExactly(Alert.Kind.WAITING, Alert.Kind.INTERRUPTED, Alert.Kind.RESTARTED);
  }

  @Test
  void aStallAndOutputsThatStayOnAreAlarms() {
    addEvent(RunEvent.Kind.CYCLING, "");
    silentS = 61;
    advance(1);
    advance(1);
    assertThat(rules.isHealthy(health())).isFalse();
    silentS = 0;
    addEvent(RunEvent.Kind.UNSAFE, "a blip");
    advance(29);
    addEvent(RunEvent.Kind.SAFE_STATE, "");
    assertThat(kinds()).containsExactly(Alert.Kind.STALLED);
    addEvent(RunEvent.Kind.UNSAFE, "supply: no reply");
    advance(30);
    advance(30);
    assertThat(health().verdict().title()).isEqualTo("Check the bench by hand");
    addEvent(RunEvent.Kind.SAFE_STATE, "");
    assertThat(rules.isHealthy(health())).isTrue();
    assertThat(kinds()).containsExactly(Alert.Kind.STALLED, Alert.Kind.UNSAFE);
  }

  @Test
  void freeSpaceThatStaysNearTheLimitCausesOneAlert() {
    for (long megabytes : List.of(1001L, 999L, 1100L, 900L, 1600L, 0L)) {
      freeBytes = megabytes * 1_000_000;
      advance(1);
    }
    assertThat(sent)
        .extracting(Alert::text)
        .satisfiesExactly(
            text -> assertThat(text).startsWith("999 MB"),
            text -> assertThat(text).startsWith("0 MB"));
  }

  /** At 10 s a cycle, 12 h are 4320 cycles, which are left at cycle 680. */
  @Test
  void aForecastEndCausesOneAlertWhenItComesWithinTheSetTime() {
    summary.accept(new DeviceJoined(nowMs, "D1", "", 1, 0, 0, new TreeMap<>()));
    addEvent(RunEvent.Kind.CYCLING, "");
    for (long cycle = 1; cycle <= 1000; cycle++) {
      nowMs += 10_000;
      summary.accept(
          new CycleDone(nowMs, "", cycle, cycle * 10.0, "", "", CycleDone.Mark.NONE, List.of()));
      summary.accept(
          new ForecastMade(
              nowMs,
              "D1",
              cycle,
              "auto",
              cycle < 700 ? "no-history" : "ok",
              5000.0 - cycle,
              100.0,
              null,
              "",
              cycle * 10.0,
              "cycles",
              null));
      advance(0);
    }
    assertThat(sent)
        .singleElement()
        .satisfies(
            alert -> {
              assertThat(alert.epochMs()).isEqualTo(START_MS + 700 * 10_000);
              assertThat(alert.text())
                  .contains("D1", "2026-03-28 02:53:20 +01:00", "about 4,300, at least 100 cycles");
            });
  }

  /** Berlin's clocks go forward on 29 March 2026. */
  @Test
  void theSummaryComesEachMorningByTheLocalClock() {
    summaryAt = Optional.of(LocalTime.of(7, 30));
    rules = restart();
    IntStream.range(0, 3 * 24 * 6).forEach(i -> advance(600));
    assertThat(sent)
        .extracting(alert -> Instant.ofEpochMilli(alert.epochMs()).toString())
        .containsExactly("2026-03-28T06:30:00Z", "2026-03-29T05:30:00Z", "2026-03-30T05:30:00Z");
  }

  private AlertRules restart() {
    return new AlertRules(
        new AlertSettings(
            List.of(), Optional.empty(), 60, 43_200, 1_000_000_000, 1800, 600, summaryAt, BERLIN),
        new AlertSource("c", "r", false, "", BERLIN),
        memory);
  }

  private void addEvent(RunEvent.Kind kind, String message) {
    addEvent(new RunEvent(nowMs, kind, message));
  }

  /** The message does not name the cause, so only the typed cause can decide. */
  private void addEvent(RunEvent.Kind kind, EventCause.Type cause) {
    addEvent(new RunEvent(nowMs, kind, "any words", EventCause.of(cause)));
  }

  private void addEvent(RunEvent event) {
    summary.accept(event);
    check(List.of(event));
  }

  private void advance(long seconds) {
    nowMs += 1000 * seconds;
    check(List.of());
  }

  private void check(List<RunEvent> events) {
    sent.addAll(rules.checkEntries(events, health()));
    sent.addAll(rules.checkState(health()));
    memory = rules.memory();
  }

  private RunHealth health() {
    return new RunHealth(
        new RunStatus(summary.start(), summary.snapshot(), true),
        nowMs,
        freeBytes,
        Optional.of(new RunHealth.Bench(silentS, List.of(), List.of(), List.of())));
  }

  private List<Alert.Kind> kinds() {
    return sent.stream().map(Alert::kind).toList();
  }
}
