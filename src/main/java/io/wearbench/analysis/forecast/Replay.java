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
public final class Replay {
  private final RunStarted run;
  private final Questions questions;
  private final Function<String, List<Moment>> wanted;
  private final Map<String, Questions.Question> lastDue = new HashMap<>();
  private final Map<String, Map<Moment, Questions.Question>> kept = new HashMap<>();

  /** {@code wanted} gives a device's moments, in ascending order and all in one unit. */
  public Replay(RunStarted run, Recipe recipe, Function<String, List<Moment>> wanted) {
    this.run = run;
    this.questions = new Questions(run, recipe);
    this.wanted = wanted;
  }

  public void accept(List<Entry> entries) {
    questions
        .fleet()
        .nextAges(entries)
        .forEach((device, age) -> keep(device, moment -> moment.of(age) > moment.amount()));
    questions.accept(entries).forEach(question -> lastDue.put(question.device(), question));
  }

  /** Ends the replay, and returns the forecasts sorted by device and then by time. */
  public List<DeviceForecast> forecasts() {
    List<DeviceForecast> forecasts = new ArrayList<>();
    for (String device : List.copyOf(questions.fleet().names())) {
      keep(device, moment -> true);
      kept(device).forEach((moment, question) -> forecasts.add(forecast(moment, question)));
    }
    return forecasts;
  }

  /** Ends the replay, and returns a device's path as it was known at one of its moments. */
  public Series seen(String device, Moment moment) {
    keep(device, each -> true);
    return Objects.requireNonNull(kept(device).get(moment))
        .unit()
        .map(ObservedDevice::path)
        .orElse(new Series(new double[0], new double[0]));
  }

  private Map<Moment, Questions.Question> kept(String device) {
    return kept.computeIfAbsent(device, unused -> new LinkedHashMap<>());
  }

  private void keep(String device, Predicate<Moment> hasPassed) {
    List<Moment> moments = wanted.apply(device);
    Map<Moment, Questions.Question> done = kept(device);
    while (done.size() < moments.size() && hasPassed.test(moments.get(done.size()))) {
      Questions.Question due = lastDue.get(device);
      Moment moment = moments.get(done.size());
      boolean asItWas =
          due != null
              && due.age().equals(questions.fleet().age(device))
              && (moment.of(due.age()) == moment.amount()
                  || questions.fleet().end(device).isEmpty());
      done.put(moment, due != null && asItWas ? due : questions.ask(device));
    }
  }

  private DeviceForecast forecast(Moment moment, Questions.Question question) {
    Age age = question.age();
    Moment asked = moment.equals(Moment.END) ? new Moment((double) age.cycle(), false) : moment;
    double own = questions.fleet().time(age);
    boolean sameUnit = asked.inSeconds() == run.agesInSeconds();
    if (moment.equals(Moment.END) && age.cycle() == 0 && !sameUnit) {
      asked = new Moment(own, true);
    }
    double late = asked.amount() - asked.of(age);
    // Cycles and seconds of stress are assumed to continue in the same ratio as so far.
    double elapsed =
        late == 0 || sameUnit ? late : asked.of(age) > 0 ? late * own / asked.of(age) : 0;
    return new DeviceForecast(
        question.device(),
        asked.amount(),
        own + elapsed,
        OptionalDouble.of(asked.of(age)),
        question.answer().get().after(elapsed));
  }
}
