package io.wearbench.web;

import io.javalin.http.Context;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.data.series.Point;
import io.wearbench.data.series.RecentEvents;
import io.wearbench.data.series.SeriesKey;
import io.wearbench.data.series.Span;
import io.wearbench.data.series.Trace;
import io.wearbench.data.series.TraceReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data for the page's charts. No response grows with the length of the run. */
record ChartData(TraceReader traces) {
  private static final int DEFAULT_COLUMNS = 500;
  private static final int MAX_COLUMNS = 2000;

  /** The limit for all lines of one response together, so many devices cost no more than a few. */
  private static final int MAX_TOTAL_COLUMNS = 40_000;

  private static final int MAX_CURVES = 6;

  JsonObject charts(Context request) throws IOException {
    ChartIndex index = traces.index();
    List<RunSummary.Device> devices = devices(request);
    List<Metric> metrics = index.metrics();
    Span span =
        new Span(
            choice(request, "x", Span.Along.class).orElse(Span.Along.CYCLE),
            number(request, "from", Double.NEGATIVE_INFINITY),
            number(request, "to", Double.POSITIVE_INFINITY));
    double columns = number(request, "columns", DEFAULT_COLUMNS);
    if (columns < 1 || columns > MAX_COLUMNS) {
      throw new HttpError(400, "'columns' must be 1 to " + MAX_COLUMNS + ".");
    }
    List<SeriesKey> keys = new ArrayList<>();
    for (Metric metric : metrics) {
      devices.forEach(
          device -> keys.add(new SeriesKey(device.name(), SeriesKey.signalName(metric))));
    }
    int maxColumnsPerLine = Math.max(50, MAX_TOTAL_COLUMNS / (keys.size() + 1));
    Map<SeriesKey, Trace> lines =
        traces.zoom(keys, span, (int) Math.min(columns, maxColumnsPerLine));
    Signal indicator = index.summary().start().indicator();
    List<RecentEvents.Logged> events = index.recentEvents().events();
    List<JsonObject> charts = new ArrayList<>();
    for (Metric metric : metrics) {
      List<JsonObject> series = new ArrayList<>();
      for (RunSummary.Device device : devices) {
        SeriesKey key = new SeriesKey(device.name(), SeriesKey.signalName(metric));
        Trace trace = Objects.requireNonNull(lines.get(key));
        series.add(
            points(trace.points(), span.along())
                .put("device", device.name())
                .put("readings", trace.readings())
                .put("limits", index.limits(device.name(), metric))
                .put("imported", points(index.imported(device.name(), metric), span.along())));
      }
      charts.add(
          new JsonObject()
              .put("signal", SeriesKey.signalName(metric))
              .put("criterion", metric.key())
              .put("label", metric.label())
              .put("unit", metric.dimension().unit())
              .put("indicator", metric.equals(indicator))
              .put("readout", metric instanceof Signal signal && Signal.PARAMETERS.contains(signal))
              .put("program", !(metric instanceof Signal))
              .put("series", series));
    }
    return new JsonObject()
        .put("charts", charts)
        .put(
            "devices",
            devices.stream().map(device -> device(device, events, span.along())).toList())
        .put("curves", index.curveKinds().stream().map(Words::key).toList());
  }

  JsonObject curves(Context request) throws IOException {
    Curve.Kind kind =
        choice(request, "kind", Curve.Kind.class)
            .orElseThrow(() -> new HttpError(400, "'kind' is missing."));
    List<JsonObject> curves = new ArrayList<>();
    for (Curve curve : traces.curves(devices(request).get(0).name(), kind, MAX_CURVES)) {
      curves.add(
          new JsonObject()
              .put("cycle", curve.cycle())
              .put("stress_time_s", curve.stressTimeS())
              .put("bias_v", curve.biasV())
              .put("x", curve.x())
              .put("y", curve.y()));
    }
    return new JsonObject()
        .put("x_unit", kind.xUnit())
        .put("y_unit", kind.yUnit())
        .put("curves", curves);
  }

