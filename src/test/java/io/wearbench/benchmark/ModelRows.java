package io.wearbench.benchmark;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.arima.ArimaFit;
import io.wearbench.analysis.model.arima.Order;
import io.wearbench.analysis.model.arima.OrderSearch;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.analysis.model.catalogue.Models;
import io.wearbench.analysis.model.life.Design;
import io.wearbench.analysis.model.life.Distribution;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.life.LifeData;
import io.wearbench.analysis.model.life.LifeFit;
import io.wearbench.analysis.model.wiener.Drift;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Measures the models' speed against R and Commons Math on the same data. Both sides are warm, on
 * one thread, and timed by the wall clock from numbers in memory to the answer.
 */
final class ModelRows {
  /** The sizes of one campaign, and of the pooled campaigns of a laboratory. */
  private static final List<Integer> DEVICES = List.of(60, 1000);

  /** The number of points that a forecast fits, and a year of daily readings. */
  private static final List<Integer> POINTS = List.of(64, 365);

  /** The time that is stated for one forecast from 1,000 particles. It is not measured here. */
  private static final double PROGPY_S = 0.85;

  /** R starts a differenced series from a large variance, which moves the third decimal. */
  private static final double LIKELIHOOD_TOLERANCE = 0.01;

  private ModelRows() {}

  /** Throws if the two sides disagree on an answer. */
  static List<Row> measure(Path scratch) {
    try {
      List<Row> rows = new ArrayList<>(lifeFits(scratch));
      rows.addAll(orderSearches(scratch));
      rows.add(particleForecast());
      rows.add(median());
      rows.add(bisection());
      return rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Row> lifeFits(Path scratch) throws IOException {
    List<double[][]> tables = DEVICES.stream().map(ModelRows::lives).toList();
    List<double[]> answers = runR(scratch, "survreg.R", "time,failed,swing_k,celsius", tables);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      double[][] table = tables.get(i);
      double[] theirs = answers.get(i);
      double[] ours = fitLives(table);
      for (int k = 0; k < ours.length; k++) {
        requireNear(
            "number " + k + " of a life fit", ours[k], theirs[k + 1], 1e-6 * Math.abs(ours[k]));
      }
      rows.add(
          new Row(
              "Weibull fit, two stresses, " + DEVICES.get(i) + " devices",
              "R survreg",
              Timing.warmCall(() -> fitLives(table)[0]),
              theirs[0],
              10));
    }
    return rows;
  }

  /** Six tests by the LESIT law, each device a little off its setting. A quarter survive. */
  private static double[][] lives(int devices) {
    Random random = new Random(1);
    double[][] columns = new double[4][devices];
    for (int i = 0; i < devices; i++) {
      double swingK = 70 + 20 * (i % 3) + 2 * random.nextGaussian();
      double celsius = 90 + 30 * (i % 2) + 2 * random.nextGaussian();
      double life =
          Math.exp(22.5 - 4.4 * Math.log(swingK) + 0.3 * StressTerm.Law.ARRHENIUS.apply(celsius))
              * Math.pow(-Math.log1p(-random.nextDouble()), 1 / 3.5);
      columns[0][i] = Math.ceil(Math.min(life, 300_000));
      columns[1][i] = life < 300_000 ? 1 : 0;
      columns[2][i] = swingK;
      columns[3][i] = celsius;
    }
    return columns;
  }

  /** Returns the log-likelihood, σ, the coefficients and their standard errors. */
  private static double[] fitLives(double[][] columns) {
    List<Life> lives = new ArrayList<>();
    List<double[]> covariateRows = new ArrayList<>();
    for (int i = 0; i < columns[0].length; i++) {
      lives.add(columns[1][i] == 1 ? Life.failure(columns[0][i]) : Life.survivor(columns[0][i]));
      covariateRows.add(
          new double[] {
            StressTerm.Law.POWER.apply(columns[2][i]), StressTerm.Law.ARRHENIUS.apply(columns[3][i])
          });
    }
    Design.Linear design = Design.Linear.over(covariateRows);
    LifeFit fit =
        LifeFit.of(new LifeData(lives, covariateRows, design), Family.of(Distribution.WEIBULL))
            .orElseThrow();
    double[] answer = {fit.logLikelihood(), fit.model().sigma(), 0, 0, 0, 0, 0, 0};
    for (int j = 0; j < 3; j++) {
      answer[2 + j] = fit.model().location(design.coefficient(j));
      answer[5 + j] = fit.standardError(design.coefficient(j));
    }
    return answer;
  }

  private static List<Row> orderSearches(Path scratch) throws IOException {
    List<double[][]> tables = POINTS.stream().map(ModelRows::series).toList();
    List<double[]> answers = runR(scratch, "arima.R", "a,b,c,d,e,f,g,h", tables);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      double[][] table = tables.get(i);
      double[] theirs = answers.get(i);
      requireSimilarFits(table, theirs);
      rows.add(
          new Row(
              "ARIMA order and fit, " + POINTS.get(i) + " points",
              "R auto.arima",
              Timing.warmCall(() -> Stream.of(table).mapToDouble(ModelRows::lowestAicc).sum())
                  / table.length,
              theirs[0],
              5));
    }
    return rows;
  }

