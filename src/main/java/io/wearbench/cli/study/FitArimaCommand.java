package io.wearbench.cli.study;

import io.wearbench.analysis.model.arima.ArimaFit;
import io.wearbench.analysis.model.arima.Order;
import io.wearbench.app.study.ArimaResult;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.OptionNumbers;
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
    description = "Fits an ARIMA model to one device, and forecasts its readings.",
    sortOptions = false)
final class FitArimaCommand implements Callable<Integer> {

  @Mixin DataOptions data;

  @Option(names = "--unit", paramLabel = "NAME", description = "The device, if there are several.")
  @Nullable String deviceName;

  @Option(
      names = "--order",
      paramLabel = "P,D,Q",
      description =
          "A mean or drift is fitted if D < 2. Default: chosen by the KPSS test and AICc.")
  @Nullable String order;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "How many readings to forecast. Default: 10.")
  int steps = 10;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    OptionNumbers.whole("--steps", Integer.toString(steps), 1, 100_000);
    Optional<Order> given = Optional.ofNullable(order).map(FitArimaCommand::parseOrder);
    print(ArimaResult.of(data.source(), deviceName, given, console));
    return Exit.DONE;
  }

  private void print(ArimaResult result) {
    ArimaFit fit = result.fit();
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
    json.put("step", result.step());
    List<String> lines = new ArrayList<>(Figures.listing(json));
    List<ArimaResult.Point> forecast = result.forecast(steps);
    ResultTable table = new ResultTable();
    table.row("time", "mean", "lower", "upper");
    for (ArimaResult.Point point : forecast) {
      Stream<Double> values = Stream.of(point.time(), point.mean(), point.lower(), point.upper());
      table.row(values.map(value -> Words.figures(value, 6)).toArray());
    }
    lines.add("The forecast, with its 95 % interval");
    lines.addAll(table.lines());
    json.put("forecast", forecast);
    console.result(lines, json);
  }

  private static Order parseOrder(String typed) {
    int maxTerms = Order.MAX_TERMS;
    int maxD = Order.MAX_DIFFERENCES;
    String digits = typed.replaceAll("[\\s()]", "");
    if (!digits.matches("[0-%s],[0-%s],[0-%s]".formatted(maxTerms, maxD, maxTerms))) {
      throw new BadInputException(
          "--order",
          0,
          Words.quote(typed) + " is not a valid order",
          "Write P,D,Q such as 2,1,0, with P and Q up to " + maxTerms + " and D up to " + maxD);
    }
    return Order.of(digits.charAt(0) - '0', digits.charAt(2) - '0', digits.charAt(4) - '0');
  }
}
