package io.wearbench.cli;

import io.wearbench.campaign.Attendance;
import io.wearbench.campaign.Inbox;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.ledger.Logbook;
import io.wearbench.config.Rig;
import io.wearbench.input.Dimension;
import io.wearbench.records.RunEvent;
import io.wearbench.records.RunState;
import io.wearbench.records.RunSummary;
import io.wearbench.report.Status;
import io.wearbench.report.Vitals;
import io.wearbench.store.JournalRecorder;
import io.wearbench.store.Position;
import io.wearbench.store.RunFolder;
import io.wearbench.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What other threads may see and ask of one controller's turn at a run. */
record Turn(
    RunFolder folder,
    RunSummary summary,
    Rigging rigging,
    Inbox inbox,
    Logbook logbook,
    JournalRecorder recorder,
    Supplier<Position> journalEnd) {
  private static final String ENDING =
      "the controller is ending, or starting again. Try again in a moment";

  /** Present, with the reason, if the request is refused. */
  Optional<String> submit(Request request) {
    RunSummary.Snapshot now = summary.snapshot();
    Optional<String> objection = Attendance.objection(request, now, true);
    if (objection.isPresent()) {
      return objection;
    }
    if (logbook.isSealed() && request.kind() != Request.Kind.STOP) {
      return Optional.of(ENDING);
    }
    if (request.kind() == Request.Kind.NOTE) {
      return save(
          (RunEvent) Attendance.entries(request, now, true, rigging.clock().epochMs()).get(0));
    }
    if (request.kind() == Request.Kind.AMEND && inbox.holds(Request.Kind.AMEND)) {
      return Optional.of(
          "an earlier amendment is about to be taken. Look at the run's events before you try"
              + " again");
    }
    // A 'continue' with nothing to continue must not linger, and release the next pause.
    if (request.kind() != Request.Kind.CONTINUE || now.paused()) {
      inbox.submit(request);
    }
    return Optional.empty();
  }

  /** A note is confirmed only once it is on the disk. */
  private Optional<String> save(RunEvent note) {
    return logbook.addRemark(note)
        ? recorder
            .unsaved()
            .map(
                cause ->
                    cause
                        + ", so the note is not saved yet. The controller keeps it, and saves it"
                        + " when it can")
        : Optional.of(ENDING);
  }

  Vitals vitals() {
    RunSummary.Snapshot now = summary.snapshot();
    return new Vitals(
        new Status(summary.start(), now, true),
        rigging.clock().epochMs(),
        folder.path().toFile().getUsableSpace(),
        Optional.of(
            new Vitals.Bench(
                logbook.isSealed() ? 0 : inbox.silentS(),
                interlocks(),
                instruments(),
                gauges(now.state() == RunState.RUNNING))));
  }

  private List<Vitals.Item> interlocks() {
    return rigging.setup().rig().interlocks().stream()
        .map(Rig.Interlock::name)
        .map(
            name ->
                rigging
                    .gauges()
                    .contact(name)
                    .map(
                        seen ->
                            new Vitals.Item(name, seen.open() ? "open" : "", ageS(seen.nanos())))
                    .orElse(unseen(name)))
        .toList();
  }

  private List<Vitals.Item> instruments() {
    return rigging.bench().connections().stream()
        .filter(connection -> rigging.setup().rig().instruments().containsKey(connection.name()))
        .map(
            connection ->
                connection
                    .health()
                    .map(
                        health ->
                            new Vitals.Item(
                                connection.name(), health.fault(), ageS(health.nanos())))
                    .orElse(unseen(connection.name())))
        .toList();
  }

  /** The last current before the outputs went off must not stand there as if it still flowed. */
  private List<Vitals.Gauge> gauges(boolean running) {
    return rigging.gauges().readings().entrySet().stream()
        .filter(each -> running || each.getValue().dimension() == Dimension.TEMPERATURE)
        .map(
            each ->
                new Vitals.Gauge(
                    each.getKey(),
                    each.getValue().value(),
                    each.getValue().dimension(),
                    ageS(each.getValue().nanos())))
        .toList();
  }

  private static Vitals.Item unseen(String name) {
    return new Vitals.Item(name, "", Double.NaN);
  }

  private double ageS(long nanos) {
    return Clock.toSeconds(rigging.clock().nanos() - nanos);
  }
}
