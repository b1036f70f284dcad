package io.wearbench.cli.study;

import static io.wearbench.testing.Missions.CURVE;
import static io.wearbench.testing.Missions.HOURLY;
import static io.wearbench.testing.Missions.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Missions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the model files that {@code life} saves and that users type. */
class ModelFileTest {

  @TempDir Path folder;
  private Missions missions;

  @BeforeEach
  void prepare() {
    missions = new Missions(folder);
  }

  /** One cycle a year at one stress must give the life that {@code life --use} gives there. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sot227b | --law coffin-manson --use delta_tj_k=50",
        "sot227b | --law lesit --distribution lognormal --use delta_tj_k=50,tj_mean_c=65",
        "sot227b | --law lesit --assume tj_mean_c=0.2 --use delta_tj_k=50,tj_mean_c=65",
        "sot227b | --law coffin-manson --stress tj_max_k:arrhenius --use"
            + " delta_tj_k=50,tj_max_k=363.15",
        "to247 | --law coffin-manson --shape 2 --use delta_tj_k=50",
        "to247 | --law coffin-manson --stress t_on_s:power --assume t_on_s=-0.3 --use"
            + " delta_tj_k=50,t_on_s=1800"
      })
  void aSavedLawGivesTheLivesOfItsFit(String table, String options) throws IOException {
    JsonNode fitted =
        missions.life(table, (Object[]) options.split(" ")).json().at("/estimates/0/b_lives/2");
    JsonNode years =
        missions
            .mission(HOURLY, missions.saved(), "--hours-per-year", 1)
            .json()
            .at("/b_lives_years/1");
    assertNear(years, "/value", fitted.get("value").asDouble(), 1e-4);
    double width = Math.log(fitted.get("upper").asDouble() / fitted.get("lower").asDouble());
    for (String end : List.of("lower", "upper")) {
      assertThat(Math.log(years.get(end).asDouble() / fitted.get(end).asDouble()))
          .as(end)
          .isCloseTo(0, within(0.04 * width));
    }
  }

  /** With the coefficient fixed at its best value, the rest of the best fit must come out again. */
  @Test
  void assumingTheFittedCoefficientChangesNothingElse() throws IOException {
    JsonNode fit =
        missions
            .life(
                "sot227b",
                "--stress",
                "delta_tj_k:power",
                "--stress",
                "tj_max_c:arrhenius",
                "--assume",
                "tj_max_c=-0.26382")
            .json();
    // These are the values of LifeFitTest's reference, for both coefficients fitted.
    assertNear(fit, "/coefficients/intercept", 45.56484, 0.01);
    assertNear(fit, "/coefficients/delta_tj_k", -5.94922, 0.01);
    assertNear(fit, "/log_likelihood", -508.8061, 1e-4);
    assertThat(fit.get("assumed_coefficients").toString()).isEqualTo("{\"tj_max_c\":-0.26382}");
    assertThat(missions.saved()).contains("coefficient: -0.26382, at: ", "assumed: true");
    assertThat(missions.mission(HOURLY, missions.saved()).json().get("assumptions").toString())
        .contains("'tj_max_c' is -0.2638. It is assumed");
  }

  /** Group A of the SOT-227B table has the Weibull scale 79,260.8 by itself. */
  @Test
  void oneTestAndALiteratureExponentMakeAModel() throws IOException {
    String groupA =
        Files.readAllLines(Path.of("rig-configs/lives/sot227b-life.csv")).stream()
            .limit(11)
            .collect(Collectors.joining("\n"));
    Function<String, Invocation> life =
        options ->
            Invocation.of(
                Stream.concat(
                        Stream.of(
                            "life",
                            missions.write("a.csv", groupA),
                            "--time-column",
                            "cycles",
                            "--save",
                            folder.resolve("saved.yaml"),
                            "--plot",
                            folder.resolve("a.svg"),
                            "--law",
                            "cips2008"),
                        Stream.of(options.split(" ")))
                    .toArray());
    assertThat(life.apply("--json").expect(2).err()).contains("single level", "--assume");
    assertThat(life.apply("--assume delta_tj_k=4").expect(2).err()).contains("write -5");
    assertThat(life.apply("--assume delta_tj_k=-4,t_on_s=-0.5").expect(2).err())
        .contains("--tested-at t_on_s=X");
    assertThat(life.apply("--assume delta_tj_k=-4 --tested-at tj_min_c=20").expect(2).err())
        .contains("already");
    assertThat(
            life.apply("--assume delta_tj_k=-4,t_on_s=-0.5 --tested-at t_on_s=18").expect(0).out())
        .containsPattern("t_on_s \\(exponent\\) +-0.5 +assumed");
    JsonNode result = missions.mission(HOURLY, missions.saved()).json();
    assertNear(result, "/damage", 10 / (79_260.8 * Math.pow(90.5 / 50, 4)), 0.001);
    assertThat(result.at("/b_lives_years/1/lower").asDouble()).isPositive();
  }

