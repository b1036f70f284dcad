package io.wearbench.cli.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.CommandException;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.cli.study.LifeSource;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.series.Traces;
import io.wearbench.data.store.DurableFiles;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.Scratch;
import io.wearbench.report.LifeSection;
import io.wearbench.report.Report;
import io.wearbench.report.charts.AxisLabel;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Writes a run's report as one HTML file, whether or not it is running.")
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
    Report report = of(folder);
    report.traces().damage().forEach(console::warn);
    byte[] html = report.html().getBytes(UTF_8);
    try (Scratch scratch = new Scratch()) {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      scratch.add(DurableFiles.partial(target));
      DurableFiles.write(target, html);
    } catch (IOException e) {
      throw new CommandException(file + " was not written: " + Words.cause(e));
    }
    console.result(
        List.of("Wrote " + file),
        new JsonObject().put("file", file.toString()).put("warnings", console.warnings()));
    return Exit.DONE;
  }

  public static Report of(RunFolder folder) throws IOException {
    Traces traces = PastRun.open(folder.path()).traces();
    traces.catchUp();
    return of(folder, traces);
  }

  public static Report of(RunFolder folder, Traces traces) throws IOException {
    RunSummary summary = traces.index().summary();
    RunStatus status = new RunStatus(summary.start(), summary.snapshot(), folder.isInUse());
    List<Setup> setups = new ArrayList<>(List.of(CampaignFiles.stored(folder).setup()));
    traces
        .index()
        .amendments()
        .forEach(amended -> setups.add(CampaignFiles.amended(folder, amended).setup()));
    return new Report(
        folder.name(),
        status,
        setups,
        traces,
        life(folder, status.isInTime()),
        new SystemClock().epochMs());
  }

  /** The same fit as {@code life DIR} gives. */
  private static LifeSection life(RunFolder folder, boolean inTime) throws IOException {
    List<String> warnings = new ArrayList<>();
    LifeSource source = new LifeSource();
    source.data = List.of(folder.path());
    try {
      LifeSource.Lives lives = source.read(List.of(), warnings::add);
      LifeStudy study =
          new LifeStudy(
              folder.name(),
              lives.devices(),
              new Stresses(List.of()),
              Family.of(Distribution.WEIBULL),
              0.95);
      warnings.addAll(LifeWarnings.of(study, Optional.empty(), List.of()));
      return new LifeSection(Optional.of(study), lives.time(), warnings);
    } catch (BadInputException e) {
      e.problems().forEach(problem -> warnings.add(problem.message()));
      return new LifeSection(
          Optional.empty(), new AxisLabel("Life", inTime ? "s" : "cycles"), warnings);
    }
  }
}
