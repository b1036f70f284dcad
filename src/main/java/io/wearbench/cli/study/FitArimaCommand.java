package io.wearbench.cli.study;

import io.wearbench.analysis.forecast.Specimen;
import io.wearbench.analysis.model.Series;
import io.wearbench.analysis.model.Statistics;
import io.wearbench.analysis.model.arima.ArimaFit;
import io.wearbench.analysis.model.arima.EvenSteps;
import io.wearbench.analysis.model.arima.Order;
import io.wearbench.analysis.model.arima.OrderSearch;
import io.wearbench.app.study.Figures;
import io.wearbench.base.AlignedTable;
import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "arima",
    description = "Fits an ARIMA model to one unit, and forecasts its readings.",
    sortOptions = false)
final class FitArimaCommand implements Callable<Integer> {
  private static final int MOST_STEPS = 100_000;
  private static final int MOST_VALUES = 200_000;

  @Mixin DataOptions data;

  @Option(names = "--unit", paramLabel = "NAME", description = "Which unit, if there are several.")
  @Nullable String unit;

  @Option(
      names = "--order",
      paramLabel = "P,D,Q",
      description =
          "With a mean or drift if D is below 2. Default: chosen by the KPSS test and AICc.")
  @Nullable String order;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "How many readings to forecast. Default: 10.")
  int steps = 10;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    if (steps < 1 || steps > MOST_STEPS) {
      throw new BadInputException(
          "--steps", 0, steps + " is out of range", "Use 1 to " + MOST_STEPS);
    }
    Optional<Order> given = Optional.ofNullable(order).map(FitArimaCommand::order);
    Series path = choose(data.specimens(List.of(), console));
    int fewest = given.orElse(Order.of(0, 1, 0)).fewestValues();
    if (path.size() < fewest || path.size() > MOST_VALUES) {
      throw new BadInputException(
          data.data,
          0,
          "the unit has " + Words.count(path.size(), "reading"),
          "Give " + fewest + " to " + MOST_VALUES + " for this model");
    }
    EvenSteps even = EvenSteps.of(path);
    if (even.interpolated()) {
      console.warn(
          "the times are uneven, so the readings are interpolated at steps of "
              + Words.figures(even.step(), 4)
              + "; that makes the intervals too narrow");
    }
    ArimaFit fit =
        (given.isPresent()
                ? ArimaFit.of(even.values(), given.get())
                : OrderSearch.best(even.values(), 0, Order.MOST_TERMS))
            .orElseThrow(
                () -> new CommandException("the fit does not converge. Try a lower --order"));
    if (!(Math.sqrt(fit.variance())
        > 1e-12 * DoubleStream.of(even.values()).map(Math::abs).max().orElseThrow())) {
      throw new BadInputException(
          data.data,
          0,
          "the readings are constant or lie exactly on a curve, so there is no noise to model",
          "Give measured readings");
    }
    print(fit, path.lastTime(), even.step());
    return Exit.DONE;
  }

  private void print(ArimaFit fit, double lastTime, double step) {
    Order found = fit.order();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("order", List.of(found.p(), found.d(), found.q()));
    json.put("ar", DoubleStream.of(fit.ar()).boxed().toList());
    json.put("ma", DoubleStream.of(fit.ma()).boxed().toList());
    json.put("drift", found.d() == 1 ? fit.constant() : 0);
    json.put("mean", found.d() == 0 ? fit.constant() : null);
    json.put("variance", fit.variance());
    json.put("log_likelihood", fit.logLikelihood());
    json.put("aicc", fit.aicc());
    json.put("step", step);
    List<String> lines = new ArrayList<>(Figures.listing(json));
    List<Map<String, Double>> ahead = new ArrayList<>();
    for (ArimaFit.Step next : fit.forecast(steps)) {
      Map<String, Double> row = new LinkedHashMap<>();
      row.put("time", lastTime + (ahead.size() + 1) * step);
      row.put("mean", next.mean());
      row.put("lower", next.mean() - Statistics.Z_975 * next.deviation());
      row.put("upper", next.mean() + Statistics.Z_975 * next.deviation());
      ahead.add(row);
    }
    lines.add("The forecast, with its 95 % interval");
    lines.addAll(
        AlignedTable.of(
            Stream.concat(
                    Stream.of(List.copyOf(ahead.get(0).keySet())),
                    ahead.stream()
                        .map(
                            row ->
                                row.values().stream()
                                    .map(value -> Words.figures(value, 6))
                                    .toList()))
                .toList()));
    json.put("forecast", ahead);
    console.result(lines, json);
  }

  private Series choose(List<Specimen> units) {
    List<Specimen> named =
        units.stream().filter(each -> unit == null || each.name().equals(unit)).toList();
    if (named.size() != 1) {
      throw new BadInputException(
          data.data,
          0,
          unit == null
              ? "there are " + units.size() + " units, and ARIMA is fitted to one"
              : "there is no unit " + Words.quote(unit),
          "Choose with --unit. " + Words.suggest("", units.stream().map(Specimen::name).toList()));
    }
    Series path = named.get(0).readings();
    // A run's long path is means of stretches, and then its last few readings.
    return path.size() > 1 && path.count(0) > 1 ? path.range(0, path.size() - 1) : path;
  }

  private static Order order(String typed) {
    String digits = typed.replaceAll("[\\s()]", "");
    if (!digits.matches(
        "[0-"
            + Order.MOST_TERMS
            + "],[0-"
            + Order.MOST_DIFFERENCES
            + "],[0-"
            + Order.MOST_TERMS
            + "]")) {
      throw new BadInputException(
          "--order",
          0,
          Words.quote(typed) + " is no order",
          "Write P,D,Q such as 2,1,0, with P and Q up to "
              + Order.MOST_TERMS
              + " and D up to "
              + Order.MOST_DIFFERENCES);
    }
    return Order.of(digits.charAt(0) - '0', digits.charAt(2) - '0', digits.charAt(4) - '0');
  }
}