  /**
   * Compares the fits at the orders that R chose. A mixed model can have several maxima, and either
   * side may miss the highest. So most series must agree, and our sum must not be lower.
   */
  private static void requireSimilarFits(double[][] table, double[] theirs) {
    double[] gains = new double[table.length];
    for (int k = 0; k < table.length; k++) {
      int at = 1 + 5 * k;
      Order order =
          new Order(
              (int) theirs[at], (int) theirs[at + 1], (int) theirs[at + 2], theirs[at + 3] == 1);
      gains[k] = ArimaFit.of(table[k], order).orElseThrow().logLikelihood() - theirs[at + 4];
    }
    long agreeing =
        DoubleStream.of(gains).filter(gain -> Math.abs(gain) < LIKELIHOOD_TOLERANCE).count();
    if (2 * agreeing <= gains.length || !(DoubleStream.of(gains).sum() > -LIKELIHOOD_TOLERANCE)) {
      throw new IllegalStateException("the log-likelihoods less R's are " + Arrays.toString(gains));
    }
  }

  private static double lowestAicc(double[] values) {
    return OrderSearch.best(values, 0, Order.MAX_TERMS).orElseThrow().aicc();
  }

  /** Five ARIMA processes, and three noisy wear paths that are not ARIMA processes. */
  private static double[][] series(int points) {
    Random random = new Random(1);
    double[][] columns = new double[8][points];
    // Two autoregressive terms, one of the moving average, the drift, and whether it is summed.
    double[][] processes = {
      {0, 0, 0, 0.2, 1},
      {0.5, -0.3, 0, 0.2, 1},
      {0.6, 0, 0.4, 0.2, 1},
      {0, 0, -0.6, 0.2, 1},
      {0.7, 0, 0.3, 0, 0}
    };
    for (int k = 0; k < processes.length; k++) {
      double[] terms = processes[k];
      double last = 0;
      double beforeLast = 0;
      double lastShock = 0;
      for (int t = 0; t < points; t++) {
        double shock = random.nextGaussian();
        double next = terms[0] * last + terms[1] * beforeLast + shock + terms[2] * lastShock;
        columns[k][t] = next + terms[3] + (t > 0 ? terms[4] * columns[k][t - 1] : 0);
        beforeLast = last;
        last = next;
        lastShock = shock;
      }
    }
    for (int t = 0; t < points; t++) {
      double fraction = (t + 1.0) / points;
      columns[5][t] = 30 * Math.sqrt(fraction) + 0.5 * random.nextGaussian();
      columns[6][t] = 23 * Math.expm1(0.83 * fraction) + 0.5 * random.nextGaussian();
      columns[7][t] = 9 * fraction + 21 * Math.pow(fraction, 8) + 0.5 * random.nextGaussian();
    }
    return columns;
  }

