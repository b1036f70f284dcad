package io.wearbench.report.charts;

import io.wearbench.analysis.model.Interval;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Empirical;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeCurve;
import io.wearbench.analysis.study.DeviceLife;
import io.wearbench.analysis.study.LifeGroup;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.base.Words;
import io.wearbench.report.plot.Axis;
import io.wearbench.report.plot.Chart;
import io.wearbench.report.plot.Mark;
import io.wearbench.report.plot.Scale;
import io.wearbench.report.plot.Xy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Draws the charts of a life study. A condition has the same colour in every chart. */
public final class LifeCharts {
  private static final int POINTS = 30;

  /** More bands than this would hide each other. */
  static final int MAX_BANDS = 8;

  private final LifeStudy study;
  private final Optional<LifeStudy.Condition> use;
  private final AxisLabel time;
  private final List<LifeStudy.Condition> tested;
  private final String title;
  private final String bands;

  public LifeCharts(LifeStudy study, Optional<LifeStudy.Condition> use, AxisLabel time) {
    this.study = study;
    this.use = use;
    this.time = time.named("Life");
    tested = study.tested();
    String label = study.distribution().label();
    title =
        label.substring(0, 1).toUpperCase(Locale.ROOT)
            + label.substring(1).replaceAll("\\d", " ($0 parameters)");
    bands = Words.figures(100 * study.confidence(), 4) + " % pointwise bands";
  }

  public List<Chart> all() {
    List<Chart> charts = new ArrayList<>(List.of(probability()));
    study.stresses().fitted().forEach(term -> charts.add(againstStress(term)));
    charts.add(reliability());
    return charts;
  }

