package io.wearbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Missions;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.lang3.ArrayUtils;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissionSectionTest {
  @TempDir Path folder;

  /** By hand, 8,766 swings of 50 K in a year give a B10 of 160,000 / 8,766 · √(−ln 0.9) years. */
  @Test
  void theLifeInTheFieldStandsBesideTheVerdict() throws IOException {
    Path run = folder.resolve("run");
    Invocation.of(
            "run", "rig-configs/campaigns/quick.yaml", "--simulate", "--no-dashboard", "--out", run)
        .expect(0);
    Missions missions = new Missions(folder);
    Path model =
        missions.write(
            "model.yaml", Missions.CURVE.replace("A test", "<b>Note 7</b>\npart: OTHER-1"));
    Object[] options = {
      "qualify", run, "--out", folder.resolve("lot.html"), "--json", "--model", model
    };
    assertThat(Invocation.of(options).expect(2).err()).contains("--mission");
    JsonNode lot =
        Invocation.of(
                ArrayUtils.addAll(
                    options, "--mission", missions.write("lift.csv", Missions.HOURLY)))
            .json();
    Missions.assertNear(lot, "/mission/b_lives_years/1/value", 5.9246, 0.01);
    assertThat(lot.get("verdict").asText()).isEqualTo("open");
    assertThat(Jsoup.parse(folder.resolve("lot.html")).text())
        .contains(
            "Life in the field",
            "B10 in years 5.92",
            "<b>Note 7</b>",
            "Miner's rule",
            "the model is of 'OTHER-1'",
            "Damage by swing");
  }
}
