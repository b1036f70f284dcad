package io.wearbench.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.records.Amended;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command that is interrupted and typed again leaves two requests with the controller. */
class RequestHandlerTest {
  private final RunSummary run =
      new RunSummary(
          new RunStarted(
              0,
              "1",
              "c",
              "p",
              List.of("D1"),
              true,
              1,
              null,
              false,
              null,
              "auto",
              1,
              "cycles",
              PlannedEnd.NONE));

  @Test
  void theSecondImportAddsOnlyItsNewRows() {
    Imported.Row first = row(5, 2.8);
    Imported.Row more = row(6, 2.8);
    assertThat(take(List.of(first))).containsExactly(first);
    assertThat(take(List.of(first, more))).containsExactly(more);
    assertThat(take(List.of(first))).isEmpty();
    assertThat(take(List.of(row(5, 2.9)))).as("--force keeps another value").hasSize(1);
  }

  @Test
  void theSecondAmendmentDoesNotAddItsDevicesAgain() {
    Request amend =
        new Request(
            Request.Kind.AMEND,
            "",
            Optional.of(
                new Amended(0, "", null, 1, List.of("D2"), List.of(), List.of(), PlannedEnd.NONE)));
    RequestHandler.entries(amend, run.snapshot(), false, 0).forEach(run::accept);
    assertThat(run.snapshot().devices()).hasSize(2);
    assertThat(RequestHandler.entries(amend, run.snapshot(), false, 0)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "CYCLING PAUSED, true, ''",
    "CYCLING TRIP, true, ''",
    "CYCLING STOPPED, false, ''",
    "CYCLING PAUSED INTERRUPTED, false, ''",
    "CYCLING, true, Use 'pause' first",
    "CYCLING HOLD, true, Use 'pause' first",
    "CYCLING, false, Use 'resume' and 'pause' first",
    "CYCLING INTERRUPTED, false, Use 'resume' and 'pause' first",
    "CYCLING UNSAFE PAUSED, true, not confirmed safe",
    "CYCLING FINISHED, false, has finished"
  })
  void aRigIsLentOnlyIfAPersonHasTakenOverASafeBench(
      String events, boolean controlled, String remedy) {
    Stream.of(events.split(" "))
        .forEach(kind -> run.accept(new RunEvent(0, RunEvent.Kind.valueOf(kind), "a cause")));
    Optional<Refusal> refusal =
        RequestHandler.refusal(new Request(Request.Kind.LEND, ""), run.snapshot(), controlled);
    assertThat(refusal.isEmpty()).isEqualTo(remedy.isEmpty());
    assertThat(refusal.map(Refusal::message).orElse("")).contains(remedy);
  }

  private List<Imported.Row> take(List<Imported.Row> rows) {
    List<Entry> entries =
        RequestHandler.entries(
            new Request(Request.Kind.IMPORT, "", Optional.of(new Imported(0, "a file", rows))),
            run.snapshot(),
            false,
            0);
    entries.forEach(run::accept);
    return ((Imported) entries.get(0)).rows();
  }

  private static Imported.Row row(long cycle, double thresholdV) {
    return new Imported.Row(2, "D1", cycle, cycle, null, Map.of(Signal.V_TH, thresholdV), "");
  }
}
