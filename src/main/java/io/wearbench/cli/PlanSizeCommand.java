package io.wearbench.cli;

import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.Quantity;
import io.wearbench.campaign.plan.SizePlan;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.records.Requirement;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "size",
    description = "Gives the devices, cycles and days that demonstrate a reliability.",
    sortOptions = false)
final class PlanSizeCommand implements Callable<Integer> {
  private static final double DAY_S = 86_400;

  @Option(
      names = "--reliability",
      paramLabel = "PERCENT",
      required = true,
      description = "The share of devices that must survive the life.")
  String reliability;

  @Option(
      names = "--confidence",
      paramLabel = "PERCENT",
      required = true,
      description = "The one-sided confidence.")
  String confidence;

  @Option(
      names = "--life",
      paramLabel = "N",
      required = true,
      description = "The required life: cycles, or a time such as 1000h.")
  String life;

  @Option(
      names = "--shape",
      paramLabel = "B",
      description = "The assumed Weibull shape. It lets a longer test replace devices.")
  @Nullable String shape;

  @Option(
      names = "--devices",
      paramLabel = "N",
      description = "Find the length for this many devices.")
  @Nullable String devices;

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description = "Find the devices for this length, in the unit of --life. Default: one life.")
  @Nullable String length;

  @Option(
      names = "--period",
      paramLabel = "TIME",
      description = "The time of one cycle, such as 6s. It gives the days.")
  @Nullable String period;

  @Mixin Console console;

  @Override
  public Integer call() {
    if (devices != null && length != null) {
      throw new BadInputException(
          "--cycles",
          0,
          "the devices and the length follow from each other",
          "Give either --devices or --cycles");
    }
    boolean inSeconds = !OptionNumbers.isBare(life) && !life.strip().endsWith("cycles");
    Requirement requirement =
        new Requirement(
            age("--life", life, inSeconds),
            inSeconds,
            fraction("--reliability", reliability),
            fraction("--confidence", confidence),
            shape == null
                ? null
                : OptionNumbers.between(
                    "--shape", shape, Requirement.MIN_SHAPE, Requirement.MAX_SHAPE));
    SizePlan plan =
        devices != null
            ? SizePlan.forDevices(
                requirement, OptionNumbers.whole("--devices", devices, 1, 1_000_000))
            : SizePlan.forLength(
                requirement,
                length == null ? requirement.life() : age("--cycles", length, inSeconds));
    double periodS =
        period == null ? Double.NaN : OptionNumbers.positive("--period", period, Dimension.TIME);
    double seconds = inSeconds ? plan.length() : plan.length() * periodS;
    plan.warnings().forEach(console::warn);
    console.result(
        List.of(
            "To demonstrate: " + requirement.describe(),
            "Test %s for %s each. None may fail."
                .formatted(
                    Words.count(plan.devices(), "device"), requirement.format(plan.length())),
            Double.isNaN(seconds)
                ? "--period, the time of one cycle, would give the days."
                : "That takes %s days of stress, if all devices run at once."
                    .formatted(Words.figures(seconds / DAY_S, 3))),
        new JsonObject()
            .put("devices", plan.devices())
            .put("cycles", inSeconds ? Double.NaN : plan.length())
            .put("time_s", seconds)
            .put("days", seconds / DAY_S)
            .put("warnings", console.warnings()));
    return Exit.DONE;
  }

  private static double age(String option, String text, boolean inSeconds) {
    if (!inSeconds) {
      return OptionNumbers.read(option, text, Quantity::parseLifeInCycles);
    }
    if (OptionNumbers.isBare(text)) {
      throw new BadInputException(
          option, 0, "the life is a time, so this needs a unit too", "Write it as in 1500h");
    }
    return OptionNumbers.positive(option, text, Dimension.TIME);
  }

  private static double fraction(String option, String percent) {
    return OptionNumbers.between(
            option, percent.replace("%", ""), Requirement.MIN_PERCENT, Requirement.MAX_PERCENT)
        / 100;
  }
}
