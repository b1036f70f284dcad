package io.wearbench.analysis.forecast;

import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Series;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunStarted;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;

/** Replays a run's entries, and keeps what was known of each device at chosen moments. */
public final class ForecastReplay {
  private final RunStarted run;
  private final ForecastScheduler scheduler;
  private final Function<String, List<ForecastTime>> wanted;
  private final Map<String, ForecastScheduler.Request> lastDue = new HashMap<>();
  private final Map<String, Map<ForecastTime, ForecastScheduler.Request>> kept = new HashMap<>();

  /** {@code wanted} gives a device's moments, in ascending order and all in one unit. */
  public ForecastReplay(
      RunStarted run, ForecastSettings settings, Function<String, List<ForecastTime>> wanted) {
    this.run = run;
    this.scheduler = new ForecastScheduler(run, settings);
    this.wanted = wanted;
  }

  public void accept(List<Entry> entries) {
    scheduler
        .tracker()
        .nextAges(entries)
        .forEach((device, age) -> keep(device, moment -> moment.of(age) > moment.amount()));
    scheduler.accept(entries).forEach(request -> lastDue.put(request.device(), request));
  }

  /** Ends the replay, and returns the forecasts sorted by device and then by time. */
  public List<DeviceForecast> forecasts() {
    List<DeviceForecast> forecasts = new ArrayList<>();
    for (String device : List.copyOf(scheduler.tracker().names())) {
      keep(device, moment -> true);
      kept(device).forEach((moment, request) -> forecasts.add(forecast(moment, request)));
    }
    return forecasts;
  }

  /** Ends the replay, and returns a device as it was known at one of its moments. */
  public ObservedDevice knownAt(String device, ForecastTime moment) {
    keep(device, each -> true);
    Series none = new Series(new double[0], new double[0]);
    return Objects.requireNonNull(kept(device).get(moment))
        .observed()
        .orElse(ObservedDevice.of(device, none, 1, Map.of()));
  }

  private Map<ForecastTime, ForecastScheduler.Request> kept(String device) {
    return kept.computeIfAbsent(device, unused -> new LinkedHashMap<>());
  }

  private void keep(String device, Predicate<ForecastTime> hasPassed) {
    List<ForecastTime> moments = wanted.apply(device);
    Map<ForecastTime, ForecastScheduler.Request> done = kept(device);
    while (done.size() < moments.size() && hasPassed.test(moments.get(done.size()))) {
      ForecastScheduler.Request due = lastDue.get(device);
      ForecastTime moment = moments.get(done.size());
      boolean useScheduled =
          due != null
              && due.age().equals(scheduler.tracker().age(device))
              && (moment.of(due.age()) == moment.amount()
                  || scheduler.tracker().end(device).isEmpty());
      done.put(moment, due != null && useScheduled ? due : scheduler.request(device));
    }
  }

  private DeviceForecast forecast(ForecastTime moment, ForecastScheduler.Request request) {
    Age age = request.age();
    ForecastTime asked =
        moment.equals(ForecastTime.END) ? new ForecastTime((double) age.cycle(), false) : moment;
    double own = scheduler.tracker().time(age);
    boolean sameUnit = asked.inSeconds() == run.agesInSeconds();
    if (moment.equals(ForecastTime.END) && age.cycle() == 0 && !sameUnit) {
      asked = new ForecastTime(own, true);
    }
    double late = asked.amount() - asked.of(age);
    // Cycles and seconds of stress are assumed to continue in the same ratio as so far.
    double elapsed =
        late == 0 || sameUnit ? late : asked.of(age) > 0 ? late * own / asked.of(age) : 0;
    return new DeviceForecast(
        request.device(),
        asked.amount(),
        own + elapsed,
        OptionalDouble.of(asked.of(request.readAge())),
        request.forecast().get().after(elapsed));
  }
}
