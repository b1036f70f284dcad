package io.wearbench.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.study.DeviceLife;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.CommandException;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.data.files.TemporaryFiles;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.series.TraceReader;
import io.wearbench.report.LifeSection;
import io.wearbench.report.Qualification;
import io.wearbench.report.QualificationReport;
import io.wearbench.report.Report;
import io.wearbench.report.charts.AxisLabel;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Builds the report of a run, for the command line and for the dashboard. */
public final class RunReport {
  private RunReport() {}

  /** Replaces {@code file} with the report only when the whole report has been written. */
  public static void write(RunFolder folder, Path file, Messages messages) throws IOException {
    Report report = of(folder);
    report.traces().damage().forEach(messages::warn);
    write(report.html(), file);
  }

  /** Judges the runs of one lot together, and writes their report. */
  public static Qualification qualify(
      List<Path> runs, Optional<MissionStudy> mission, Path file, Messages messages)
      throws IOException {
    List<Report> reports = new ArrayList<>();
    for (PastRun run : RunPool.openForVerdict(runs, messages::warn)) {
      reports.add(of(run.folder()));
    }
    Qualification qualification = new Qualification(reports);
    qualification.warnings().forEach(messages::warn);
    Optional<MissionStudy> checked = mission.map(study -> forLot(study, reports, messages));
    write(new QualificationReport(qualification, checked).html(), file);
    return qualification;
  }

  /** Refuses a simulated model for real devices, and warns of a model of another part. */
  private static MissionStudy forLot(MissionStudy study, List<Report> reports, Messages messages) {
    List<RunStarted> runs = reports.stream().map(report -> report.status().run()).toList();
    if (study.model().simulated() && !runs.get(0).simulated()) {
      throw new BadInputException(
          "--model",
          0,
          "this model comes from simulated devices, and the runs are real",
          "Use a model from real tests");
    }
    Optional<String> warning =
        study
            .model()
            .otherPartWarning(runs.stream().map(RunStarted::partNumber).distinct().toList());
    warning.ifPresent(messages::warn);
    return warning.map(study::withWarning).orElse(study);
  }

  private static void write(String text, Path file) {
    byte[] html = text.getBytes(UTF_8);
    try (TemporaryFiles scratch = new TemporaryFiles()) {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      scratch.add(DurableFiles.partialFile(target));
      DurableFiles.write(target, html);
    } catch (IOException e) {
      throw new CommandException(file + " was not written: " + Words.cause(e));
    }
  }

  public static Report of(RunFolder folder) throws IOException {
    TraceReader traces = PastRun.open(folder.path()).traces();
    traces.catchUp();
    return of(folder, traces);
  }

  /** Builds the report from series that have been read already. */
  public static Report of(RunFolder folder, TraceReader traces) throws IOException {
    RunSummary summary = traces.index().summary();
    RunStatus status = new RunStatus(summary.start(), summary.snapshot(), folder.isInUse());
    List<Setup> setups = new ArrayList<>(List.of(CampaignFiles.stored(folder).setup()));
    for (Amended amended : traces.index().amendments()) {
      setups.add(CampaignFiles.amended(folder, amended).setup());
    }
    LifeSection life = fitLife(folder, status.agesInSeconds());
    return new Report(folder.name(), status, setups, traces, life, new SystemClock().epochMs());
  }

  /** Makes the fit that {@code life DIR} gives. The section explains it if no fit is possible. */
  private static LifeSection fitLife(RunFolder folder, boolean inSeconds) throws IOException {
    List<String> warnings = new ArrayList<>();
    AxisLabel time = new AxisLabel("Life", inSeconds ? "s" : "cycles");
    List<DeviceLife> devices = new ArrayList<>();
    Optional<LifeStudy> study;
    try {
      devices.addAll(
          LifeSource.ofRun(folder.path()).read(List.of(), false, warnings::add).devices());
      study =
          Optional.of(
              new LifeStudy(
                  folder.name(),
                  devices,
                  new Stresses(List.of()),
                  Family.of(Distribution.WEIBULL),
                  LifeSection.CONFIDENCE));
      warnings.addAll(LifeWarnings.forReport(study.get()));
    } catch (BadInputException e) {
      study = Optional.empty();
    }
    return new LifeSection(study, devices.stream().map(DeviceLife::life).toList(), time, warnings);
  }
}
