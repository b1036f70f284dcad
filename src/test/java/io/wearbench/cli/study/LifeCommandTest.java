package io.wearbench.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SharedData;
import io.wearbench.testing.SyntheticPaths;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values are from survreg of R's survival 3.5, unless a test says otherwise. */
class LifeCommandTest {
  private static final String SOT = "rig-configs/lives/sot227b-life.csv --time-column cycles ";

  @TempDir Path folder;

  private static Invocation life(String arguments) {
    return Invocation.of((Object[]) ("life " + arguments.strip()).split(" +", -1));
  }

  /**
   * Checks each {@code pointer=value} to 0.6 of the last digit given, which allows for rounding.
   */
  static void assertDigits(JsonNode json, String expected) {
    for (String pair : expected.split(" ", -1)) {
      int sign = pair.lastIndexOf('=');
      BigDecimal value = new BigDecimal(pair.substring(sign + 1));
      assertThat(json.at("/" + pair.substring(0, sign)).asDouble(Double.NaN))
          .as(pair)
          .isCloseTo(value.doubleValue(), within(0.6 * value.ulp().doubleValue()));
    }
  }

  private String table(String text) {
    return SyntheticPaths.write(folder.resolve("t.csv"), text.replace(' ', '\n')).toString();
  }

  @Test
  void fitsEachGroupOfTheSot227bTable() {
    JsonNode json = life(SOT + "--group-column group --json").json();
    assertDigits(
        json,
        "shape=4.58562 log_likelihood=-494.8667 groups/0/shape=6.30763 groups/0/scale=79260.8"
            + " groups/0/log_likelihood=-109.2791 groups/2/shape=3.60177 groups/2/scale=177407"
            + " groups/2/log_likelihood=-39.9839 shape_test/statistic=39.46"
            + " shape_test/degrees_of_freedom=4 estimates/0/scale/value=77699.5"
            + " groups/1/common_shape_scale=49214.5 groups/2/common_shape_scale=166198"
            + " groups/3/common_shape_scale=89339.4 groups/4/common_shape_scale=25460.4");
    assertThat(json.get("warnings").toString()).contains("a common shape is rejected");
    assertThat(json.get("ranking").findValuesAsText("distribution")).hasSize(8);
  }

  @Test
  void givesTheWorkedExample() throws IOException {
    Path plot = folder.resolve("life.svg");
    String use = "--group-column group --law coffin-manson --use delta_tj_k=60 --mission 1e5 ";
    JsonNode json = life(SOT + use + "--json").json();
    assertDigits(
        json,
        "coefficients/intercept=29.42859 coefficients/delta_tj_k=-4.06118"
            + " standard_errors/delta_tj_k=0.43729 shape=2.76023 log_likelihood=-515.0193");
    double scale = Math.exp(29.42859 - 4.06118 * Math.log(60));
    assertThat(json.at("/estimates/0/b_lives/2/value").asDouble())
        .isCloseTo(scale * Math.pow(-Math.log(0.9), 1 / 2.76023), withinPercentage(0.01));
    assertThat(json.at("/estimates/0/reliability/0/value").asDouble())
        .isCloseTo(Math.exp(-Math.pow(1e5 / scale, 2.76023)), within(1e-5));
    assertThat(json.at("/estimates/1/acceleration_factor/value").asDouble())
        .isCloseTo(Math.pow(90.5 / 60, 4.06118), withinPercentage(0.01));

    Invocation shown = life(SOT + use + "--plot " + plot).expect(0);
    assertThat(shown.out()).containsPattern("B10 +160000 +105000 to 240000");
    assertThat(shown.err())
        .contains("extrapolation far beyond", "the law misses", "lognormal fits much better");
    assertThat(Files.readString(plot))
        .contains(
            "Weibull probability plot",
            "Life (cycles)",
            "ΔTj (K)",
            "7 survivors",
            "Reliability R(t)");
  }

  /** The two-step references are from R's lm, fitted to the scales from survreg. */
  @Test
  void warnsOfANegativeActivationEnergy() {
    JsonNode json =
        life(SOT + "--stress delta_tj_k:power --stress tj_max_c:arrhenius --json").json();
    assertDigits(
        json,
        "coefficients/intercept=45.56484 coefficients/delta_tj_k=-5.94922"
            + " coefficients/tj_max_c=-0.26382 log_likelihood=-508.8061"
            + " two_step/coefficients/intercept=46.62433 two_step/coefficients/delta_tj_k=-5.865386"
            + " two_step/coefficients/tj_max_c=-0.315107 two_step/r_squared=0.901655");
    assertThat(json.get("warnings").toString())
        .contains("'tj_max_c' is negative", "a common shape is rejected");
  }

