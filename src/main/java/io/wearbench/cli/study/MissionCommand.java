package io.wearbench.cli.study;

import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.app.mission.MissionSource;
import io.wearbench.base.Words;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.export.About;
import io.wearbench.data.export.Export;
import io.wearbench.report.charts.MissionCharts;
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
    name = "mission",
    description = "Gives the life in years under profiles of T_j, power or current.",
    sortOptions = false)
public final class MissionCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PROFILE",
      description = "A table of time_s with tj_c, or with power_w or current_a and ambient_c.")
  List<Path> profiles;

  @Mixin MissionOptions options;

  @Option(
      names = "--cycles-out",
      order = 30,
      paramLabel = "FILE",
      description = "Write every counted cycle to FILE: .csv, .xlsx, .parquet, .mat or .jsonl.")
  @Nullable Path cyclesOut;

  @Mixin PlotFileOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    MissionSource source = options.source(profiles);
    Export export =
        cyclesOut == null ? null : Export.apartFrom(profiles, cyclesOut, "--cycles-out");
    MissionStudy study = source.study(options.questions(), console);
    plot.draw(study.model().simulated(), () -> new MissionCharts(study).all());
    if (export != null) {
      Export.Result written = export.write(List.of(source.cycles(study)), About.NOTHING);
      written.notes().forEach(console::warn);
      console.inform(
          "Wrote " + Words.count(written.tables().get(0).rows(), "row") + " to " + cyclesOut);
    }
    MissionOutput output = new MissionOutput(study);
    console.result(output::lines, () -> output.json().put("warnings", console.warnings()));
    return Exit.DONE;
  }
}
