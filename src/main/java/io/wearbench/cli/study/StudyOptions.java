package io.wearbench.cli.study;

import io.wearbench.analysis.model.Resampling;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.analysis.model.gamma.TimeLaw;
import io.wearbench.analysis.model.particle.ParticleForecaster;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code rul} and {@code backtest} forecast towards, learn from, and by which settings. */
final class StudyOptions {
  private static final int MOST_PARTICLES = 100_000;

  private enum Filter {
    SIR,
    AUXILIARY
  }

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description =
          "The level at which a unit has worn out. Of a run also a change, as in '+5 %%'; the"
              + " default is its own limit.")
  @Nullable String threshold;

  @Option(
      names = "--history",
      paramLabel = "DATA",
      description = "Earlier units to learn from: a table, a run or a folder of runs. Repeatable.")
  List<Path> history = new ArrayList<>();

  @Option(
      names = "--no-history",
      description = "Of a run: leave out the earlier runs that it learnt from.")
  boolean noHistory;

  @Option(
      names = "--no-neighbours",
      description = "The units of DATA do not learn from each other.")
  boolean noNeighbours;

  @Option(
      names = "--stress",
      paramLabel = "COLUMN:LAW",
      description =
          "A condition that life depends on, by the law power, arrhenius (°C) or linear."
              + " Repeatable.")
  List<String> stresses = new ArrayList<>();

  @Option(
      names = "--direction",
      paramLabel = "rising|falling",
      description = "Of a table. Default: from the first readings towards the threshold.")
  @Nullable String direction;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1, or the run's own.")
  @Nullable Long seed;

  @Option(
      names = "--time-law",
      paramLabel = "power|exponential",
      description = "For gamma. Default: the one that fits better.")
  @Nullable String timeLaw;

  @Option(
      names = "--filter",
      paramLabel = "auxiliary|sir",
      description = "For particle. Default: auxiliary.")
  String filter = "auxiliary";

  @Option(
      names = "--resampling",
      paramLabel = "systematic|multinomial",
      description = "For particle. Default: systematic.")
  String resampling = "systematic";

  @Option(
      names = "--particles",
      paramLabel = "N",
      description = "For particle: 100 to 100000. Default: 1000.")
  int particles = ParticleForecaster.Settings.USUAL.particles();

  @Option(
      names = "--threshold-spread",
      paramLabel = "SD",
      description =
          "For particle: the standard deviation of the level at which units really fail. Of a run,"
              + " as a share of the way to it.")
  @Nullable Double thresholdSpread;

  Models models(long usualSeed) {
    if (particles < 100 || particles > MOST_PARTICLES) {
      throw new BadInputException(
          "--particles", 0, particles + " is out of range", "Use 100 to " + MOST_PARTICLES);
    }
    if (thresholdSpread != null && !(thresholdSpread >= 0 && Double.isFinite(thresholdSpread))) {
      throw new BadInputException(
          "--threshold-spread", 0, thresholdSpread + " is out of range", "Use zero or more");
    }
    return new Models(
        seed == null ? usualSeed : seed,
        timeLaw == null
            ? List.of(TimeLaw.values())
            : List.of(OptionWords.of("--time-law", timeLaw, TimeLaw.class)),
        new ParticleForecaster.Settings(
            OptionWords.of("--filter", filter, Filter.class) == Filter.AUXILIARY,
            OptionWords.of("--resampling", resampling, Resampling.class),
            particles,
            thresholdSpread == null ? OptionalDouble.empty() : OptionalDouble.of(thresholdSpread)));
  }

  Study open(DataOptions data, Optional<String> groupColumn, Console console) throws IOException {
    return data.isRun()
        ? new RunSource(data, this, groupColumn, console)
        : new TableSource(data, this, groupColumn, console);
  }
}