  @Test
  void fitsLawsToTheTo247Table() {
    String table = "rig-configs/lives/to247-life.csv --time-column cycles --json ";
    JsonNode json = life(table + "--stress delta_tj_k:power").json();
    assertDigits(
        json,
        "coefficients/intercept=28.29269 coefficients/delta_tj_k=-3.70936"
            + " standard_errors/delta_tj_k=2.56689 log_likelihood=-122.9266");
    assertThat(json.get("warnings").toString()).contains("includes zero");
    assertThat(life(table + "--law cips2008").json().get("coefficients").fieldNames())
        .toIterable()
        .containsExactly("intercept", "delta_tj_k", "tj_min_c", "t_on_s", "current_a");
    JsonNode extended = life(table + "--law extended-coffin-manson").json();
    assertThat(extended.get("coefficients").fieldNames())
        .toIterable()
        .containsExactly("intercept", "delta_tj_k", "frequency_hz", "tj_max_c");
    assertThat(extended.get("warnings").toString()).contains("can hardly be told apart");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "device-a | --distribution lognormal --stress celsius:arrhenius |"
            + " coefficients/intercept=-13.46865 coefficients/celsius=0.627879 sigma=0.977823"
            + " log_likelihood=-321.7028",
        "ic-device-interval | --distribution lognormal --law arrhenius --time-lower-column"
            + " time_lower | coefficients/intercept=-10.17184 coefficients/celsius=0.826531"
            + " sigma=0.516508 log_likelihood=-88.3578",
        "glass-capacitor | --stress volts:power --stress celsius:arrhenius |"
            + " coefficients/intercept=1.92229 coefficients/volts=-1.62334"
            + " coefficients/celsius=0.535706 shape=2.81376 log_likelihood=-243.6285"
      })
  void fitsPublishedAcceleratedTests(String name, String options, String expected) {
    assertDigits(
        life(SharedData.file("life/" + name + ".csv") + " --json " + options).json(), expected);
  }

  /** With no failure among n devices, the reliability bound is 0.05^(1/n), or 0.368 for three. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5,0,1,2 5,0,1,2 6,0,1,2 | --json | no failures among 3 devices.*at least 36.8 % of such"
            + " devices outlast 5",
        "3,1,1,2 5,0,1,2 6,0,1,2 | --json | only one failure.*--shape",
        "3,1,1,2 4,1,1,2 6,1,1,2 | --stress a:power | a single level of 'a'",
        "3,1,1,2 4,1,1,2 6,1,1,2 9,0,2,4 | --stress a:power | does not converge.*too few levels of"
            + " 'a'",
        "3,1,1,2 4,1,2,4 6,1,3,6 9,1,1,2 | --stress a:power --stress b:power | cannot be told"
            + " apart",
        "3,1,1,2 3,1,1,2 3,1,1,2 | --json | does not converge.*no scatter",
        "0,1,1,2 3,1,1,2 4,1,1,2 | --json | t.csv:2.*time zero",
        "3,1,1,2 4,1,,2 5,1,2,2 | --stress a:power | t.csv:3.*no 'a'",
        "3,1,1,2 4,1,0,2 5,1,2,2 | --stress a:power | t.csv:3.*cannot take",
        "3,1,1,2 4,1,2,2 5,1,2,2 | --stress c:power | no 'c'",
        "3,1,1,2 4,1,2,2 5,1,2,2 | --stress a:power --use b=1 | no term in 'b'",
        "3,1,1,2 4,1,2,2 5,1,2,2 | --mission 100,000 | a comma separates",
        "3,1,1,2 4,1,2,2 5,1,2,2 | --confidence 0.95 | Use 50 to 99",
        "3,1,1,2 4,1,2,2 5,1,2,2 | --plot a.pdf | ends in .svg or .png",
        "10,1,1,2 10.1,1,1,2 11,1,1,2 19,1,1,2 160,1,1,2 | --distribution weibull3 | threshold"
            + " nears the first failure"
      })
  void whatTheDataCannotGiveIsRefused(String rows, String options, String message) {
    Invocation refusal = life(table("time,failed,a,b " + rows) + " " + options).expect(2);
    assertThat(refusal.err()).containsPattern(message);
    assertThat(refusal.out()).isEmpty();
  }

  /** With the shape known, the scale is (Σ t^shape / failures)^(1 / shape). */
  @Test
  void aKnownShapeMakesOneFailureEnough() {
    JsonNode json = life(table("time,failed 3,1 4,0 12,0") + " --shape 2 --json").json();
    assertDigits(json, "scale=13.00000");
    assertThat(json.get("warnings").toString()).contains("too few failures");
  }

  /** An exponential's scale is the total test time divided by the number of failures. */
  @Test
  void mixedMechanismsGetAWarningAndCanBeFittedSeparately() {
    String table =
        table("time,failed,mechanism 3,1,wire 4,1,Wire 5,1,solder 8,0,")
            + " --distribution exponential --json";
    assertThat(life(table).json().get("warnings").toString())
        .contains("mixed failure mechanisms", "wire (2)");
    JsonNode wire = life(table + " --mechanism wire").json();
    assertDigits(wire, "scale=10.00000");
    assertThat(wire.get("warnings").toString()).doesNotContain("mixed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,failed,oven 3,1,a 4,1,a 5,1,a 7,1,b 8,1,b 9,1,b | --json | pooled, though they differ"
            + " in 'oven'",
        "time,failed,Qty 3,1,1 4,1,1 5,0,9 | --json | 'qty' is not used",
        "unit,time,failed a,1,0 a,3,1 b,4,1 c,6,1 | --json | t.csv:3: this repeats",
        "time,censored 3,1 4,1 5,0 | --failed-column censored | is read as a failure",
        "time,failed,from,lot 3,1,0,a 4,1,3,b 6,1,5,b 9,1,8,b | --time-lower-column from"
            + " --group-column lot | in 'a' no device has failed, or all had",
        "time,failed,t 3,1,420 4,1,420 7,1,390 9,1,390 | --stress t:arrhenius | looks like kelvin"
      })
  void warnsOfLikelyMistakes(String rows, String options, String warning) {
    assertThat(life(table(rows) + " " + options).expect(0).err()).contains(warning);
  }

  @Test
  void aPointThatMayMarkThousandsIsRefused() {
    assertThat(life(table("time;failed 8.159;1 12.554;1 963;1")).expect(2).err())
        .contains("t.csv:2", "decimals or thousands");
    life(table("time;failed 8.159;1 12.5;1 9;1")).expect(0);
  }

  @Test
  void warnsOfAThresholdOnItsBound() {
    assertThat(
            life(table("time,failed 10,1 80,1 90,1 95,1 97,1 100,1") + " --distribution lognormal3")
                .expect(0)
                .err())
        .contains("on its bound of zero");
  }
}
