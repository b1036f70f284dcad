package io.wearbench.cli.data;

import io.wearbench.app.study.RunReport;
import io.wearbench.base.JsonObject;
import io.wearbench.campaign.acceptance.Verdict;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.Qualification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    ReportCommand.requireHtmlFile(out);
    Qualification qualification = RunReport.qualify(runs, out, console);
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
    lines.add("Wrote " + out);
    console.result(
        lines,
        new JsonObject()
            .put("verdict", qualification.state().result())
            .put("requirements", requirements)
            .put("deviations", qualification.deviations())
            .put("file", out.toString())
            .put("warnings", console.warnings()));
    return Exit.DONE;
  }
}
