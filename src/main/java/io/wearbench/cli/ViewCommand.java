package io.wearbench.cli;

import io.wearbench.app.run.DashboardHost;
import io.wearbench.app.run.StoredRunView;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.time.SystemClock;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.data.files.ProcessLock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

  @Override
  public Integer call() throws IOException {
    PastRun stored = PastRun.open(path);
    DashboardHost.Port port = options.settings(true).open(false, console).orElseThrow();
    StoredRunView run = new StoredRunView(stored, port.url());
    AtomicBoolean ended = new AtomicBoolean();
    try (port) {
      run.awaitIndex();
      run.traces().damage().forEach(console::warn);
      try (Signals signals = new Signals(name -> ended.set(true));
          ProcessLock announcement = stored.folder().announceView(port.url()).orElse(null)) {
        console.result(List.of(port.serve(run), "Ctrl-C ends it."), Map.of("url", port.url()));
        while (!ended.get()) {
          SystemClock.pause(0.1);
        }
      }
    } finally {
      run.close();
    }
    return Exit.DONE;
  }
}
