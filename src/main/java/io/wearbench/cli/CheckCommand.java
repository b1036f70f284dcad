package io.wearbench.cli;

import io.wearbench.app.bench.ConnectionCheck;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.bench.probe.Finding;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.campaign.plan.WiringWarnings;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description =
        "Validates a campaign and its rig, and prints the plan, its duration and its protection.",
    sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  @Mixin CampaignArguments files;

  @Option(
      names = "--connect",
      description =
          "Also try every instrument, sensor and interlock. Outputs are switched off, and nothing"
              + " is heated.")
  boolean connect;

  @Option(names = "--simulate", description = "With --connect: try the simulated bench instead.")
  boolean simulate;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      description = "With --simulate: simulate a fault, such as 'sensor-open plate'. Repeatable.")
  List<String> faults = new ArrayList<>();

  @Mixin Console console;

  @Override
  public Integer call() {
    if ((simulate && !connect) || (!faults.isEmpty() && !simulate)) {
      throw new BadInputException(
          simulate ? "--simulate" : "--fault",
          0,
          "this is for trying a simulated bench",
          "Give both --connect and --simulate");
    }
    CampaignFiles inputs = files.read();
    Plan plan = new Plan(inputs.setup());
    List<String> wiringWarnings = WiringWarnings.of(inputs.setup());
    wiringWarnings.forEach(console::warn);
    Map<String, @Nullable Object> json = plan.json();
    json.put("warnings", Stream.concat(plan.warnings().stream(), wiringWarnings.stream()).toList());
    ConnectionCheck check = new ConnectionCheck(console);
    if (!connect) {
      check.warnIfPiIsMissing(inputs.setup().rig());
      console.result(plan.lines(), json);
      return Exit.DONE;
    }
    List<Finding> findings =
        simulate ? check.onSimulatedBench(inputs, faults) : check.onRealBench(inputs.setup());
    long faulty = findings.stream().filter(finding -> !finding.isGood()).count();
    List<String> lines = new ArrayList<>(plan.lines());
    lines.addAll(List.of("", "Connections" + (simulate ? " (simulated)" : "")));
    findings.forEach(finding -> lines.add("  " + finding));
    String watchdogs =
        inputs.setup().watchdogs().isEmpty() ? "" : " The watchdogs are proved when a run starts.";
    lines.add("");
    lines.add(
        faulty == 0
            ? "Everything answers." + watchdogs
            : Words.count(faulty, "thing") + " to fix.");
    json.put("ok", faulty == 0);
    json.put("findings", findings.stream().map(CheckCommand::json).toList());
    console.result(lines, json);
    return faulty == 0 ? Exit.DONE : Exit.FAILED;
  }

  static JsonObject json(Finding finding) {
    return new JsonObject()
        .put("detail", finding.detail())
        .put("ok", finding.isGood())
        .put("remedy", finding.remedy())
        .put("subject", finding.subject());
  }
}
