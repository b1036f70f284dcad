package io.wearbench.cli.study;

import io.wearbench.analysis.model.gamma.GammaProcess;
import io.wearbench.analysis.model.gamma.TimeLaw;
import io.wearbench.app.study.GammaResult;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "gamma",
    description = "Fits a gamma process with random effects and noisy readings.",
    sortOptions = false)
final class FitGammaCommand implements Callable<Integer> {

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
    GammaResult result = GammaResult.of(data.source(), law, noNoise, seed, console);
    GammaProcess process = result.fit().process();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("a", process.a());
    json.put("b", process.b());
    json.put("kappa", process.kappa());
    json.put("lambda", process.lambda());
    json.put("noise_variance", process.noiseVariance());
    json.put("log_likelihood", result.fit().logLikelihood());
    String direction = OptionWords.label(result.direction());
    String devices = Words.count(result.devices().size(), "unit");
    List<String> lines = new ArrayList<>();
    lines.add(
        "A gamma process with the %s law, from %s with a %s indicator"
            .formatted(OptionWords.label(law), devices, direction));
    lines.addAll(Figures.listing(json));
    json.put("time_law", OptionWords.label(law));
    json.put("direction", direction);
    if (threshold != null) {
      double change = Math.abs(OptionNumbers.plain("--threshold", threshold));
      json.put("lifetime", describe(result.lifetime(change), lines));
    }
    json.put("warnings", console.warnings());
    json.put("states", result.states());
    console.result(lines, json);
    return Exit.DONE;
  }

  /** Adds the lifetime to {@code lines}, and returns it as JSON. */
  private static Map<String, @Nullable Object> describe(
      GammaResult.Lifetime lifetime, List<String> lines) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("median", JsonObject.number(lifetime.median()));
    json.put("lower", JsonObject.number(lifetime.lower()));
    json.put("upper", JsonObject.number(lifetime.upper()));
    json.put("mean", JsonObject.number(lifetime.mean()));
    lines.add(
        Double.isFinite(lifetime.median())
            ? "The lifetime, with the interval that holds 95 % of units"
            : "At this rate most units never change by so much");
    lines.addAll(Figures.listing(json));
    json.put("curve", lifetime.curve());
    return json;
  }
}
