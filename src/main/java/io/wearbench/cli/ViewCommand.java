package io.wearbench.cli;

import io.wearbench.alert.Alerting;
import io.wearbench.campaign.Request;
import io.wearbench.cli.stored.PastRun;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.Failure;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.input.Words;
import io.wearbench.records.RunSummary;
import io.wearbench.report.Status;
import io.wearbench.report.Vitals;
import io.wearbench.store.ProcessLock;
import io.wearbench.store.RunFolder;
import io.wearbench.store.StoreException;
import io.wearbench.time.SystemClock;
import io.wearbench.trace.Traces;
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
    public Vitals vitals() {
      RunSummary summary = traces().chronicle().summary();
      RunSummary.Snapshot now = summary.snapshot();
      return new Vitals(
          new Status(summary.start(), now, folder().isInUse()),
          folder().manifest().virtualClock() ? now.lastEpochMs() : new SystemClock().epochMs(),
          folder().path().toFile().getUsableSpace(),
          Optional.empty());
    }

    @Override
    public List<Alerting.Line> alerts() {
      return List.of();
    }

    @Override
    Optional<String> submit(Request request) throws IOException {
      try {
        new Delivery(folder(), request.kind(), () -> request, repair -> {}).make();
        return Optional.empty();
      } catch (Failure | StoreException e) {
        return Optional.of(Words.cause(e));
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