  JsonObject events(Context request) {
    double after = number(request, "after", 0);
    List<JsonObject> events = new ArrayList<>();
    for (RecentEvents.Logged logged : traces.index().recentEvents().events()) {
      if (logged.number() > after) {
        events.add(
            new JsonObject()
                .put("number", logged.number())
                .put("epoch_ms", logged.event().epochMs())
                .put("kind", Words.key(logged.event().kind()))
                .put("message", logged.event().message()));
      }
    }
    return new JsonObject().put("events", events);
  }

  /** The device's end, the events in its life, and its forecasts. */
  private JsonObject device(
      RunSummary.Device device, List<RecentEvents.Logged> events, Span.Along along) {
    List<JsonObject> marks = new ArrayList<>();
    for (RecentEvents.Logged logged : events) {
      Age age = logged.ages().get(device.name());
      if (age != null) {
        marks.add(
            new JsonObject()
                .put("number", logged.number())
                .put("kind", Words.key(logged.event().kind()))
                .put("x", along.of(age.cycle(), age.timeS(), logged.event().epochMs())));
      }
    }
    DeviceEnded end = device.end();
    int firstMark = Math.max(0, marks.size() - RecentEvents.MAX_PER_KIND);
    return new JsonObject()
        .put("device", device.name())
        .put("end", end == null ? null : along.of(end.cycle(), end.stressTimeS(), end.epochMs()))
        .put("marks", marks.subList(firstMark, marks.size()))
        .put("forecasts", forecasts(traces.index().forecasts(device.name()), along));
  }

  private static JsonObject forecasts(List<ForecastMade> forecasts, Span.Along along) {
    Stream<Double> x =
        forecasts.stream()
            .map(
                forecast -> along.of(forecast.cycle(), forecast.stressTimeS(), forecast.epochMs()));
    return new JsonObject()
        .put("x", x.toList())
        .put("median", forecasts.stream().map(ForecastMade::median).toList())
        .put("lower", forecasts.stream().map(ForecastMade::lower).toList())
        .put("upper", forecasts.stream().map(ForecastMade::upper).toList());
  }

  private static JsonObject points(List<Point> points, Span.Along along) {
    List<@Nullable Double> y = new ArrayList<>();
    points.forEach(point -> y.add(Double.isNaN(point.value()) ? null : point.value()));
    return new JsonObject()
        .put("x", points.stream().mapToDouble(point -> along.of(point.at())).toArray())
        .put("y", y);
  }

  /** The devices that the request names, or all devices if it names none. */
  private List<RunSummary.Device> devices(Context request) {
    Set<String> names = Set.copyOf(request.queryParams("device"));
    List<RunSummary.Device> devices =
        traces.index().summary().snapshot().devices().stream()
            .filter(device -> names.isEmpty() || names.contains(device.name()))
            .toList();
    if (devices.size() < names.size()) {
      throw new HttpError(404, "The run has no such device.");
    }
    return devices;
  }

  private static <E extends Enum<E>> Optional<E> choice(
      Context request, String name, Class<E> type) {
    List<String> keys = Stream.of(type.getEnumConstants()).map(Words::key).toList();
    String text = request.queryParam(name);
    if (text != null && !keys.contains(text)) {
      throw new HttpError(400, "'" + name + "' must be one of " + String.join(", ", keys) + ".");
    }
    return Optional.ofNullable(text).map(key -> type.getEnumConstants()[keys.indexOf(key)]);
  }

  private static double number(Context request, String name, double fallback) {
    String text = request.queryParam(name);
    if (text != null && !text.matches("-?\\d{1,20}(\\.\\d{1,20})?([eE][-+]?\\d{1,2})?")) {
      throw new HttpError(400, "'" + name + "' must be a number.");
    }
    return text == null ? fallback : Double.parseDouble(text);
  }
}
