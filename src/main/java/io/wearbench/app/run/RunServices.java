package io.wearbench.app.run;

import io.wearbench.app.alert.Alert;
import io.wearbench.app.alert.AlertService;
import io.wearbench.app.alert.AlertSettings;
import io.wearbench.app.alert.AlertSource;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.cli.AlertOptions;
import io.wearbench.cli.ControllerOptions;
import io.wearbench.cli.DashboardOptions;
import io.wearbench.cli.terminal.Console;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunState;
import io.wearbench.data.store.RunFolder;
import io.wearbench.web.Dashboard;
import io.wearbench.web.Site;
import io.wearbench.web.Token;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A controller's dashboard and alerts. They outlast the turns that amendments make. */
public final class RunServices implements AutoCloseable {
  /** How long an ending controller waits for its last alerts to leave. */
  private static final double LAST_ALERTS_S = 15;

  private final DashboardOptions web;
  private final Optional<Token> ownToken;
  private final Optional<AlertOptions.Chosen> alerts;
  private final Optional<Site> site;
  private final Console console;
  private volatile @Nullable RunHandle handle;
  private volatile @Nullable AlertService alertService;
  private volatile boolean over;
  private @Nullable Live served;
  private @Nullable Dashboard dashboard;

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
      ControllerOptions options, Optional<RunFolder> resumed, boolean simulated, Console console)
      throws IOException {
    this.web = options.dashboard;
    this.console = console;
    ownToken = web.check();
    alerts = options.alerts.choose(resumed, simulated, console);
    if (alerts.isEmpty() && resumed.isPresent()) {
      AlertService.forget(resumed.get());
    }
    site =
        options.noDashboard
            ? Optional.empty()
            : resumed.isEmpty() ? Optional.of(web.open()) : anySite();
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
              () -> handle().journalEnd().get());
      console
          .err()
          .println(
              "Alerts: "
                  + alertService.lines().stream()
                      .map(AlertService.Line::name)
                      .collect(Collectors.joining(", "))
                  + ".");
      try {
        alerts.get().keep(folder);
      } catch (IOException e) {
        console.warn(
            "the run cannot remember its alerts file ("
                + Words.cause(e)
                + "), so give --alerts to 'resume'");
      }
    }
    if (site.isPresent()) {
      Live live = new Live(new PastRun(folder, next.summary().start()), site.get().url());
      served = live;
      dashboard = new Dashboard(site.get(), web.token(ownToken, folder, console), live);
      console.err().println(web.describe(site.get(), folder));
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
    return site.map(Site::url);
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
                console.warn(
                    line.name()
                        + " has not taken "
                        + Words.count(line.waiting(), "alert")
                        + (line.fault().isEmpty() ? "" : " (" + line.fault() + ")")
                        + "; 'resume' tries again"));
    Optional.ofNullable(dashboard).ifPresent(Dashboard::close);
    Optional.ofNullable(served).ifPresent(ServedRun::close);
    site.ifPresent(Site::close);
  }

  /**
   * After a reboot nobody is there, and a port that is taken must not keep the run from going on.
   */
  private Optional<Site> anySite() {
    try {
      return Optional.of(web.open());
    } catch (BadInputException e) {
      e.problems().forEach(problem -> console.warn(problem.toString()));
    }
    try {
      return Optional.of(web.anyPort());
    } catch (BadInputException e) {
      console.warn("the run goes on without a dashboard");
      return Optional.empty();
    }
  }

  private RunHandle handle() {
    return Objects.requireNonNull(handle);
  }

  private AlertSource sender(RunFolder folder, RunStarted run, AlertSettings plan) {
    return new AlertSource(
        run.campaign(),
        folder.name(),
        run.simulated(),
        site.map(Site::publicUrl).orElse(""),
        plan.zone());
  }
}
