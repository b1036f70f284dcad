package io.wearbench.cli.data;

import io.wearbench.app.study.RunReport;
import io.wearbench.base.JsonObject;
import io.wearbench.base.input.BadInputException;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Writes a run's report as one HTML file, even while it runs.")
public final class ReportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The file to write. Default: report.html in the run's folder.")
  @Nullable Path out;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    RunFolder folder = RunFolder.open(path);
    Path file = out == null ? path.resolve("report.html") : out;
    requireHtmlFile(file);
    RunReport.write(folder, file, console);
    console.result(
        List.of("Wrote " + file),
        new JsonObject().put("file", file.toString()).put("warnings", console.warnings()));
    return Exit.DONE;
  }

  static void requireHtmlFile(Path file) {
    if (!file.toString().matches("(?is).*\\.html?") || Files.isDirectory(file)) {
      throw new BadInputException(
          "--out",
          0,
          "a report is an HTML file",
          "Name one that ends in .html; a browser prints it as PDF");
    }
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
      throw new BadInputException(
          "--out", 0, "there is no folder " + file.getParent(), "Make it, or name another");
    }
  }
}
