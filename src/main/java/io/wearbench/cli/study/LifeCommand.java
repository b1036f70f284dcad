package io.wearbench.cli.study;

import io.wearbench.analysis.model.Regression;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.study.LifeLaw;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.analysis.study.Stresses;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.report.charts.LifeCharts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "life",
    description =
        "Fits a distribution of life and its law of stress, and gives B10 and more with their"
            + " intervals.",
    sortOptions = false)
public final class LifeCommand implements Callable<Integer> {
  private static final int MOST_STRESSES = 12;
  private static final int MOST_QUESTIONS = 20;
  private static final List<String> USUAL_PERCENTS = List.of("1", "5", "10", "50");

  @Mixin LifeSource source;

  @Option(
      names = "--distribution",
      paramLabel = "D",
      description =
          "weibull, weibull3, lognormal, lognormal3, exponential, exponential2, normal or logistic."
              + " Default: weibull.")
  String distribution = "weibull";

  @Option(names = "--shape", paramLabel = "X", description = "Take the Weibull shape as known.")
  @Nullable String shape;

  @Option(
      names = "--law",
      paramLabel = "L",
      description = "coffin-manson, arrhenius, lesit, cips2008 or extended-coffin-manson.")
  @Nullable String law;

  @Option(
      names = "--stress",
      paramLabel = "COLUMN:LAW",
      description =
          "A condition that life depends on, by the law power, arrhenius (°C) or linear."
              + " Repeatable.")
  List<String> stress = new ArrayList<>();

  @Option(
      names = "--use",
      paramLabel = "COLUMN=X",
      split = ",",
      description = "The stresses of the application, to give the life at.")
  List<String> use = new ArrayList<>();

  @Option(
      names = "--percent",
      paramLabel = "X",
      split = ",",
      description = "The B_x lives to give. Default: 1,5,10,50.")
  List<String> percents = USUAL_PERCENTS;

  @Option(
      names = "--mission",
      paramLabel = "T",
      split = ",",
      description = "Give the reliability and the hazard at these times.")
  List<String> missions = new ArrayList<>();

  @Option(
      names = "--confidence",
      paramLabel = "PERCENT",
      description = "Of the two-sided intervals: 50 to 99. Default: 95.")
  String confidence = "95";

  @Option(
      names = "--seed",
      paramLabel = "N",
      hidden = true,
      description = "Nothing here is random.")
  long seed;

  @Mixin PlotOptions plot;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    plot.check();
    Family family = family();
    double level = OptionNumbers.between("--confidence", confidence.replace("%", ""), 50, 99) / 100;
    List<Double> shares = questions("--percent", percents, 1e-6, 99.9999);
    List<Double> times = questions("--mission", missions, 1e-12, 1e30);
    List<StressTerm> typed =
        TypedStresses.terms("--stress", stress, MOST_STRESSES, Optional.empty());
    Optional<LifeLaw> named =
        Optional.ofNullable(law).map(text -> OptionWords.of("--law", text, LifeLaw.class));
    LifeSource.Lives lives =
        source.read(
            Stream.concat(
                    named.stream().flatMap(each -> each.terms(Set.of()).stream()), typed.stream())
                .map(StressTerm::name)
                .toList(),
            console::warn);
    Stresses stresses = stresses(lives, named, typed);
    Optional<Map<String, Double>> wanted =
        TypedStresses.use(use, stresses.terms(), LifeLaw::completed, "--stress or --law");
    LifeStudy study = new LifeStudy(source.name(), lives.devices(), stresses, family, level);
    Optional<LifeStudy.Condition> application = wanted.map(values -> study.at("use", values));
    LifeWarnings.of(study, application, times).forEach(console::warn);
    plot.draw(source.data, () -> new LifeCharts(study, application, plot.time(lives.time())).all());
    LifeResult result = LifeResult.of(study, application, shares, times, lives.time().unit());
    console.result(
        new LifeText(result, !missions.isEmpty() || !percents.equals(USUAL_PERCENTS))::lines,
        () -> new LifeJson(result).object(console.warnings()));
    return Exit.DONE;
  }

  private Family family() {
    Distribution chosen = OptionWords.of("--distribution", distribution, Distribution.class);
    if (shape != null && chosen != Distribution.WEIBULL) {
      throw new BadInputException(
          "--shape",
          0,
          "only weibull takes a known shape",
          "Leave it out, or leave out --distribution");
    }
    return shape == null
        ? Family.of(chosen)
        : Family.weibull(OptionNumbers.between("--shape", shape, 0.05, 200));
  }

  private static List<Double> questions(
      String option, List<String> typed, double least, double most) {
    if (typed.size() > MOST_QUESTIONS) {
      throw new BadInputException(
          option, 0, "there are " + typed.size(), "Give at most " + MOST_QUESTIONS);
    }
    if (String.join(",", typed).matches(".*,0\\d\\d(,.*)?")) {
      throw new BadInputException(
          option, 0, "a comma separates values here", "Write each without thousands marks");
    }
    return typed.stream()
        .map(text -> OptionNumbers.between(option, text, least, most))
        .distinct()
        .sorted()
        .toList();
  }

  /** A named law does without those of its later terms that the data lack or hold constant. */
  private Stresses stresses(
      LifeSource.Lives lives, Optional<LifeLaw> named, List<StressTerm> typed) {
    Set<String> known =
        lives.devices().stream()
            .flatMap(device -> device.stress().keySet().stream())
            .collect(Collectors.toSet());
    List<StressTerm> ofLaw = named.map(each -> each.terms(known)).orElse(List.of());
    List<StressTerm> terms = new ArrayList<>();
    for (StressTerm term : ofLaw) {
      boolean varies =
          Regression.varies(
              lives.devices().stream()
                  .map(device -> device.stress().get(term.name()))
                  .filter(Objects::nonNull)
                  .mapToDouble(value -> value)
                  .toArray());
      if (typed.stream().anyMatch(other -> other.name().equalsIgnoreCase(term.name()))) {
        throw new BadInputException(
            "--stress",
            0,
            Words.quote(term.name()) + " is a term of the law already",
            "Leave it out, or give every term with --stress");
      }
      if (varies || term.equals(ofLaw.get(0))) {
        terms.add(term);
      }
    }
    List<String> dropped =
        ofLaw.stream().filter(term -> !terms.contains(term)).map(StressTerm::name).toList();
    if (!dropped.isEmpty()) {
      console.warn(
          "the law is fitted without "
              + Words.quoteAll(dropped)
              + ", which the data lack or have at a single level; its lives hold only where those"
              + " are as in the tests");
    }
    terms.addAll(typed);
    for (StressTerm term : terms) {
      if (!known.contains(term.name())) {
        throw new BadInputException(
            source.name(),
            0,
            "the data give no " + Words.quote(term.name()),
            Words.printable(Words.suggest(term.name(), lives.names())) + ", with --stress");
      }
    }
    lives
        .devices()
        .forEach(
            device ->
                TypedStresses.require(
                    device.source(), device.line(), "this device", device.stress(), terms));
    if (lives.oneSetting() && !terms.isEmpty()) {
      console.warn(
          "all devices ran at a single stress level as set, so the law rests on their own small"
              + " differences, which may have the same cause as their lives; add a run at another"
              + " level");
    }
    return new Stresses(terms);
  }
}
