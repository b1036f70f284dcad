package io.wearbench.analysis.model.score;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.analysis.model.Forecast;
import io.wearbench.analysis.model.History;
import io.wearbench.analysis.model.ObservedDevice;
import io.wearbench.analysis.model.Prediction;
import io.wearbench.testing.SyntheticPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScoresTest {
  /** One device with a life of 100. The expected values are worked by hand from the definitions. */
  @Test
  void eachScoreFollowsItsDefinition() {
    double[] medians = {Double.NaN, 140, 75, 55, 44, 45, 20, 10};
    List<Backtest.Trial> trials = new ArrayList<>();
    for (int i = 0; i < medians.length; i++) {
      int percent = 20 + 10 * i;
      trials.add(
          new Backtest.Trial(
              "a",
              percent,
              percent,
              100,
              Forecast.of(Forecast.Status.OK, medians[i], medians[i] - 10, medians[i] + 10, ""),
              4,
              3));
    }
    // The relative errors count as 1, 1, 0.25, 0.1, 0.1, 0.5, 0 and 0.
    double area = 0.1 * 2.95;
    double centreTime =
        0.1 * (0.25 + 0.35 + 0.25 * 0.45 + 0.1 * 0.55 + 0.1 * 0.65 + 0.5 * 0.75) / area;
    double centreError = 0.1 * (2 + 0.0625 + 0.02 + 0.25) / 2 / area;
    assertThat(Scores.of(trials))
        .usingRecursiveComparison()
        .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-9, Double.class)
        .isEqualTo(
            new Scores(
                0.8,
                0.86,
                0.8,
                20 / 30.0,
                0,
                0.6,
                1,
                0.9,
                2.55 / 5,
                Math.hypot(centreTime - 0.2, centreError),
                0.75,
                0.75 / 3,
                // The factors are 1, 1, 1.1, 1.1, 1.25, 1.5, 2 and infinite.
                Math.sqrt(1.1 * 1.25)));
  }

  @Test
  void noForecastUsesItsOwnGroupOrALaterReading() {
    List<Backtest.Subject> subjects =
        Stream.of("a1", "a2", "b1")
            .map(name -> SyntheticPaths.device(name, 120, t -> t / 100))
            .map(
                device -> Backtest.Subject.of(device, device.path(), device.name().substring(0, 1)))
            .toList();
    List<String> asked = new ArrayList<>();
    Backtest.run(
        history ->
            device -> {
              asked.add(
                  device.name()
                      + " at "
                      + device.path().lastTime()
                      + " from "
                      + history.devices().stream().map(ObservedDevice::name).toList());
              return new Prediction(Forecast.tooEarly(""));
            },
        subjects,
        new History(List.of(), 1, List.of()),
        false);
    assertThat(asked).hasSize(24).contains("a2 at 20.0 from [b1]", "b1 at 90.0 from [a1, a2]");
  }
}