  @Test
  void theUnitOfTheLivesIsKept() throws IOException {
    String rows = " ,1,100\n12,1,100\n15,1,100\n150,1,50\n170,1,50\n".replace(" ", "9");
    Function<String, Invocation> mission =
        heading -> {
          Path model = folder.resolve("saved.yaml");
          Invocation.of(
                  "life",
                  missions.write("it's \"a\": #1.csv", heading + ",failed,Delta_Tj_K\n" + rows),
                  "--stress",
                  "Delta_Tj_K:power",
                  "--save",
                  model)
              .expect(0);
          return Invocation.of(
              "mission", missions.write("p.csv", HOURLY), "--model", model, "--json");
        };
    JsonNode plain = mission.apply("time (cycles)").json();
    assertThat(plain.get("model_source").asText()).contains("it's \"a\": #1.csv");
    assertNear(
        mission.apply("time (kcycles)").json(),
        "/damage",
        plain.get("damage").asDouble() / 1000,
        1e-5);
    assertThat(mission.apply("time (h)").expect(2).err()).contains("lives are in 'h'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--distribution weibull3 --law lesit | only scales",
        "--shape 3 | no stress law to save",
        "--law lesit --assume t_on_s=-0.3 | no term in 't_on_s'",
        "--law lesit --assume tj_mean_c=1285 | 11,605",
        "--law lesit --assume tj_mean_c=0.1 --compare group | --compare"
      })
  void whatCannotBeSavedIsRefused(String options, String message) {
    assertThat(missions.life("sot227b", (Object[]) options.split(" ")).expect(2).err())
        .contains(message);
    assertThat(folder.resolve("saved.yaml")).doesNotExist();
  }

  @Test
  void aModelWarnsOfWhatItLeavesOutAndReplacesNoOtherFile() throws IOException {
    missions
        .life(
            "to247",
            "--law",
            "coffin-manson",
            "--assume",
            "delta_tj_k=-4",
            "--mechanism-column",
            "type",
            "--mechanism",
            "A")
        .expect(0);
    assertThat(missions.mission(HOURLY, missions.saved()).expect(0).err())
        .contains("only the failures by 'A' count");
    missions.write("saved.yaml", "part: {}");
    assertThat(missions.life("to247", "--law", "coffin-manson").expect(2).err())
        .contains("not overwritten");
    assertThat(missions.saved()).isEqualTo("part: {}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t_on_s: {law: power, coefficient: 0.3, at: 2} | 0 | check the sign",
        "tj_max_c: {law: arrhenius, coefficient: -0.2 eV, at: 90} | 0 | check the sign",
        "tj_max_c: {law: arrhenius, coefficient: 0.2, at: 363} | 2 | looks like kelvin",
        "t_on_s: {law: linear, coefficient: -0.5, at: 2} | 2 | would destroy the device at once"
      })
  void aLikelySlipInAStressIsNamed(String stress, int exit, String message) {
    assertThat(missions.mission(HOURLY, CURVE + "  " + stress).expect(exit).err())
        .contains(message);
  }

  /** The 5 % point of a normal distribution is at −1.644854. */
  @Test
  void aTypedLognormalCurvePassesThroughItsPoint() {
    String model =
        CURVE
            .replace("shape: 2", "distribution: Lognormal\nsigma: 0,5")
            .replace("63.2120558829", "5")
            .replace("10000", "10,000 cycles");
    JsonNode result =
        missions.mission(HOURLY, model, "--hours-per-year", 1, "--percent", "5,50").json();
    assertNear(result, "/b_lives_years/0/value", 160_000, 1e-6);
    assertNear(result, "/b_lives_years/1/value", 160_000 * Math.exp(0.5 * 1.644854), 1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "-4 | 4 | model.yaml:6: the coefficient of 'delta_tj_k' is not below zero",
        "10000 | 10.000 | model.yaml:4: life: '10.000' is not a whole number",
        "shape: 2 | shape: 0 | model.yaml:2: shape: this is not above zero",
        "failed: | fialed: | Write 'failed'",
        "100 K | 100 °C | wrong unit",
        "100 K | 0 K | the law cannot take this value",
        "delta_tj_k: {law: power, coefficient: -4, at: 100 K} | t_on_s: {law: power, coefficient:"
            + " -4, at: 1} | no term in the swing",
        "source: A test | tested: {tj_mx_c: 5} | Write 'tj_max_c'",
        "source: A test | tested: {delta_tj_k: [60,5, 90]} | this is not a range",
        "source: A test | tested: {delta_tj_k: [76,5]} | this is not a range",
        "source: A test | uncertainty: {of: [life], mean: [0], covariance: [[1]], skewness: [0]} |"
            + " not the fitted stresses",
        "source: A test | uncertainty: {of: [life, delta_tj_k], mean: [0, 0], covariance: [[1, 2],"
            + " [2, 1]], skewness: [0, 0, 0, 0]} | not those of a fit",
        "source: A test | uncertainty: {of: [life, delta_tj_k], mean: [0, 0], covariance: [[1, 0],"
            + " [1]], skewness: []} | not those of a fit",
        "source: A test | uncertainty: {of: [life, delta_tj_k], mean: [0, 0]} |"
            + " 'uncertainty.covariance' is missing"
      })
  void aFaultInATypedModelIsNamed(String right, String wrong, String message) {
    String err = missions.mission(HOURLY, CURVE.replace(right, wrong)).expect(2).err();
    assertThat(err.replace("stresses.delta_tj_k.coefficient: ", "")).contains(message);
  }
}
