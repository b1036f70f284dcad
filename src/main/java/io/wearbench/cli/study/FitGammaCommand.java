package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.Direction;
import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Trend;
import io.wearbench.analysis.model.gamma.GammaFit;
import io.wearbench.analysis.model.gamma.GammaProcess;
import io.wearbench.analysis.model.gamma.TimeLaw;
import io.wearbench.app.study.Figures;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "gamma",
    description = "Fits a gamma process with random effects and noisy readings.",
    sortOptions = false)
final class FitGammaCommand implements Callable<Integer> {
  private static final int CURVE_POINTS = 101;

  @Mixin DataOptions data;

  @Option(
      names = "--time-law",
      paramLabel = "power|exponential",
      description = "a·t^b, or exp(a + b·t) − exp(a). Default: power.")
  String timeLaw = "power";

  @Option(names = "--no-noise", description = "Take the readings as exact.")
  boolean noNoise;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description = "Also give the lifetime: the time for the indicator to change by X.")
  @Nullable String threshold;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  long seed = OptionWords.DEFAULT_SEED;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    TimeLaw law = OptionWords.of("--time-law", timeLaw, TimeLaw.class);
    List<Specimen> units =
        data.specimens(List.of(), console).stream()
            .filter(unit -> unit.readings().size() > 0)
            .toList();
    Direction direction = Direction.ofChange(units.stream().map(Specimen::readings).toList());
    List<Series> paths = units.stream().map(unit -> direction.rising(unit.readings())).toList();
    GammaFit fit =
        (noNoise
                ? GammaFit.withoutNoise(paths, law)
                : GammaFit.of(paths, law, GammaFit.Effort.THOROUGH, seed))
            .orElseThrow(
                () ->
                    new BadInputException(
                        data.data,
                        0,
                        "a gamma process needs an indicator that moves, and "
                            + GammaFit.FEWEST_INCREMENTS
                            + " increments of it",
                        "Give more readings"));
    if (paths.stream()
        .allMatch(path -> path.size() >= Trend.FEWEST_POINTS && Trend.of(path).isEmpty())) {
      console.warn("no unit shows a trend, so the parameters describe noise");
    }
    long unused =
        IntStream.range(0, paths.size())
            .map(i -> paths.get(i).size() - 1 - fit.states().get(i).size())
            .filter(count -> count > 0)
            .sum();
    if (noNoise && unused > 0) {
      console.warn(
          Words.count(unused, "reading")
              + " went no further than an earlier one, which needs noise; they are left out");
    }
    fit.onBounds()
        .forEach(
            name ->
                console.warn(
                    name
                        + " ran to the end of its range"
                        + (name.equals("kappa")
                            ? ": the units show no difference in scale, so only lambda / kappa is"
                                + " known"
                            : ", so the data do not fix it")));
    GammaProcess process = fit.process();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("a", process.a());
    json.put("b", process.b());
    json.put("kappa", process.kappa());
    json.put("lambda", process.lambda());
    json.put("noise_variance", process.noiseVariance());
    json.put("log_likelihood", fit.logLikelihood());
    List<String> lines = new ArrayList<>();
    lines.add(
        "A gamma process with the "
            + OptionWords.label(law)
            + " law, from "
            + Words.count(units.size(), "unit")
            + " with a "
            + OptionWords.label(direction)
            + " indicator");
    lines.addAll(Figures.listing(json));
    json.put("time_law", OptionWords.label(law));
    json.put("direction", OptionWords.label(direction));
    if (threshold != null) {
      json.put(
          "lifetime",
          lifetime(
              process,
              Math.abs(OptionNumbers.plain("--threshold", threshold)),
              paths.stream().mapToDouble(Series::lastTime).max().orElseThrow(),
              lines));
    }
    json.put("warnings", console.warnings());
    json.put("states", states(units, fit, direction));
    console.result(lines, json);
    return Exit.DONE;
  }

  private static Map<String, @Nullable Object> lifetime(
      GammaProcess process, double level, double scale, List<String> lines) {
    if (level == 0) {
      throw new BadInputException(
          "--threshold",
          0,
          "a change of zero takes no time",
          "Give the change at which a unit has worn out");
    }
    List<GammaProcess.State> fresh = List.of(new GammaProcess.State(0, 0, 0));
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("median", JsonObject.number(process.remainingLife(fresh, level, 0.5, scale)));
    json.put("lower", JsonObject.number(process.remainingLife(fresh, level, 0.025, scale)));
    json.put("upper", JsonObject.number(process.remainingLife(fresh, level, 0.975, scale)));
    json.put("mean", JsonObject.number(process.meanRemainingLife(fresh, level, scale)));
    lines.add(
        json.get("median") == null
            ? "At this pace most units never change by so much"
            : "The lifetime, with the interval that holds 95 % of units");
    lines.addAll(Figures.listing(json));
    double end = process.remainingLife(fresh, level, 0.999, scale);
    json.put(
        "curve",
        IntStream.range(1, Double.isFinite(end) && end > 0 ? CURVE_POINTS : 0)
            .mapToDouble(i -> end * i / (CURVE_POINTS - 1))
            .mapToObj(
                time ->
                    new TreeMap<>(
                        Map.of(
                            "time",
                            time,
                            "reliability",
                            process.below(fresh, level, time),
                            "density",
                            process.remainingLifeDensity(fresh, level, time))))
            .toList());
    return json;
  }

  private static List<Map<String, Object>> states(
      List<Specimen> units, GammaFit fit, Direction direction) {
    List<Map<String, Object>> states = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      Series levels = direction.rising(fit.states().get(i));
      for (int k = 0; k < levels.size(); k++) {
        states.add(
            new TreeMap<>(
                Map.of(
                    "unit",
                    units.get(i).name(),
                    "time",
                    levels.time(k),
                    "value",
                    levels.value(k))));
      }
    }
    return states;
  }
}
