package io.wearbench.cli;

import io.wearbench.app.alert.AlertService;
import io.wearbench.app.control.RequestDelivery;
import io.wearbench.app.run.RunHealth;
import io.wearbench.app.run.ServedRun;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.series.Traces;
import io.wearbench.data.store.ProcessLock;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.StoreException;
import io.wearbench.report.status.RunStatus;
import io.wearbench.web.Dashboard;
import io.wearbench.web.Site;
import io.wearbench.web.Token;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "view",
    description = "Serves the dashboard of a run that is not running, until Ctrl-C.",
    sortOptions = false)
final class ViewCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Mixin DashboardOptions options;
  @Mixin Console console;

  /** It follows the journal, so it also shows a run that another process takes up. */
  private static final class Resting extends ServedRun {
    Resting(RunFolder folder, String url, Traces traces) {
      super(folder, url, traces);
    }

    @Override
    public RunHealth health() {
      RunSummary summary = traces().index().summary();
      RunSummary.Snapshot now = summary.snapshot();
      return new RunHealth(
          new RunStatus(summary.start(), now, folder().isInUse()),
          folder().manifest().virtualClock() ? now.lastEpochMs() : new SystemClock().epochMs(),
          folder().path().toFile().getUsableSpace(),
          Optional.empty());
    }

    @Override
    public List<AlertService.Line> alerts() {
      return List.of();
    }

    @Override
    protected Optional<Refusal> submit(Request request) throws IOException {
      try {
        new RequestDelivery(folder(), request.kind(), () -> request, repair -> {}).make();
        return Optional.empty();
      } catch (CommandException | StoreException e) {
        return Optional.of(new Refusal(Refusal.Reason.UNAVAILABLE, Words.cause(e)));
      }
    }
  }

  @Override
  public Integer call() throws IOException {
    RunFolder folder = RunFolder.open(path);
    Optional<Token> ownToken = options.check();
    try (Site site = options.open()) {
      Resting run = new Resting(folder, site.url(), PastRun.open(path).traces());
      run.awaitIndex();
      run.traces().damage().forEach(console::warn);
      AtomicBoolean ended = new AtomicBoolean();
      try (Signals signals = new Signals(name -> ended.set(true));
          Dashboard dashboard = new Dashboard(site, options.token(ownToken, folder, console), run);
          ProcessLock shown = folder.announceView(site.url()).orElse(null)) {
        console.result(
            List.of(options.describe(site, folder), "Ctrl-C ends it."), Map.of("url", site.url()));
        while (!ended.get()) {
          SystemClock.pause(0.1);
        }
      } finally {
        run.close();
      }
    }
    return Exit.DONE;
  }
}
