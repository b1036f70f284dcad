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
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunState;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's dashboard and alerts. They continue when an amendment replaces the controller. */
final class RunServices implements AutoCloseable {
  /** How long an ending controller waits for its last alerts to be sent. */
  private static final double FLUSH_TIMEOUT_S = 15;

  private final Optional<AlertChoice.Chosen> alerts;
  private final Optional<DashboardHost.Port> port;
  private final Messages messages;
  private volatile @Nullable RunHandle handle;
  private volatile @Nullable AlertService alertService;
  private volatile boolean closed;
  private @Nullable LiveView served;

  private final class LiveView extends ServedRun {
    LiveView(PastRun run, String url) {
      super(run.folder(), url, run.traces());
    }

    @Override
    public RunHealth health() {
      return handle().health();
    }

    @Override
    public List<AlertService.ChannelStatus> alerts() {
      return Optional.ofNullable(alertService).map(AlertService::channelStatuses).orElse(List.of());
    }

    @Override
    protected Optional<Refusal> submit(Request request) {
      synchronized (RunServices.this) {
        return closed
            ? Optional.of(new Refusal(Refusal.Reason.UNAVAILABLE, "the controller has ended"))
            : handle().submit(request);
      }
    }
  }

  /**
   * Reads the files and takes the port, so that a fault shows before anything is switched on.
   * {@code resumed} is empty for a new run.
   */
  RunServices(RunOptions options, Optional<RunFolder> resumed, boolean simulated, Messages messages)
      throws IOException {
    this.messages = messages;
    alerts = options.alerts().choose(resumed, simulated, messages);

    port = options.dashboard().open(resumed.isPresent(), messages);
  }

  /** Must be called before the new controller records anything. */
  void attach(RunHandle next) throws IOException {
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
      AlertSettings settings = alerts.get().settings();
      AlertSource source = source(folder, next.summary().start(), settings);
      alertService =
          new AlertService(
              settings, source, folder, () -> handle().health(), () -> handle().journalEnd());
      List<String> channels =
          alertService.channelStatuses().stream().map(AlertService.ChannelStatus::name).toList();
      messages.inform("Alerts: " + String.join(", ", channels) + ".");
      try {
        alerts.get().storePath(folder);
      } catch (IOException e) {
        messages.warn(
            "the run cannot remember its alerts file ("
                + Words.cause(e)
                + "), so give --alerts to 'resume'");
      }
    } else {
      AlertService.deleteState(folder);
    }
    if (port.isPresent()) {
      served = new LiveView(new PastRun(folder, next.summary().start()), port.get().url());
      messages.inform(port.get().serve(served));
    }
  }

  /** Called once the controller has recorded that it has taken over. */
  void begin() {
    Optional.ofNullable(alertService).ifPresent(AlertService::begin);
  }

  /** Sends an alert about a failure that the run could not record. */
  void reportFailure(RunFolder folder, RunStarted run, Throwable cause) {
    long epochMs = new SystemClock().epochMs();
    String message = "the controller cannot continue: " + Words.cause(cause);
    if (alertService == null) {
      Alert alert = Alert.of(Alert.Kind.FAILED, epochMs, "failed", message);
      alerts.ifPresent(
          chosen -> chosen.settings().tryEach(alert, source(folder, run, chosen.settings())));
    } else if (handle().summary().snapshot().state() != RunState.FAILED) {
      offer(List.of(new RunEvent(epochMs, RunEvent.Kind.FAILED, message)));
    }
  }

  /** Never blocks. */
  void offer(List<Entry> entries) {
    AlertService service = alertService;
    if (service != null) {
      service.offer(entries);
    }
  }

  Optional<String> url() {
    return port.map(DashboardHost.Port::url);
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    AlertService service = alertService;
    if (service != null) {
      for (AlertService.ChannelStatus line : service.finish(FLUSH_TIMEOUT_S)) {
        String unsent = Words.count(line.waiting(), "alert");
        String fault = line.fault().isEmpty() ? "" : " (" + line.fault() + ")";
        messages.warn(line.name() + " has not taken " + unsent + fault + "; 'resume' tries again");
      }
    }
    port.ifPresent(DashboardHost.Port::close);
    Optional.ofNullable(served).ifPresent(ServedRun::close);
  }

  private RunHandle handle() {
    return Objects.requireNonNull(handle);
  }

  private AlertSource source(RunFolder folder, RunStarted run, AlertSettings settings) {
    String url = port.map(DashboardHost.Port::publicUrl).orElse("");
    return new AlertSource(run.campaign(), folder.name(), run.simulated(), url, settings.zone());
  }
}
