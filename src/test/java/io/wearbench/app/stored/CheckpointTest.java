package io.wearbench.app.stored;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Sample;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A checkpoint must change nothing but the time that {@code resume} takes. Reading the whole
 * journal gives the expected values.
 */
class CheckpointTest {
  private static final int STEPS = 7;

  @TempDir Path folder;

  /** Each checkpoint is made from the one before it, and the last follows an amendment. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pcsec|cycles: 100000|cycles: 80|243 s|current: 10.7 A|current: 11.1 A",
        "gate-quick|time: 30 s|time: 60 s|25 s|500 kHz|400 kHz",
        "two-strings|cycles: 40000|cycles: 400|1500 s|rth: +20 %|rth: +15 %"
      })
  void whatIsRestoredEqualsWhatIsReadFromTheStart(
      String name, String old, String shortened, String tripAt, String setting, String changed)
      throws IOException {
    Examples examples = new Examples(folder);
    Path run = folder.resolve("run");
    Invocation.of(
            "run",
            examples.campaign(name, old, shortened),
            "--simulate",
            "--no-dashboard",
            "--out",
            run,
            "--fault",
            "interlock smoke at " + tripAt)
        .expect(3);
    Invocation.of("amend", run, examples.campaign(name, setting, changed)).expect(0);
    RunFolder opened = RunFolder.open(run);
    byte[] whole = Files.readAllBytes(opened.journal());
    StoredRun expected = StoredRun.of(opened);
    Files.write(opened.forecastJournal(), Arrays.copyOf(whole, (int) Position.START.offset()));
    for (int step = 1; step <= STEPS; step++) {
      Files.write(
          opened.journal(), Arrays.copyOf(whole, Math.max(2000, whole.length * step / STEPS)));
      StoredRun.of(opened).saveCheckpoint();
    }
    // This damage goes unnoticed only if the reader starts from the checkpoint.
    whole[100] ^= 1;
    Files.write(opened.journal(), whole);

    StoredRun restored = StoredRun.of(opened);
    assertThat(restored.progress())
        .usingRecursiveComparison()
        .ignoringFields("reader", "active")
        .withEqualsForType(Sample::equals, Sample.class)
        .withEqualsForType((a, b) -> a.source().text().equals(b.source().text()), Campaign.class)
        .withEqualsForType(
            (a, b) -> a.name().equals(b.name()) && a.stress().equals(b.stress()), Group.class)
        .isEqualTo(expected.progress());
    assertThat(restored.state().pulseDamage()).isEqualTo(expected.state().pulseDamage());
    assertThat(restored.now())
        .usingRecursiveComparison()
        .ignoringFields("devices.forecast")
        .withEqualsForType(Sample::equals, Sample.class)
        .isEqualTo(expected.now());
  }

  @Test
  void forecastsThatAreDamagedBeforeTheCheckpointAreMadeAgain() throws IOException {
    RunFolder run = RunFolder.open(StoredRunsTest.copy("1/cycling", folder));
    StoredRun.of(run).saveCheckpoint();
    assertThat(StoredRun.of(run).history().forecastAges()).containsEntry("D1", 20.0);
    byte[] bytes = Files.readAllBytes(run.forecastJournal());
    bytes[40] ^= 1;
    Files.write(run.forecastJournal(), bytes);
    assertThat(StoredRun.of(run).history().forecastAges()).isEmpty();
  }

  @Test
  void aLongRunWritesTheSameBytesWithAndWithoutCheckpoints() throws IOException {
    Examples examples = new Examples(folder);
    Path campaign =
        examples.twelve(
            "cycles: 2000000",
            "cycles: 10500",
            "time: 1 s",
            "time: 0.1 s",
            "8.5 A",
            "10.5 A",
            "30 V",
            "36 V",
            "every: 1000",
            "every: 1480");
    Path with = folder.resolve("a/run");
    Invocation.of(
            "run",
            campaign,
            "--simulate",
            "--no-dashboard",
            "--out",
            with,
            "--fault",
            "interlock door at 2040 s")
        .expect(3);
    Invocation.of("acknowledge", with).expect(0);
    Path without = folder.resolve("b/run");
    Examples.copy(with, without);
    Files.delete(without.resolve("resume.index"));
    Files.delete(without.resolve("forecasts.index"));
    long forecastBytes = Files.size(with.resolve("forecasts.journal"));

    for (Path run : List.of(with, without)) {
      assertThat(
              Invocation.of("resume", run, "--no-dashboard", "--json").json().get("cycle").asLong())
          .isEqualTo(10_500);
    }
    assertThat(Files.size(with.resolve("forecasts.journal"))).isGreaterThan(forecastBytes);
    for (String journal : List.of("run.journal", "forecasts.journal")) {
      assertThat(Files.mismatch(with.resolve(journal), without.resolve(journal)))
          .as(journal)
          .isEqualTo(-1);
    }
  }
}
