package io.wearbench.api;

import static io.wearbench.api.RemainingLifeTest.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SyntheticPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifeDistributionTest {
  private static final double[] TIMES = {410, 520, 280, 360, 1180, 1490, 710, 900, 1500, 450};
  private static final boolean[] FAILED = {
    true, true, true, true, true, true, true, true, false, false
  };
  private static final double[] SWINGS = {110, 110, 110, 110, 85, 85, 85, 85, 85, 110};
  private static final double[] CELSIUS = {125, 125, 150, 150, 125, 125, 150, 150, 125, 150};
  private static final double[] VOLTS = {15, 18, 15, 18, 18, 15, 18, 15, 15, 15};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"weibull, true", "weibull, false", "lognormal, true", "exponential, false"})
  void theResultEqualsThatOfTheLifeCommand(String distribution, boolean stressed) {
    StringBuilder text = new StringBuilder("time,failed,swing,celsius,volts\n");
    for (int i = 0; i < TIMES.length; i++) {
      text.append(TIMES[i] + "," + (FAILED[i] ? 1 : 0) + ",");
      text.append(SWINGS[i] + "," + CELSIUS[i] + "," + VOLTS[i] + "\n");
    }
    List<Object> command = new ArrayList<>();
    command.addAll(List.of("life", SyntheticPaths.write(folder.resolve("t.csv"), text.toString())));
    command.addAll(
        List.of("--distribution", distribution, "--percent=10", "--confidence=90", "--json"));
    LifeDistribution.Builder builder = lives().distribution(distribution).confidence(0.9);
    if (stressed) {
      builder.addPowerStress(SWINGS).addArrheniusStress(CELSIUS).addLinearStress(VOLTS);
      command.addAll(
          List.of(
              "--stress=swing:power",
              "--stress=celsius:arrhenius",
              "--stress=volts:linear",
              "--use=swing=70,celsius=110,volts=16"));
    }
    LifeDistribution fit = builder.fit();
    JsonNode json = Invocation.of(command.toArray()).json();
    assertThat(fit.coefficients())
        .containsExactly(
            json.get("coefficients").valueStream().mapToDouble(JsonNode::asDouble).toArray(),
            within(1e-9));
    assertSame(fit.logLikelihood(), json.get("log_likelihood"));
    switch (distribution) {
      case "weibull" -> assertSame(fit.shape(), json.get("shape"));
      case "lognormal" -> assertSame(fit.sigma(), json.get("sigma"));
      default -> assertThat(fit.shape()).isEqualTo(1);
    }
    Estimate b10 = stressed ? fit.quantile(0.1, 70, 110, 16) : fit.quantile(0.1);
    JsonNode expected =
        json.get("estimates")
            .valueStream()
            .filter(each -> !stressed || each.get("condition").asText().equals("use"))
            .findFirst()
            .orElseThrow()
            .at("/b_lives/0");
    assertSame(b10.value(), expected.get("value"));
    assertSame(b10.lower().orElseThrow(), expected.get("lower"));
    assertSame(b10.upper().orElseThrow(), expected.get("upper"));
  }

  @Test
  void aFitIsNotChangedByItsArraysOrItsBuilder() {
    double[] swings = SWINGS.clone();
    LifeDistribution.Builder builder = lives().addPowerStress(swings);
    swings[0] = 1;
    LifeDistribution fit = builder.fit();
    builder.addLinearStress(VOLTS);
    assertThat(fit.quantile(0.5, 90).value())
        .isEqualTo(lives().addPowerStress(SWINGS).fit().quantile(0.5, 90).value());
  }

  @Test
  void badInputIsNamed() {
    refused(() -> LifeDistribution.builder(new double[] {0}, new boolean[1]), "times[0] is 0.0");
    refused(() -> LifeDistribution.builder(TIMES, new boolean[1]), "failed has 1 entries");
    refused(() -> lives().addPowerStress(new double[10]), "values[0] is 0.0");
    refused(() -> lives().addArrheniusStress(new double[] {-300}), "celsius[0] is -300.0");
    refused(() -> lives().addLinearStress(new double[] {Double.NaN}), "values[0] is NaN");
    refused(() -> lives().addLinearStress(new double[3]), "values has 3 entries");
    refused(() -> lives().distribution("gumbel"), "one of weibull, lognormal");
    refused(() -> lives().confidence(95), "level is 95.0");
    LifeDistribution fit = lives().addPowerStress(SWINGS).fit();
    refused(() -> fit.quantile(10, 70), "share is 10.0");
    refused(() -> fit.quantile(0.1), "the fit has 1");
    refused(() -> fit.quantile(0.1, Double.NaN), "stresses[0] is NaN");
  }

  @Test
  void dataThatAllowNoFitAreRefused() {
    refused(() -> LifeDistribution.builder(new double[0], new boolean[0]).fit(), "no times");
    refused(() -> LifeDistribution.builder(TIMES, new boolean[10]).fit(), "too few failures");
    refused(() -> lives().addLinearStress(new double[10]).fit(), "stress 1 has a single level");
    refused(() -> lives().addPowerStress(SWINGS).addLinearStress(SWINGS).fit(), "with the others");
    refused(
        () -> LifeDistribution.builder(new double[] {5, 5}, new boolean[] {true, true}).fit(),
        "no maximum");
  }

  private static LifeDistribution.Builder lives() {
    return LifeDistribution.builder(TIMES, FAILED);
  }

  private static void assertSame(double actual, JsonNode expected) {
    assertThat(actual).isCloseTo(expected.asDouble(), withinPercentage(1e-7));
  }
}
