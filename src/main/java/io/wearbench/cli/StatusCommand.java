package io.wearbench.cli;

import io.wearbench.app.control.ControlProtocol;
import io.wearbench.base.Words;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.RunHistory;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.RunSummary;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "status", description = "Shows the state of a run, whether or not it is running.")
final class StatusCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    RunFolder folder = RunFolder.open(path);
    Optional<ControlProtocol.Answer> answer = Optional.empty();
    try {
      answer = ControlProtocol.ask(folder, ControlProtocol.STATUS, "");
    } catch (IOException e) {
      console.warn("the controller cannot be asked (" + Words.cause(e) + ")");
    }
    if (answer.isPresent()) {
      show(answer.get(), folder, console);
      return Exit.DONE;
    }
    RunHistory history = new RunHistory(folder, entry -> {});
    history.warnings().forEach(console::warn);
    boolean controlled = folder.isInUse();
    if (controlled) {
      console.warn("the controller does not answer; this is the last state in its journal");
    }
    RunSummary summary = history.summary();
    show(new RunStatus(summary.start(), summary.snapshot(), controlled), folder, console);
    return Exit.DONE;
  }

  static void show(ControlProtocol.Answer answer, RunFolder folder, Console console) {
    console.result(answer.lines(), answer.status().put("dir", folder.path().toString()));
  }

  /** Prints the table of devices, and suggests the next commands. */
  static void show(RunStatus status, RunFolder folder, Console console) {
    Path path = folder.path();
    List<String> lines = new ArrayList<>(status.lines());
    lines.addAll(List.of("", "The run is in " + path + ". Next:"));
    if (status.state() == RunState.TRIPPED) {
      lines.add(suggestExport(path, "events"));
      lines.add(Console.suggest("acknowledge", path));
      lines.add("  (if a setting was the cause, change it with 'amend' first)");
    }
    if (status.state() != RunState.FINISHED && !status.controlled()) {
      lines.add(Console.suggest("resume", path));
    }
    if (status.verdict().filter(verdict -> verdict.state().endsTheTest()).isPresent()) {
      lines.add(Console.suggest("qualify", path));
    }
    if (status.state() != RunState.TRIPPED) {
      lines.add(suggestExport(path, status.mainTable()));
      if (status.run().indicator() != null) {
        lines.add(suggestExport(path, "forecasts"));
      }
    }
    Map<String, @Nullable Object> json = status.json();
    json.put("dir", path.toString());
    Optional<String> url = folder.viewUrl();
    if (url.isPresent()) {
      json.put("url", url.get());
      lines.add(status.lines().size(), "Dashboard: " + url.get());
    }
    console.result(lines, json);
  }

  private static String suggestExport(Path run, String table) {
    return Console.suggest("export", run, "--table", table, "--out", table + ".csv");
  }
}
