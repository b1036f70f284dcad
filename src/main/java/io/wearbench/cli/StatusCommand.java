package io.wearbench.cli;

import io.wearbench.app.control.ControlProtocol;
import io.wearbench.base.Words;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.records.RunState;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.RunHistory;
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

@Command(name = "status", description = "Shows where a run stands, whether or not it is running.")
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
    boolean silent = folder.isInUse();
    if (silent) {
      console.warn("the controller does not answer; this is what its journal last said");
    }
    show(
        new RunStatus(history.summary().start(), history.summary().snapshot(), silent),
        folder,
        console);
    return Exit.DONE;
  }

  static void show(ControlProtocol.Answer answer, RunFolder folder, Console console) {
    console.result(answer.lines(), answer.status().put("dir", folder.path().toString()));
  }

  /** The table, and the commands that make sense next. */
  static void show(RunStatus status, RunFolder folder, Console console) {
    Path path = folder.path();
    List<String> lines = new ArrayList<>(status.lines());
    lines.addAll(List.of("", "The run is in " + path + ". Next:"));
    if (status.state() == RunState.TRIPPED) {
      lines.add(Console.suggest("export", path, "--table", "events", "--out", "events.csv"));
      lines.add(Console.suggest("acknowledge", path));
      lines.add("  (if a setting was the cause, change it with 'amend' first)");
    }
    if (status.state() != RunState.FINISHED && !status.controlled()) {
      lines.add(Console.suggest("resume", path));
    }
    if (status.state() != RunState.TRIPPED) {
      lines.add(
          Console.suggest(
              "export", path, "--table", status.mainTable(), "--out", status.mainTable() + ".csv"));
      if (status.run().indicator() != null) {
        lines.add(
            Console.suggest("export", path, "--table", "forecasts", "--out", "forecasts.csv"));
      }
    }
    Map<String, @Nullable Object> json = status.json();
    json.put("dir", path.toString());
    folder
        .viewUrl()
        .ifPresent(
            url -> {
              json.put("url", url);
              lines.add(status.lines().size(), "Dashboard: " + url);
            });
    console.result(lines, json);
  }
}
