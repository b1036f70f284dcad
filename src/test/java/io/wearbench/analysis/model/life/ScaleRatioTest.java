package io.wearbench.analysis.model.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.analysis.model.Interval;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleRatioTest {
  private static final Family WEIBULL = Family.of(Distribution.WEIBULL);

  @TempDir Path folder;

  /** The reference values are from an independent maximum-likelihood fit of these two groups. */
  @Test
  void groupDOfTheSot227bTableAgainstGroupA() {
    JsonNode all =
        Invocation.of(
                "life",
                "rig-configs/lives/sot227b-life.csv",
                "--time-column",
                "cycles",
                "--compare",
                "group",
                "--json")
            .json()
            .get("comparisons");
    JsonNode d = Promised.keys("a comparison of life", all.get(2));
    assertThat(d.get("group").asText() + d.get("against").asText()).isEqualTo("DA");
    assertThat(d.at("/ratio/value").asDouble()).isCloseTo(1.10484, within(1e-5));
    assertThat(d.get("statistic").asDouble()).isCloseTo(4.0219, within(1e-4));
    assertThat(d.get("chi_squared_p_value").asDouble()).isCloseTo(0.0449, within(1e-4));
    assertThat(d.get("conclusion").asText()).contains("no difference", "1.1 times");
    assertThat(all.at("/3/conclusion").asText())
        .startsWith("The lives of group A and group J differ");
  }

  /** For complete lognormal lives, the corrected test is Student's t test of the logarithms. */
  @Property(seed = "1", tries = 20)
  void forLognormalLivesItIsStudentsTest(@ForAll long seed) {
    Random random = new Random(seed);
    double[] first = DoubleStream.generate(random::nextGaussian).limit(5).toArray();
    double[] second = DoubleStream.generate(() -> 1 + random.nextGaussian()).limit(7).toArray();
    ScaleRatio scales =
        ScaleRatio.of(
                lives(DoubleStream.of(first).map(Math::exp), 1e99),
                lives(DoubleStream.of(second).map(Math::exp), 1e99),
                Family.of(Distribution.LOGNORMAL))
            .orElseThrow();
    assertThat(scales.test().smallSamplePValue())
        .isCloseTo(new TTest().homoscedasticTTest(first, second), within(1e-6));
    double pooled = (4 * StatUtils.variance(first) + 6 * StatUtils.variance(second)) / 10;
    // The 97.5 % point of t with 10 degrees of freedom is 2.228139.
    double half = 2.228139 * Math.sqrt(pooled * (1 / 5.0 + 1 / 7.0));
    double difference = StatUtils.mean(second) - StatUtils.mean(first);
    Interval ratio = scales.interval(0.95);
    assertThat(Math.log(ratio.lower())).isCloseTo(difference - half, within(1e-4));
    assertThat(Math.log(ratio.upper())).isCloseTo(difference + half, within(1e-4));
  }

  /** The scale is 1, so a test that stops at 1 sees 63 % of the devices fail. */
  @ParameterizedTest
  @CsvSource({"6, 1e99", "10, 1e99", "10, 1"})
  void likeLotsAreCalledDifferentOneTimeInTwenty(int devices, double stopAt) {
    Random random = new Random(1);
    Supplier<ScaleRatio.Lives> lot =
        () -> lives(random.doubles(devices).map(u -> Math.pow(-Math.log(u), 0.2)), stopAt);
    long different =
        IntStream.range(0, 4000)
            .mapToObj(i -> ScaleRatio.of(lot.get(), lot.get(), WEIBULL))
            .flatMap(Optional::stream)
            .filter(scales -> scales.test().rejects())
            .count();
    System.out.printf("%s devices to %s: %.1f %% different%n", devices, stopAt, different / 40.0);
    assertThat(different / 40.0).isBetween(3.0, 7.0);
  }

  @Test
  void aLotWithoutFailuresGivesOneEndOfTheInterval() {
    ScaleRatio.Lives failed = lives(DoubleStream.of(70, 80, 85, 90, 100), 1e99);
    ScaleRatio.Lives survived = lives(DoubleStream.of(200, 200, 200, 200), 150);
    Interval longer = ScaleRatio.of(failed, survived, WEIBULL).orElseThrow().interval(0.95);
    Interval shorter = ScaleRatio.of(survived, failed, WEIBULL).orElseThrow().interval(0.95);
    assertThat(longer.value()).isNaN();
    assertThat(longer.upper()).isInfinite();
    assertThat(longer.lower()).isGreaterThan(1).isCloseTo(1 / shorter.upper(), within(1e-6));
    assertThat(ScaleRatio.of(survived, survived, WEIBULL)).isEmpty();
  }

  /** Lot B lives twice as long at each swing, but most of it was tested at the higher swing. */
  @Test
  void aStressLawTakesOutTheDifferenceInStress() throws IOException {
    StringBuilder table = new StringBuilder("time,failed,lot,delta_tj_k,module,reason\n");
    for (double scatter : new double[] {0.9, 1, 1.1}) {
      for (String test : List.of("A 80", "A 80", "A 120", "B 80", "B 120", "B 120")) {
        double swingK = Double.parseDouble(test.substring(2));
        table.append(
            scatter * (test.startsWith("B") ? 2e12 : 1e12) * Math.pow(swingK, -4)
                + ",1,"
                + test.charAt(0)
                + ","
                + swingK
                + ",M1,\n");
      }
    }
    Path file = Files.writeString(folder.resolve("lives.csv"), table + "1e9,0,B,120,M1,excluded\n");
    Invocation life =
        Invocation.of("life", file, "--compare", "lot", "--law", "coffin-manson", "--json");
    assertThat(life.json().at("/comparisons/0/ratio/value").asDouble()).isCloseTo(2, within(1e-4));
    assertThat(life.err()).contains("18 switches from 2 modules", "'excluded' are left out");
    assertThat(Invocation.of("life", file, "--compare", "module").expect(2).err())
        .contains("1 value");
  }

  private static ScaleRatio.Lives lives(DoubleStream times, double stopAt) {
    List<Life> lives =
        times.mapToObj(time -> time < stopAt ? Life.failure(time) : Life.survivor(stopAt)).toList();
    return new ScaleRatio.Lives(lives, LifeData.of(lives).covariateRows());
  }
}