  private Chart probability() {
    Distribution distribution = study.distribution();
    List<List<Life>> samples = tested.stream().map(this::scaledToMeanStress).toList();
    List<List<Empirical.Point>> positions = samples.stream().map(Empirical::positions).toList();
    var range =
        positions.stream()
            .flatMap(List::stream)
            .mapToDouble(Empirical.Point::fraction)
            .summaryStatistics();
    double lowest = Math.min(0.01, range.getMin() / 2);
    double highest = range.getMax() < 0.02 ? 0.1 : Math.max(0.99, (1 + range.getMax()) / 2);
    double[] fractions =
        logisticSteps(Math.log(lowest / 2), Math.log(2 * highest / (1 - highest)), POINTS);
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < tested.size(); i++) {
      addLine(marks, tested.get(i), i, fractions, true);
      List<Xy> failures =
          positions.get(i).stream().map(point -> new Xy(point.time(), point.fraction())).toList();
      List<Xy> survivors =
          samples.get(i).stream()
              .filter(life -> !life.failed())
              .map(life -> new Xy(life.time(), fractions[0]))
              .toList();
      String name = tested.size() > 1 ? name(tested.get(i)) : "failure";
      marks.add(Mark.of(Mark.Kind.DOTS, i, failures).named(name));
      marks.add(Mark.of(Mark.Kind.ARROWS_RIGHT, i, survivors));
    }
    use.ifPresent(condition -> addLine(marks, condition, Mark.INK, fractions, true));
    addSurvivors(marks, Mark.Kind.ARROWS_RIGHT);
    boolean hasIntervals =
        study.lives().stream().anyMatch(life -> life.failed() && !life.isExact());
    return new Chart(
        "probability",
        title + " probability plot",
        (hasIntervals ? "Turnbull's estimate at each inspection" : "Median ranks (Benard, Johnson)")
            + "; maximum likelihood"
            + bandNote(),
        lifeAxis(),
        new Axis(
            "Failed (%)",
            new Scale.Probability(distribution::paperPosition), List.of(lowest, highest)),
        marks);
  }

  private Chart reliability() {
    double[] fractions = logisticSteps(-6.5, 6.5, 2 * POINTS);
    boolean wide =
        (tested.size() > 1
                || use.isPresent()
                || study.curve(tested.get(0)).quantile(0.99) > 5 * study.longestTime())
            && study.distribution().isLogarithmic();
    if (!wide && study.distribution().isLogarithmic()) {
      // On a linear axis the line begins at the origin.
      fractions[0] = 0;
    }
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < tested.size(); i++) {
      addLine(marks, tested.get(i), i, fractions, false);
      marks.add(Mark.legendEntry(Mark.Kind.LINE, i, tested.size() > 1 ? name(tested.get(i)) : ""));
    }
    use.ifPresent(condition -> addLine(marks, condition, Mark.INK, fractions, false));

    Axis axis =
        time.named("Age")
            .axis(wide ? new Scale.Logarithmic() : new Scale.Linear(), study.longestTime());
    return new Chart(
        "reliability",
        "Reliability R(t)",
        title + bandNote(),
        wide ? axis : axis.including(0.0),
        Axis.linear("Still working (%)").including(0.0, 100.0),
        marks);
  }

  /** Draws a fitted distribution by its quantiles, on probability paper or as reliability. */
  private void addLine(
      List<Mark> marks,
      LifeStudy.Condition condition,
      int colour,
      double[] fractions,
      boolean paper) {
    List<Interval> times =
        DoubleStream.of(fractions)
            .mapToObj(fraction -> study.interval(condition, curve -> curve.quantile(fraction)))
            .toList();
    double[] heights =
        DoubleStream.of(fractions)
            .map(fraction -> paper ? fraction : 100 * (1 - fraction))
            .toArray();
    Function<ToDoubleFunction<Interval>, List<Xy>> edge =
        end -> Xy.of(times.stream().mapToDouble(end).toArray(), heights);
    boolean isUse = condition.group().isEmpty();
    if (isUse || tested.size() <= MAX_BANDS) {
      marks.add(Mark.band(colour, edge.apply(Interval::lower), edge.apply(Interval::upper)));
    }
    // Dashes let the line of another group at the same stress show through.
    boolean covers =
        tested.stream()
            .limit(Math.max(0, colour))
            .anyMatch(other -> Arrays.equals(other.row(), condition.row()));
    Mark.Kind kind = isUse || covers ? Mark.Kind.DASHED_LINE : Mark.Kind.LINE;
    Mark line = Mark.of(kind, colour, edge.apply(Interval::value));
    marks.add(isUse ? line.named("use: " + name(condition)) : line);
  }

  /** Other stresses are held at their use values or their means, and lives are scaled to match. */
  private Chart againstStress(StressTerm term) {
    Map<String, Double> held = new HashMap<>();
    for (String name : study.stresses().names()) {
      held.put(
          name,
          use.map(condition -> stress(condition.stress(), name))
              .orElseGet(() -> levels(name).average().orElseThrow()));
    }
    DoubleFunction<LifeStudy.Condition> at =
        level -> {
          Map<String, Double> stress = new HashMap<>(held);
          stress.put(term.name(), level);
          return study.at("", stress);
        };
    var range =
        DoubleStream.concat(levels(term.name()), DoubleStream.of(stress(held, term.name())))
            .summaryStatistics();
    double[] levels = Statistics.evenlySpaced(range.getMin(), range.getMax(), POINTS);
    List<Interval> early =
        DoubleStream.of(levels)
            .mapToObj(level -> study.interval(at.apply(level), curve -> curve.quantile(0.1)))
            .toList();
    Function<ToDoubleFunction<Interval>, List<Xy>> edge =
        end -> Xy.of(levels, early.stream().mapToDouble(end).toArray());
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < tested.size(); i++) {
      for (boolean failed : List.of(true, false)) {
        List<Xy> points = new ArrayList<>();
        for (DeviceLife device : tested.get(i).group().orElseThrow().devices()) {
          double level = stress(device.stress(), term.name());
          if (device.life().failed() == failed) {
            points.add(new Xy(level, equivalentAge(device, device.life().time(), at.apply(level))));
          }
        }
        marks.add(
            Mark.of(failed ? Mark.Kind.DOTS : Mark.Kind.ARROWS_UP, i, points)
                .named(!failed ? "" : tested.size() > 1 ? name(tested.get(i)) : "failure"));
      }
    }
    addSurvivors(marks, Mark.Kind.ARROWS_UP);
    List<Xy> medians = Xy.along(levels, level -> study.curve(at.apply(level)).quantile(0.5));
    marks.add(Mark.of(Mark.Kind.DASHED_LINE, Mark.INK, medians).named("median"));
    marks.add(Mark.of(Mark.Kind.LINE, Mark.INK, edge.apply(Interval::value)).named("B10"));
    // Unlike other bands, this band is included in the range of the axes.
    Mark band = Mark.band(Mark.INK, edge.apply(Interval::lower), edge.apply(Interval::upper));
    marks.add(Mark.of(Mark.Kind.BAND, Mark.INK, band.points()));
    AxisLabel caption = AxisLabel.of(term.name(), "");
    held.remove(term.name());
    return new Chart(
        "stress",
        "Life against " + caption.name(),
        title
            + ", "
            + (term.law() == StressTerm.Law.ARRHENIUS ? "Arrhenius" : Words.key(term.law()))
            + " law; "
            + bands.replace("bands", "band")
            + (held.isEmpty() ? "" : "; lives scaled to " + name(held)),
        term.law() == StressTerm.Law.POWER
            ? Axis.logarithmic(caption.text())
            : Axis.linear(caption.text()),
        lifeAxis(),
        marks);
  }

  private String bandNote() {
    return tested.size() <= MAX_BANDS
        ? "; " + bands
        : use.isPresent() ? "; " + bands.replace("bands", "band for the use") : "";
  }

  private void addSurvivors(List<Mark> marks, Mark.Kind kind) {
    long survivors = Life.devices(study.lives()) - Life.failures(study.lives());
    if (survivors > 0) {
      marks.add(Mark.legendEntry(kind, Mark.INK, Words.count(survivors, "survivor")));
    }
  }

  /** Scales a group's lives to its mean stress, because measured stresses differ a little. */
  private List<Life> scaledToMeanStress(LifeStudy.Condition condition) {
    List<Life> lives = new ArrayList<>();
    for (DeviceLife device : condition.group().orElseThrow().devices()) {
      double lower = equivalentAge(device, device.life().lower(), condition);
      double upper = equivalentAge(device, device.life().upper(), condition);
      lives.add(new Life(lower, upper, device.life().count()));
    }
    return lives;
  }

  /** Converts an age to the equivalent age at another condition. */
  private double equivalentAge(DeviceLife device, double age, LifeStudy.Condition to) {
    LifeCurve there = study.curve(to);
    if (!study.hasLaw() || age <= there.threshold()) {
      return age;
    }
    double shift = there.location() - study.fit().model().location(study.row(device.stress()));
    return study.distribution().isLogarithmic()
        ? there.threshold() + (age - there.threshold()) * Math.exp(shift)
        : Math.max(Double.MIN_NORMAL, age + shift);
  }

  private String name(LifeStudy.Condition condition) {
    return condition
        .group()
        .filter(group -> !group.devices().get(0).group().isEmpty())
        .map(LifeGroup::name)
        .orElseGet(() -> name(condition.stress()));
  }

  private String name(Map<String, Double> stress) {
    return AxisLabel.describe(
        study.stresses().names().stream().filter(stress::containsKey).toList(), stress);
  }

  private DoubleStream levels(String name) {
    return study.devices().stream().mapToDouble(device -> stress(device.stress(), name));
  }

  private Axis lifeAxis() {
    return time.axis(
        study.distribution().isLogarithmic() ? new Scale.Logarithmic() : new Scale.Linear(),
        study.longestTime());
  }

  private static double stress(Map<String, Double> values, String name) {
    return values.getOrDefault(name, Double.NaN);
  }

  /** Fractions whose log odds are evenly spaced. */
  private static double[] logisticSteps(double from, double to, int count) {
    double[] logOdds = Statistics.evenlySpaced(from, to, count);
    return DoubleStream.of(logOdds).map(x -> 1 / (1 + Math.exp(-x))).toArray();
  }
}
