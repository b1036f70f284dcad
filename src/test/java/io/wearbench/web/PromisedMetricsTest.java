package io.wearbench.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.alert.Alerting;
import io.wearbench.input.Dimension;
import io.wearbench.records.RunEvent;
import io.wearbench.records.RunSummary;
import io.wearbench.report.Status;
import io.wearbench.report.Vitals;
import io.wearbench.store.RunFolder;
import io.wearbench.store.RunHistory;
import io.wearbench.testing.Promised;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PromisedMetricsTest {
  @Test
  void namesAndLabels() throws IOException {
    List<Vitals.Item> items = List.of(new Vitals.Item("door", "", 1));
    List<Vitals.Gauge> gauges =
        Stream.of(Dimension.TEMPERATURE, Dimension.CURRENT, Dimension.VOLTAGE)
            .map(dimension -> new Vitals.Gauge(dimension.name(), 1, dimension, 1))
            .toList();
    List<String> series = new ArrayList<>();
    for (String kind : List.of("cycling", "gate", "program")) {
      RunSummary run =
          new RunHistory(
                  RunFolder.open(Path.of("src/test/resources/formats/1", kind, "run")), entry -> {})
              .summary();
      run.accept(new RunEvent(run.snapshot().lastEpochMs(), RunEvent.Kind.CYCLING, ""));
      Vitals vitals =
          new Vitals(
              new Status(run.start(), run.snapshot(), true),
              run.snapshot().lastEpochMs(),
              1,
              Optional.of(new Vitals.Bench(0, items, items, gauges)));
      new String(new Metrics(vitals, List.of(new Alerting.Line("mail", 0, ""))).text(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .forEach(line -> series.add(line.replaceAll("=\"[^\"]*\"| \\S+$", "")));
    }
    Promised.names("metrics", series);
  }
}
