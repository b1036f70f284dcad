package io.wearbench.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.RunEvent;
import io.wearbench.testing.Examples;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Lot;
import io.wearbench.testing.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The steps at which a new user's qualification of a 1200 V, 40 mΩ part once went wrong. */
@Tag(Study.SLOW)
class FortyMilliohmPartTest {
  @TempDir static Path folder;

  @BeforeAll
  static void runThreeLots() {
    run("A-hi", 11).expect(0);
    run("A-lo", 12).expect(0);
    run("B-hi", 13).expect(3);
  }

  /** With no trip, the simulated BH3 ends 4,825 cycles later. */
  @Test
  void aLotNumberIsNoStress() {
    JsonNode bh3 =
        Invocation.of("rul", run("B-hi"), "--at", 4000, "--json").json().at("/forecasts/2");
    assertThat(bh3.get("median").asDouble()).isCloseTo(4825, withinPercentage(20));
  }

  @Test
  void aDeviceThatWoreUntilItTrippedTheBenchCanBeRecordedAsFailed() throws IOException {
    assertThat(Invocation.of("check", Lot.file("B-hi.yaml")).expect(0).out())
        .contains("'tj_max: 170 °C' under 'stop'");
    Path run = Examples.copy(run("B-hi"), folder.resolve("ruled/B-hi"));
    assertThat(Invocation.of("retire", run, "BH6").expect(0).err()).contains("'outcome'");
    assertThat(Invocation.of("life", run("A-hi"), run).expect(0).err())
        .contains("tripped the bench", "'BH6'");
    assertThat(qualify(run).err()).contains("BH6 tripped the bench");
    byte[] before = Files.readAllBytes(run.resolve("run.journal"));
    Invocation.of("outcome", run, "BH6", "failed", "--reason", "The die attach has cracked")
        .expect(0);
    assertThat(Files.readAllBytes(run.resolve("run.journal"))).startsWith(before);
    Invocation life = Invocation.of("life", run("A-hi"), run, "--compare", "lot", "--json");
    assertThat(life.json().get("failures").asInt()).isEqualTo(7);
    assertThat(life.json().at("/comparisons/0/conclusion").asText())
        .contains("no difference between lot 0 and lot 1");
    assertThat(life.err()).doesNotContain("tripped the bench", "one stress");
  }

  @Test
  void survivorsAtASecondStressDoNotSilenceTheWarning() {
    assertThat(
            Invocation.of(
                    "life",
                    run("A-hi"),
                    run("A-lo"),
                    "--law",
                    "coffin-manson",
                    "--use",
                    "delta_tj_k=60")
                .expect(0)
                .err())
        .contains("all failures come from a single stress level");
  }

  /** R = 0.1^(1 / (6 · 1.5^5)) = 0.950719. */
  @Test
  void survivorsAloneGiveALowerBound() {
    JsonNode life =
        Invocation.of(
                "life",
                run("A-lo"),
                "--shape",
                5,
                "--mission",
                10_000,
                "--confidence",
                80,
                "--json")
            .json();
    JsonNode reliability = life.at("/estimates/0/reliability/0");
    assertThat(reliability.get("lower").asDouble()).isCloseTo(0.950719, within(1e-6));
    assertThat(life.get("estimates").findValues("value")).allMatch(JsonNode::isNull);
    assertThat(life.get("estimates").findValues("upper")).allMatch(JsonNode::isNull);
    assertThat(life.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(
            Invocation.of("life", run("A-hi"), "--json").json()::fieldNames);
    assertThat(Invocation.of("life", run("A-lo")).expect(2).err()).contains("--shape");
  }

  @Test
  void finalReadoutsAreShownAndCanCountAsAFailure() throws IOException {
    Path run = Examples.copy(run("A-lo"), folder.resolve("final/A-lo"));
    Invocation.of("import", Lot.file("post.csv"), "--into", run).expect(0);
    Invocation.of("report", run).expect(0);
    assertThat(Jsoup.parse(run.resolve("report.html")).text())
        .contains("AL1 I_DSS cycle 15,000 900 µA", "900 mV");
    assertThat(qualify(run).err()).contains("AL1 V_th 900 mV", "AL1 I_DSS 900 µA");
    Invocation.of("outcome", run, "AL1", "failed", "--reason", "I_DSS of 900 µA").expect(0);
    assertThat(
            Invocation.of("sql", run, "SELECT device, cycles FROM devices WHERE failed = 1").out())
        .contains("AL1,15000");
  }

  /** The simulator's first pulse reaches 349 °C. */
  @Test
  void aCurrentThatOverheatsIsPredictedTo() {
    JsonNode check = Invocation.of("check", Lot.file("t60.yaml"), "--json").json();
    assertThat(check.get("tj_max_c").asDouble()).isCloseTo(349, within(20.0));
    assertThat(check.get("warnings").toString()).contains("overheat", "runaway");
    assertThat(check.get("heating").toString()).contains("r_ds_on_curve", "rth_case_to_plate");
  }

  @Test
  void anSmuOfNoStatedModelIsNotAskedForMoreThanEveryModelGives() throws IOException {
    assertThat(Invocation.of("check", Lot.file("htgb.yaml")).expect(2).err())
        .contains("htgb.yaml:13", "'model'", "'ratings'");
    assertThat(checkWithSmu("model: 2602B").expect(2).err()).contains("at most 40 V");
    checkWithSmu("model: 2612B").expect(0);
    checkWithSmu("ratings: {voltage: 200 V}").expect(0);
    // The simulated instrument has 40 V, and the controller is told of 200 V.
    Setup told = SetupReader.read(folder.resolve("smu/campaigns/htgb.yaml"));
    InMemoryRun run =
        new InMemoryRun(Lot.campaign(folder.resolve("smu"), "htgb", "i_dss: 200 V", "i_dss: 30 V"))
            .runAs(told);
    assertThat(run.events(RunEvent.Kind.HOLD).get(0))
        .contains("gives '15', not 200", "'1101, Parameter too big'");
  }

  private static Invocation checkWithSmu(String keys) throws IOException {
    Path campaign = Lot.campaign(folder.resolve("smu"), "htgb");
    Path rig = campaign.resolveSibling("gate-rig.yaml");
    Files.writeString(
        rig, Files.readString(rig).replace("keithley-2600,", "keithley-2600, " + keys + ","));
    return Invocation.of("check", campaign);
  }

  private static Invocation qualify(Path run) {
    Invocation qualify =
        Invocation.of("qualify", run, "--out", folder.resolve("lot.html"), "--json");
    assertThat(qualify.json().get("verdict").asText()).isEqualTo("open");
    return qualify;
  }

  private static Invocation run(String name, int seed) {
    return Invocation.of(
        "run",
        Lot.file(name + ".yaml"),
        "--simulate",
        "--no-dashboard",
        "--seed",
        seed,
        "--out",
        run(name));
  }

  private static Path run(String name) {
    return folder.resolve("runs").resolve(name);
  }
}
