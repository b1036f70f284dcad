package io.wearbench.cli.data;

import io.wearbench.app.export.RunExport;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.export.About;
import io.wearbench.data.export.CsvExport;
import io.wearbench.data.export.Export;
import io.wearbench.data.export.JsonExport;
import io.wearbench.data.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    description = "Answers one read-only SQL query on a run's tables, even while it runs.",
    sortOptions = false)
public final class SqlCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Parameters(index = "1", paramLabel = "QUERY", description = "Such as \"SELECT * FROM devices\".")
  String sql;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the result to a file, as export does. Default: print it as CSV.")
  @Nullable Path out;

  @Mixin OutputOptions output;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    RunFolder folder = RunFolder.open(path);
    Export target = out == null ? null : RunExport.target(out, output.decimalComma, folder);
    try (RunExport run = new RunExport(folder, console)) {
      About about = run.about();
      run.query(
          sql,
          about,
          result -> {
            if (target != null) {
              OutputOptions.print(target.write(List.of(result), about.with("query", sql)), console);
            } else if (console.json) {
              JsonExport.writeObject(result, folder.manifest().simulated(), console.out());
            } else {
              CsvExport.write(result, console.out(), output.decimalComma);
              if (folder.manifest().simulated()) {
                console.err().println("This run is simulated.");
              }
            }
          });
    }
    return Exit.DONE;
  }
}
