package io.wearbench.app.run;

import io.wearbench.app.alert.Alert;
import io.wearbench.app.alert.AlertChoice;
import io.wearbench.app.alert.AlertService;
import io.wearbench.app.alert.AlertSettings;
import io.wearbench.app.alert.AlertSource;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunState;
import io.wearbench.data.store.RunFolder;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A controller's dashboard and alerts. They outlast the turns that amendments make. */
final class RunServices implements AutoCloseable {
  /** How long an ending controller waits for its last alerts to leave. */
  private static final double LAST_ALERTS_S = 15;

  private final Optional<AlertChoice.Chosen> alerts;
  private final Optional<DashboardHost.Port> port;
  private final Messages messages;
  private volatile @Nullable RunHandle handle;
  private volatile @Nullable AlertService alertService;
  private volatile boolean over;
  private @Nullable Live served;

  private final class Live extends ServedRun {
    Live(PastRun run, String url) {
      super(run.folder(), url, run.traces());
    }

    @Override
    public RunHealth health() {
      return handle().health();
    }

    @Override
    public List<AlertService.Line> alerts() {
      return Optional.ofNullable(alertService).map(AlertService::lines).orElse(List.of());
    }

    @Override
    protected Optional<Refusal> submit(Request request) {
      synchronized (RunServices.this) {
        return over
            ? Optional.of(new Refusal(Refusal.Reason.UNAVAILABLE, "the controller has ended"))
            : handle().submit(request);
      }
    }
  }

  /**
   * Reads the files and takes the port, so that a fault shows before anything is switched on.
   * {@code resumed} is empty for a new run.
   */
  public RunServices(
      RunOptions options, Optional<RunFolder> resumed, boolean simulated, Messages messages)
      throws IOException {

    this.messages = messages;

    alerts = options.alerts().choose(resumed, simulated, messages);
    if (alerts.isEmpty() && resumed.isPresent()) {
      AlertService.forget(resumed.get());
    }
    port = options.dashboard().open(resumed.isPresent(), messages);
  }

  /** Before the turn records anything. */
  void attach(RunHandle next) {
    synchronized (this) {
      RunHandle last = handle;
      handle = next;
      if (last != null) {
        last.requests().passTo(next.requests());
        return;
      }
    }
    RunFolder folder = next.folder();
    if (alerts.isPresent()) {
      AlertSettings plan = alerts.get().plan();

      alertService =
          new AlertService(
              plan,
              sender(folder, next.summary().start(), plan),
              folder,
              () -> handle().health(),
              () -> handle().journalEnd());
      messages.inform(
          "Alerts: "
              + alertService.lines().stream()
                  .map(AlertService.Line::name)
                  .collect(Collectors.joining(", "))
              + ".");
      try {
        alerts.get().keep(folder);
      } catch (IOException e) {
        messages.warn(
            "the run cannot remember its alerts file ("
                + Words.cause(e)
                + "), so give --alerts to 'resume'");
      }
    }
    if (port.isPresent()) {
      served = new Live(new PastRun(folder, next.summary().start()), port.get().url());
      messages.inform(port.get().serve(served));
    }
  }

  /** The turn has recorded that it has taken over. */
  void begin() {
    Optional.ofNullable(alertService).ifPresent(AlertService::begin);
  }

  /** Tells of a failure that the run could not record. */
  void failed(RunFolder folder, RunStarted run, Throwable cause) {
    RunEvent event =
        new RunEvent(
            new SystemClock().epochMs(),
            RunEvent.Kind.FAILED,
            "the controller cannot go on: " + Words.cause(cause));
    if (alertService == null) {
      alerts.ifPresent(
          chosen ->
              chosen
                  .plan()
                  .tryEach(
                      Alert.of(Alert.Kind.FAILED, event.epochMs(), "failed", event.message()),
                      sender(folder, run, chosen.plan())));
    } else if (handle().summary().snapshot().state() != RunState.FAILED) {
      offer(List.of(event));
    }
  }

  /** Never blocks. */
  void offer(List<Entry> entries) {
    AlertService sink = alertService;
    if (sink != null) {
      sink.offer(entries);
    }
  }

  Optional<String> url() {
    return port.map(DashboardHost.Port::url);
  }

  @Override
  public void close() {
    if (over) {
      return;
    }
    over = true;
    Optional.ofNullable(alertService)
        .map(sink -> sink.finish(LAST_ALERTS_S))
        .orElse(List.of())
        .forEach(
            line ->
                messages.warn(
                    line.name()
                        + " has not taken "
                        + Words.count(line.waiting(), "alert")
                        + (line.fault().isEmpty() ? "" : " (" + line.fault() + ")")
                        + "; 'resume' tries again"));
    port.ifPresent(DashboardHost.Port::close);
    Optional.ofNullable(served).ifPresent(ServedRun::close);
  }

  private RunHandle handle() {
    return Objects.requireNonNull(handle);
  }

  private AlertSource sender(RunFolder folder, RunStarted run, AlertSettings plan) {
    return new AlertSource(
        run.campaign(),
        folder.name(),
        run.simulated(),
        port.map(DashboardHost.Port::publicUrl).orElse(""),
        plan.zone());
  }
}
