package io.wearbench.cli.study;

import static io.wearbench.testing.Missions.CURVE;
import static io.wearbench.testing.Missions.HOURLY;
import static io.wearbench.testing.Missions.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Missions;
import io.wearbench.testing.Promised;
import io.wearbench.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissionCommandTest {
  private static final double B10_OF_SCALE = Math.sqrt(-Math.log(0.9));
  private static final String WLTC_PART =
      """
      part:
        foster: [{r: 0.3 K/W, tau: 50 ms}, {r: 0.4 K/W, tau: 2 s}]
        heat_sink: {r: 0.5 K/W, tau: 40 s}
      """;

  @TempDir Path folder;
  private Missions missions;

  @BeforeEach
  void prepare() {
    missions = new Missions(folder);
  }

  /** The expected values were counted with the Python package rainflow. */
  @Test
  void aYearOfSunshine() throws IOException {
    JsonNode result =
        missions
            .mission(
                measured(
                    "greensboro-tmy3-year.csv",
                    "time_h,tj_c",
                    row -> row[0] + "," + (row[2] + 0.09 * row[1])),
                coffinManson())
            .json();
    assertReference(result, 894, 135.91, 2.7467e-3, 161.0, 0.172);
    assertThat(result.get("duration_s").asLong()).isEqualTo(8760 * 3600);
    assertThat(result.get("outside_tested_share").asDouble())
        .isCloseTo(
            result.at("/outside_tested/0/below_share").asDouble()
                + result.at("/outside_tested/0/above_share").asDouble(),
            within(1e-12));
    assertThat(result.get("warnings").toString())
        .contains("B10 is above 50 years", "Miner's rule", "common shape is rejected");
  }

  /** The expected values were counted with the Python package rainflow. */
  @Test
  void aDriveCycleThroughAFosterNetwork() throws IOException {
    String profile =
        measured(
            "wltc_3b.csv", "time_s,power_w,ambient_c", row -> row[0] + "," + 2 * row[1] + ",65");
    String model = coffinManson();
    Path part = missions.write("part.yaml", WLTC_PART);
    JsonNode repeated = missions.mission(profile, model, "--part", part).json();
    assertReference(repeated, 55, 84.432, 1.4143e-5, 1.786, 0.219);
    assertNear(repeated, "/outside_tested_share", 0.219, 0.3);
    assertReference(
        missions.mission(profile, model, "--part", part, "--once").json(),
        55.5,
        84.432,
        1.1001e-5,
        2.296,
        0.498);
  }

  /** The expected values are Miner's rule and the Weibull distribution by hand. */
  @Test
  void theAgeTheSystemAndTheEqualTest() {
    JsonNode result =
        missions
            .mission(
                HOURLY,
                CURVE,
                "--hours-per-year",
                4000,
                "--years",
                10,
                "--devices",
                9,
                "--test",
                "delta_tj_k=125K")
            .json();
    assertNear(result, "/damage", 1 / 160_000.0, 1e-6);
    assertNear(result, "/b_lives_years/1/value", 40 * B10_OF_SCALE, 1e-6);
    assertNear(result, "/reliability/value", Math.exp(-1 / 16.0), 1e-6);
    assertNear(result, "/system/b_lives_years/1/value", 40 * B10_OF_SCALE / 3, 1e-6);
    assertNear(result, "/system/reliability/value", Math.exp(-9 / 16.0), 1e-6);
    assertNear(result, "/test_cycles/value", 40_000 / Math.pow(2.5, 4), 1e-6);
    assertThat(result.at("/b_lives_years/1/lower").isNull()).isTrue();
    assertThat(result.get("outside_tested_share").isNull()).isTrue();
    assertThat(result.get("warnings").toString())
        .contains("no uncertainty", "no tested range of 'delta_tj_k'");
    assertThat(result.get("assumptions").toString()).contains("other 4,766 hours");
  }

  @Test
  void profilesAreMixedByTheirHours() {
    Path hot = missions.write("hot.csv", "time_min,tj_c\n0,60\n3,160\n");
    Path parked = missions.write("parked.csv", "time_h,tj_c\n0,10\n1,10\n");
    JsonNode result =
        missions.mission(HOURLY, CURVE, hot, parked, "--hours-per-year", "1600,30,7000").json();
    // 1,600 swings of 50 K do 0.01, and 300 swings of 100 K do 0.03.
    assertNear(result, "/b_lives_years/1/value", B10_OF_SCALE / 0.04, 1e-6);
    assertNear(result, "/cycles", 1900, 1e-6);
    assertNear(result, "/profiles/1/damage_share", 0.75, 1e-6);
    assertThat(result.get("warnings").toString())
        .contains("swings T_j by up to 150 K, and is not counted");
    assertThat(missions.mission(HOURLY, CURVE, hot).expect(2).err())
        .contains("0 values for 2 profiles");
    assertThat(missions.mission(HOURLY, CURVE, hot, "--hours-per-year", "8000,800").expect(2).err())
        .contains("more than a year");
  }

  @Test
  void everyStressOfALawIsTakenFromItsCycle() {
    String model =
        CURVE
            + """
              tj_mean_c: {law: arrhenius, coefficient: 0.3 eV, at: 90 °C}
              t_on_s: {law: power, coefficient: -0.5, at: 500 ms}
              frequency_hz: {law: power, coefficient: 0.25, at: 1}
              current_a: {law: power, coefficient: -1, at: 10 A}
            tested: {delta_tj_k: [40, 120], t_on_s: 1 s, tj_max_c: [100, 150]}
            """;
    String profile = "time_s,tj_c,current_a\n0,40,0\n1,80,-20\n2,90,-20\n3,50,0\n";
    double scale =
        160_000
            * Math.exp(0.3 / 8.617333262e-5 * (1 / 338.15 - 1 / 363.15))
            * Math.pow(4, -0.5)
            * Math.pow(0.25, 0.25)
            / 2;
    Path cycles = folder.resolve("cycles.csv");
    JsonNode result = missions.mission(profile, model, "--cycles-out", cycles).json();
    assertNear(result, "/damage", 1 / scale, 1e-6);
    assertThat(result.get("outside_tested").findValuesAsText("above_share"))
        .containsExactly("0", "1", "0");
    assertThat(result.get("outside_tested").findValuesAsText("below_share"))
        .containsExactly("0", "0", "1");
    assertThat(Csv.rows(cycles))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row)
                  .contains(
                      Map.entry("delta_tj_k", "50.0"),
                      Map.entry("t_on_s", "2.0"),
                      Map.entry("peak_time_s", "2.0"));
              Promised.names("columns of the cycles of a mission", row.keySet());
            });
    assertNear(
        missions.mission(profile, model, "--use", "current_a=40").json(),
        "/damage",
        2 / scale,
        1e-6);
    assertThat(missions.mission(HOURLY, model).expect(2).err())
        .contains("profile.csv: the model needs 'current_a', which this profile lacks");
    assertThat(missions.mission(profile.replace("-20", "0"), model).expect(2).err())
        .contains("current_a = 0.0");
  }

  /**
   * R_DS(on) doubles from 25 to 125 °C, so 50 A make 100 W there, and 1 K/W holds that temperature.
   */
  @Test
  void aCurrentHeatsThroughTheResistanceAtItsTemperature() {
    Path part =
        missions.write(
            "part.yaml",
            "part: {r_ds_on: 20 mΩ, r_ds_on_curve: {at: 125 °C, r: 40 mΩ}, foster: {r: 1 K/W, tau:"
                + " 1 s}}");
    String profile = "time_h,current_a\n0,50\n1,0\n";
    JsonNode result = missions.mission(profile, CURVE, "--part", part, "--ambient", "25 °C").json();
    assertNear(result, "/largest_swing_k", 100, 1e-4);
    assertThat(result.get("assumptions").toString()).contains("Switching losses are left out");
    assertThat(
            missions
                .mission(profile.replace("50", "90"), CURVE, "--part", part, "--ambient", 25)
                .expect(2)
                .err())
        .contains("at 0 s the load heats the junction beyond 600 °C");
  }

  @Test
  void aSteadyLoadSwingsOnlyFromAColdStart() {
    Path part = missions.write("part.yaml", "part: {foster: {r: 1 K/W, tau: 20 s}}");
    String profile = "time_s,power_w,ambient_c\n0,50,30\n10,50,30\n";
    JsonNode steady =
        missions
            .mission(profile, CURVE, "--part", part, "--plot", folder.resolve("steady.svg"))
            .json();
    assertThat(steady.get("cycles").asInt(-1)).isZero();
    assertThat(steady.at("/b_lives_years/0/value").isNull()).isTrue();
    assertThat(steady.get("warnings").toString()).contains("T_j never changes");
    JsonNode cold =
        missions
            .mission(
                profile,
                CURVE + "  t_off_s: {law: power, coefficient: -1, at: 1}",
                "--part",
                part,
                "--cold-start")
            .json();
    assertNear(cold, "/largest_swing_k", 50 * (1 - Math.exp(-1)), 1e-6);
    assertNear(cold, "/duration_s", 20, 1e-6);
  }

  @Test
  void stepsThatTheNetworkFollowsAtOnceAreTooCoarse() {
    Path part = missions.write("part.yaml", WLTC_PART);
    Function<Double, String> warnings =
        stepS ->
            missions
                .mission(
                    "time_s,power_w,ambient_c\n0,50,30\n" + stepS + ",0,30\n",
                    CURVE,
                    "--part",
                    part)
                .json()
                .get("warnings")
                .toString();
    assertThat(warnings.apply(60.0)).contains("steps of 1 min", "too coarse");
    assertThat(warnings.apply(0.01)).doesNotContain("too coarse");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0,40 / 1,-99.9 / 2,60 | 8766 | T_j falls to -99.9 °C",
        "0,313 / 1,363 | 8766 | T_j reaches 363 °C",
        "0,40 / 12,90 / 24,40 | 8766 | lasts 1 d 12 h, of which its last row lasts 12 h",
        "0,40 / 12,90 | 0.8 | less than one pass"
      })
  void aLikelySlipInAProfileGetsAWarning(String rows, String hours, String warning) {
    assertThat(
            missions
                .mission(
                    "time,tj_c\n" + rows.replace(" / ", "\n"),
                    CURVE,
                    "--time-in",
                    "h",
                    "--hours-per-year",
                    hours)
                .expect(0)
                .err())
        .contains(warning);
  }

  @Test
  void aWholeCampaignGivesItsPartAndAFaultyPartIsRefused() {
    String profile = "time_s,power_w,ambient_c\n0,20,30\n100,0,30\n";
    assertThat(
            missions
                .mission(profile, CURVE, "--part", "rig-configs/campaigns/slow.yaml")
                .json()
                .get("largest_swing_k")
                .asDouble())
        .isPositive();
    assertThat(missions.mission(profile, CURVE).expect(2).err())
        .contains("needs a thermal network");
    assertThat(
            missions
                .mission(profile, CURVE, "--part", "rig-configs/campaigns/pcmin.yaml")
                .expect(2)
                .err())
        .contains("pcmin.yaml:7", "no thermal network");
    Path misspelt = missions.write("part.yaml", WLTC_PART.replace("heat_sink", "heatsink"));
    assertThat(missions.mission(profile, CURVE, "--part", misspelt).expect(2).err())
        .contains("Write 'heat_sink'");
    Path part = missions.write("part.yaml", WLTC_PART);
    assertThat(
            missions
                .mission(profile.replace(",0,", ",-15,"), CURVE, "--part", part)
                .expect(2)
                .err())
        .contains("a loss is never below zero");
    assertThat(
            missions
                .mission(
                    profile, CURVE, "--part", part, "--cycles-out", folder.resolve("profile.csv"))
                .expect(2)
                .err())
        .contains("this is the input file");
  }

  /**
   * Runs each command of the guide as it is printed there, and looks for the figures that it
   * quotes.
   */
  @Test
  void theGuideLeadsFromATableOfLivesToYearsInTheField() throws IOException {
    String guide = Files.readString(Path.of("docs/mission.md"));
    StringBuilder printed = new StringBuilder();
    for (String line :
        guide
            .replace("\\\n", "")
            .lines()
            .filter(
                each ->
                    each.startsWith("    wearbench ")
                        && each.contains(" lab")
                        && !each.contains("qualify"))
            .toList()) {
      Object[] words =
          Stream.of(line.strip().split(" +"))
              .skip(1)
              .map(word -> word.startsWith("lab") ? folder.resolve(word) : word)
              .toArray();
      printed.append(Invocation.of(words).expect(0).out().replaceAll(" +", " "));
    }
    List<String> quoted =
        Pattern.compile("\\*\\*([\\d.,]+)[a-z ]*\\*\\* \\(([^)]+)\\)")
            .matcher(guide)
            .results()
            .map(figure -> (figure.group(1) + " " + figure.group(2)).replace(",", ""))
            .toList();
    assertThat(quoted).hasSizeGreaterThan(4);
    assertThat(printed).contains(quoted);
    assertThat(folder.resolve("lab/van.svg"))
        .content()
        .contains("Tj in town.csv", "tested swings", "Reliability in the field", "6 devices");
  }

  @Test
  void itsKeysArePromised() throws IOException {
    Promised.keys(
        "mission", missions.mission(HOURLY, coffinManson(), "--years", 10, "--devices", 6).json());
  }

  private String coffinManson() throws IOException {
    missions.life("sot227b", "--law", "coffin-manson").expect(0);
    return missions.saved();
  }

  private static String measured(String name, String header, Function<double[], String> row)
      throws IOException {
    return Files.readAllLines(SharedData.file("profiles/" + name)).stream()
        .skip(1)
        .map(
            line ->
                row.apply(Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray()))
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  private static void assertReference(
      JsonNode result,
      double cycles,
      double swingK,
      double damage,
      double b10Years,
      double belowShare) {
    assertThat(result.get("cycles").asDouble()).isEqualTo(cycles);
    assertNear(result, "/largest_swing_k", swingK, 0.005);
    assertNear(result, "/damage", damage, 0.005);
    assertNear(result, "/b_lives_years/1/value", b10Years, 0.04);
    assertNear(result, "/outside_tested/0/below_share", belowShare, 0.3);
  }
}
