package io.wearbench.cli.study;

import io.wearbench.app.study.RunPool;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a command draws its charts. */
class PlotFileOptions {
  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the charts into FILE, which ends in .svg or .png.")
  @Nullable Path file;

  @Option(
      names = "--panel",
      paramLabel = "NAME",
      split = ",",
      description = "Draw only these charts. Default: all.")
  List<String> panels = new ArrayList<>();

  /** Refuses bad options. A command calls this method before it starts any long work. */
  void check() {
    if (file == null && !panels.isEmpty()) {
      throw new BadInputException(
          "--panel", 0, "there is no file to draw into", "Name one with --plot");
    }
    if (file != null && (!(endsWith(".svg") || endsWith(".png")) || Files.isDirectory(file))) {
      throw new BadInputException(
          "--plot",
          0,
          Words.quote(file.toString()) + " is not the name of a picture",
          "Name a file that ends in .svg or .png");
    }
  }

  void draw(List<Path> data, Supplier<List<Chart>> charts) throws IOException {
    draw(file != null && RunPool.isSimulated(data), charts);
  }

  /** Marks charts of simulated data in their titles, since their readers see no warning. */
  void draw(boolean simulated, Supplier<List<Chart>> charts) throws IOException {
    if (file == null) {
      return;
    }
    String remark = simulated ? " (simulated)" : "";
    List<Chart> all =
        charts.get().stream().map(chart -> chart.titled(chart.title() + remark)).toList();
    List<String> names = all.stream().map(Chart::name).distinct().toList();
    for (String panel : panels) {
      if (!names.contains(panel)) {
        throw new BadInputException(
            "--panel",
            0,
            "these data have no chart " + Words.quote(panel),
            Words.suggest(panel, names));
      }
    }
    List<String> chosen = panels.isEmpty() ? names : panels;
    Figure figure =
        new Figure(all.stream().filter(chart -> chosen.contains(chart.name())).toList());
    DurableFiles.write(file, endsWith(".svg") ? figure.svg() : figure.png());
  }

  private boolean endsWith(String ending) {
    return String.valueOf(file).toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
