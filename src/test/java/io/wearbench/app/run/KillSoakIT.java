package io.wearbench.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.base.time.SystemClock;
import io.wearbench.testing.Csv;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Wearbench;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Kills a controller at random moments and resumes it each time. scripts/soak does many kills. */
class KillSoakIT {
  private static final int KILLS = Integer.getInteger("kills", 3);

  @RegisterExtension final Wearbench wearbench = new Wearbench();

  @Test
  @Timeout(value = 4, unit = TimeUnit.HOURS)
  void noFinishedCycleIsLostOrDoubled() {
    Examples examples =
        new Examples(wearbench.path("examples"))
            .edit("campaigns/quick.yaml", "cycles: 100", "cycles: 1000000");
    wearbench.sim(examples.campaign("quick"));
    Random random = new Random(1);
    List<Double> restartsS = new ArrayList<>();
    Wearbench.Job job =
        wearbench.start("run", examples.campaign("quick"), "--rig", "sim/rig.yaml", "--out", "run");
    for (int kill = 0; kill < KILLS; kill++) {
      // One kill in four happens during start-up, while the journal and H2 are being opened.
      if (kill % 4 == 2) {
        SystemClock.pause(0.3 + 4 * random.nextDouble());
      } else {
        restartsS.add(awaitCycling(job));
        SystemClock.pause(2 * random.nextDouble());
      }
      assertThat(job.process().isAlive()).as(job::err).isTrue();
      job.process().destroyForcibly();
      job.exit();
      job = wearbench.start("resume", "run");
    }
    restartsS.add(awaitCycling(job));
    wearbench.start("stop", "run").expect(0);
    job.expect(0);

    Function<String, List<Map<String, String>>> tables = wearbench.export("run");
    Map<String, List<Map<String, String>>> events = Csv.by("kind", tables.apply("events"));
    Map<Long, List<JsonNode>> truth =
        wearbench.truth("cycle_done").stream()
            .collect(Collectors.groupingBy(line -> line.get("cycle").asLong()));
    List<Map<String, String>> cycles = Csv.by("device", tables.apply("cycles")).get("D1");
    assertThat(cycles)
        .extracting(row -> Long.parseLong(row.get("cycle")))
        .isEqualTo(LongStream.rangeClosed(1, truth.size()).boxed().toList());
    int unrecorded = 0;
    for (Map<String, String> row : cycles) {
      // The board repeats a cycle only if a kill interrupted it, and an event records that.
      List<JsonNode> runs = truth.get(Long.parseLong(row.get("cycle")));
      unrecorded += runs.size() - 1;
      assertThat(
              events.get("cycle_lost").stream()
                  .filter(
                      event -> event.get("message").startsWith("cycle " + row.get("cycle") + " "))
                  .count())
          .isGreaterThanOrEqualTo(runs.size() - 1L);
      assertThat(Csv.number(row, "v_on_v"))
          .isCloseTo(runs.get(runs.size() - 1).at("/devices/0/v_on_v").asDouble(), within(0.001));
    }
    assertThat(unrecorded).isLessThanOrEqualTo(KILLS);
    assertThat(events).doesNotContainKeys("trip", "failed");
    assertThat(tables.apply("forecasts"))
        .extracting(row -> row.get("device") + " " + row.get("cycle"))
        .doesNotHaveDuplicates()
        .hasSize(3 * (cycles.size() / 10));
    Collections.sort(restartsS);
    System.out.printf(
        Locale.ROOT,
        "%d kills: %d cycles stored, %d in flight unrecorded, %d holds, H2 %s. Heating again after"
            + " %.1f s (median), %.1f s (longest).%n",
        KILLS,
        cycles.size(),
        unrecorded,
        events.getOrDefault("hold", List.of()).size(),
        Files.exists(wearbench.path("run/run.mv.db.damaged")) ? "rebuilt" : "never rebuilt",
        restartsS.get(restartsS.size() / 2),
        restartsS.get(restartsS.size() - 1));
  }

  /** Seconds from the start of the process to its first heating. */
  private double awaitCycling(Wearbench.Job job) {
    long startedMs = System.currentTimeMillis();
    job.awaitErr(" cycling: ", 1);
    LongSupplier lastMs =
        () ->
            wearbench.truth("heating_on").stream()
                .mapToLong(line -> line.get("epoch_ms").asLong())
                .filter(epochMs -> epochMs > startedMs + 500)
                .findFirst()
                .orElse(0);
    Wearbench.await("heating", () -> lastMs.getAsLong() > 0);
    return (lastMs.getAsLong() - startedMs) / 1000.0;
  }
}
