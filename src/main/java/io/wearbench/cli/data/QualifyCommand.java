package io.wearbench.cli.data;

import io.wearbench.analysis.study.MissionStudy;
import io.wearbench.app.study.RunReport;
import io.wearbench.base.JsonObject;
import io.wearbench.campaign.acceptance.Verdict;
import io.wearbench.cli.study.MissionOptions;
import io.wearbench.cli.study.MissionOutput;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.Qualification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "qualify",
    description = "Judges the runs of a lot against their acceptance, and writes one report.")
public final class QualifyCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "RUN",
      description = "The lot's runs, or folders of runs.")
  List<Path> runs;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The report to write. Default: qualification.html.")
  Path out = Path.of("qualification.html");

  @Option(
      names = "--mission",
      paramLabel = "PROFILE",
      description =
          "Add the life in the field under this profile, as 'mission' gives it. Repeatable.")
  List<Path> profiles = new ArrayList<>();

  @Mixin MissionOptions missionOptions;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    ReportCommand.requireHtmlFile(out);
    Optional<MissionStudy> mission = missionOptions.studyIfAsked(profiles, console);
    Qualification qualification = RunReport.qualify(runs, mission, out, console);
    List<String> lines = new ArrayList<>(List.of("Verdict: " + qualification.state().result()));
    List<JsonObject> requirements = new ArrayList<>();
    for (Qualification.Item item : qualification.items()) {
      Verdict verdict = item.verdict();
      String requirement = item.test() + ": " + item.requirement();
      lines.add("  " + requirement);
      lines.add("    " + verdict.state().result() + ": " + verdict.detail());
      requirements.add(
          new JsonObject()
              .put("requirement", requirement)
              .put("verdict", verdict.state().result())
              .put("detail", verdict.detail()));
    }
    if (!qualification.deviations().isEmpty()) {
      lines.add("Deviations, which the verdict does not judge:");
      qualification.deviations().forEach(line -> lines.add("  " + line));
    }
    Optional<MissionOutput> field = mission.map(MissionOutput::new);
    field.ifPresent(
        output -> {
          lines.addAll(List.of("", "Life in the field, which is not part of the verdict"));
          lines.addAll(output.lines());
        });
    lines.add("Wrote " + out);
    console.result(
        lines,
        new JsonObject()
            .put("verdict", qualification.state().result())
            .put("requirements", requirements)
            .put("deviations", qualification.deviations())
            .put("mission", field.map(MissionOutput::json))
            .put("file", out.toString())
            .put("warnings", console.warnings()));
    return Exit.DONE;
  }
}