  /** Times a whole forecast on the curve of {@code ParticleForecasterTest} at 70 % of life. */
  private static Row particleForecast() {
    Random random = new Random(1);
    double[] times = IntStream.rangeClosed(1, 8284).asDoubleStream().toArray();
    double[] values =
        DoubleStream.of(times)
            .map(t -> 0.02075 * Math.exp(7.041e-5 * t) - 0.01774 + 0.0005 * random.nextGaussian())
            .toArray();
    DoubleSupplier median =
        () -> {
          Forecast forecast =
              Models.withDefaults(random.nextLong())
                  .get(ModelKind.PARTICLE)
                  .learn(new History(List.of(), 0.03, List.of()))
                  .predict(ObservedDevice.of("a", new Series(times, values), 0.03, Map.of()))
                  .life();
          return forecast.median().orElseThrow();
        };
    double truth = 11_834 - times.length;
    requireNear("the remaining life", median.getAsDouble(), truth, 0.05 * truth);
    return new Row(
        "Forecast by 1,000 particles from 8,284 readings",
        "ProgPy (stated)",
        Timing.warmCall(median),
        PROGPY_S,
        200);
  }

  /** A forecast takes the median of seven slopes at every point of a path, to find steps. */
  private static Row median() {
    double[] values = new Random(1).doubles(7).toArray();
    DoubleSupplier ours = () -> Statistics.median(values);
    DoubleSupplier library = () -> new Median().evaluate(values);
    requireNear("the median", ours.getAsDouble(), library.getAsDouble(), 1e-15);
    return new Row(
        "Median of 7 values",
        "Commons Math Median",
        Timing.warmCall(ours),
        Timing.warmCall(library),
        2);
  }

  /** Both sides halve the same range of ln(time), down to the same width. */
  private static Row bisection() {
    Drift drift = new Drift(1, 1000, 1, 0.005);
    DoubleUnaryOperator failed = time -> drift.passageProbability(0, time, 1);
    UnivariateFunction excess = logTime -> failed.applyAsDouble(Math.exp(logTime)) - 0.5;
    BisectionSolver solver = new BisectionSolver(1e-9);
    DoubleSupplier ours = () -> Statistics.solveIncreasing(failed, 0.5, 1000);
    DoubleSupplier library =
        () -> Math.exp(solver.solve(100, excess, Math.log(1e-3), Math.log(1e9)));
    requireNear("the median life", ours.getAsDouble(), library.getAsDouble(), 1e-6);
    return new Row(
        "Median life of a Wiener process by bisection",
        "Commons Math BisectionSolver",
        Timing.warmCall(ours),
        Timing.warmCall(library),
        1.5);
  }

  private static void requireNear(String what, double ours, double expected, double tolerance) {
    if (!(Math.abs(ours - expected) <= tolerance)) {
      throw new IllegalStateException(what + " is " + ours + ", and should be " + expected);
    }
  }

  /** The script prints a line of numbers for each table, which is given by its columns. */
  private static List<double[]> runR(
      Path scratch, String script, String header, List<double[][]> tables) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "r");
    for (String name : List.of("timing.R", script)) {
      try (InputStream text = ModelRows.class.getResourceAsStream("/benchmark/" + name)) {
        Files.copy(Objects.requireNonNull(text, name), folder.resolve(name));
      }
    }
    List<String> command = new ArrayList<>(List.of("Rscript", script));
    for (double[][] columns : tables) {
      List<String> lines = new ArrayList<>(List.of(header));
      IntStream.range(0, columns[0].length)
          .mapToObj(
              i ->
                  Stream.of(columns)
                      .map(column -> Double.toString(column[i]))
                      .collect(Collectors.joining(",")))
          .forEach(lines::add);
      String name = columns[0].length + ".csv";
      Files.write(folder.resolve(name), lines);
      command.add(name);
    }
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    if (process.onExit().join().exitValue() != 0) {
      throw new IllegalStateException(script + " failed: " + Files.readString(err));
    }
    return Files.readAllLines(out).stream()
        .map(line -> Stream.of(line.strip().split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
