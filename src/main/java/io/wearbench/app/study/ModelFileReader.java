package io.wearbench.app.study;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.model.life.UncertaintySummary;
import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.model.mission.StressLaw;
import io.wearbench.analysis.study.MissionCaveats;
import io.wearbench.analysis.study.SavedLaw;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.Quantity;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.Value;
import io.wearbench.base.input.YamlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads a model file, which {@code life} has saved or a user has typed from a published curve. */
public final class ModelFileReader {
  private static final int MAX_STRESSES = 20;

  private final Section top;
  private final Distribution distribution;

  private ModelFileReader(Section top) {
    this.top = top;
    this.distribution =
        top.find("distribution")
            .flatMap(value -> value.among(List.of(Distribution.WEIBULL, Distribution.LOGNORMAL)))
            .orElse(Distribution.WEIBULL);
  }

  public static SavedLaw read(Path file) {
    Problems problems = new Problems();
    SavedLaw saved =
        YamlFile.read(
            TextFile.read(file, YamlFile.MAX_MEGABYTES),
            problems,
            top -> {
              if (top.hasKeys("part", "devices") || top.hasKeys("instruments")) {
                throw new BadInputException(
                    file,
                    0,
                    "this is a campaign or a rig, and not a model",
                    "Write a model with 'life --save'");
              }
              return new ModelFileReader(top).read();
            });
    problems.throwIfAny();
    return saved;
  }

  private SavedLaw read() {
    List<StressLaw.Term> terms = terms(top.get("stresses"));
    StressLaw law =
        new StressLaw(
            reference(),
            terms,
            tested(terms),
            top.find("uncertainty").map(value -> uncertainty(value.section(), terms)));
    return new SavedLaw(
        law,
        top.find("unit").map(Value::name).orElse(SavedLaw.CYCLES),
        Words.printable(top.get("source").text()),
        top.at("part").items().stream().map(Value::name).toList(),
        top.find("simulated").map(Value::flag).orElse(false),
        top.at("warnings").items().stream().map(item -> Words.printable(item.text())).toList());
  }

  private LifeCurve reference() {
    double scatter = positive(top.get(distribution.scatterName()), Quantity::parsePlain);
    double fraction = top.get("failed").quantity(Dimension.PERCENTAGE, 1e-4, 99.99) / 100;
    double life = positive(top.get("life"), ModelFileReader::parseLife);
    return LifeCurve.through(distribution, distribution.convertScatter(scatter), life, fraction);
  }

  /** A whole number may have marks between its thousands, so 300.000 is refused as unclear. */
  private static double parseLife(String text) {
    String number = text.replaceFirst("\\s*cycles$", "");
    boolean isFraction = number.contains(".") && !number.matches("[1-9]\\d{0,2}\\.\\d{3}");
    return isFraction ? Quantity.parsePlain(number) : (double) Quantity.parseWhole(number);
  }

  private static double positive(Value value, Function<String, Double> parser) {
    double number = value.parse(parser).orElse(Double.NaN);
    if (number <= 0) {
      value.fault("this is not above zero", "Write a positive number");
    }
    return number;
  }

  private List<StressLaw.Term> terms(Value stresses) {
    Map<String, Value> entries = stresses.section().entries();
    if (entries.size() > MAX_STRESSES) {
      stresses.fault("there are " + entries.size(), "Give at most " + MAX_STRESSES);
    }
    List<StressLaw.Term> terms = new ArrayList<>();
    entries.forEach(
        (key, value) -> {
          StressLaw.Term term = term(stressName(key), value.section());
          if (terms.stream().anyMatch(other -> other.name().equals(term.name()))) {
            value.fault("this stress is given twice", "Keep one");
          }
          terms.add(term);
        });
    return terms;
  }

  private StressLaw.Term term(String name, Section keys) {
    StressTerm stress =
        StressTerm.unknown(
            name, keys.get("law").oneOf(StressTerm.Law.class).orElse(StressTerm.Law.LINEAR));
    boolean assumed = keys.find("assumed").map(Value::flag).orElse(false);
    // A fitted coefficient is what the data gave, however unlikely. Its fit has warned of that.
    boolean isTyped = assumed || top.find("uncertainty").isEmpty();
    double coefficient =
        keys.get("coefficient")
            .parse(
                text -> {
                  double number = StressInput.parseCoefficient(text);
                  return isTyped ? StressInput.checkCoefficient(stress, number) : number;
                })
            .orElse(Double.NaN);
    double at = amount(name, keys.get("at"));
    if (!Double.isNaN(at) && !stress.allows(at)) {
      keys.at("at")
          .fault("the law cannot take this value", "Write the stress at which 'life' holds");
    }
    if (at > MissionCaveats.HOT_C && name.matches("tj_.*_c") && isTyped) {
      keys.at("at").fault("this looks like kelvin", "Write it in °C");
    }
    return new StressLaw.Term(stress, coefficient, at, assumed);
  }

  private Map<String, StressLaw.TestedRange> tested(List<StressLaw.Term> terms) {
    List<String> known = CycleStress.watchedWith(terms.stream().map(StressLaw.Term::name).toList());
    Map<String, StressLaw.TestedRange> ranges = new LinkedHashMap<>();
    top.optionalSection("tested")
        .entries()
        .forEach(
            (key, value) -> {
              String name = stressName(key);
              double[] ends =
                  value.items().stream().mapToDouble(item -> amount(name, item)).toArray();
              if (!known.contains(name)) {
                value.fault("the model has no such stress", Words.suggest(name, known));
              } else if (ends.length == 0
                  || ends.length > 2
                  || (value.hasCommaWithoutSpace() && ends[0] > ends[1])) {
                value.fault(
                    "this is not a range",
                    "Write one value, or the lowest and the highest as in [60, 120]");
              }
              ranges.put(name, StressLaw.TestedRange.over(DoubleStream.of(ends)));
            });
    return ranges;
  }

  private UncertaintySummary uncertainty(Section keys, List<StressLaw.Term> terms) {
    List<String> names =
        keys.get("of").items().stream().map(item -> stressName(item.text())).toList();
    UncertaintySummary summary =
        new UncertaintySummary(
            numbers(keys.get("mean")),
            keys.get("covariance").items().stream().map(ModelFileReader::numbers).toList(),
            numbers(keys.get("skewness")));
    String remedy = "Save the model again, or remove 'uncertainty' to do without intervals";
    if (Stream.of(true, false)
        .noneMatch(
            withScatter -> names.equals(ModelFileKeys.pivots(terms, distribution, withScatter)))) {
      keys.at("of")
          .fault(
              "these are not the fitted stresses of the model",
              "Mark a stress that you have added with 'assumed: true'. " + remedy);
    } else if (summary.means().size() != names.size() || !summary.isValid()) {
      keys.at("covariance").fault("these numbers are not those of a fit", remedy);
    }
    return summary;
  }

  private static List<Double> numbers(Value list) {
    return list.items().stream()
        .map(item -> item.parse(Quantity::parsePlain).orElse(Double.NaN))
        .toList();
  }

  private static double amount(String stress, Value value) {
    return value.parse(text -> StressInput.parseAmount(stress, text)).orElse(Double.NaN);
  }

  /** A table's headings may have any case, and so may the names that were taken from them. */
  private static String stressName(String typed) {
    return Words.printable(typed).toLowerCase(Locale.ROOT);
  }
}
