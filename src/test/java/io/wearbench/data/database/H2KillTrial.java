package io.wearbench.data.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.base.time.SystemClock;
import io.wearbench.data.folder.Checkpoint;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Wearbench;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.h2.engine.Constants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a process that is filling H2, and counts the lost commits. The usual test run leaves this
 * class out. Run it with {@code mvn test -Dtest=H2KillTrial -Dh2.version=VERSION}.
 */
class H2KillTrial {
  private static final int KILLS = 40;

  /** Adds cycles of twelve devices without end, and prints each cycle's number after its commit. */
  public static void main(String[] args) throws SQLException {
    Path folder = Path.of(args[0]);
    Database database =
        Files.exists(RunFolder.database(folder))
            ? Database.open(folder, false)
            : Database.create(folder);
    Random random = new Random(1);
    for (long cycle = database.progress().journal().sequence() + 1; ; cycle++) {
      List<Sample> samples =
          IntStream.range(0, 12)
              .mapToObj(i -> Sample.of("D" + i).put(Signal.V_ON, random.nextDouble()).build())
              .toList();
      database.add(
          List.of(new CycleDone(cycle, "", cycle, 0, "", "", CycleDone.Mark.NONE, samples)));
      database.commit(new Checkpoint(new Position(0, cycle, 0), Position.START));
      System.out.println(cycle);
      SystemClock.pause(0.01);
    }
  }

  @Test
  @Timeout(value = 20, unit = TimeUnit.MINUTES)
  void aKillLosesCommitsButAFileWithWrongRowsNeverPassesTheCheck(@TempDir Path folder)
      throws Exception {
    Random random = new Random(1);
    Path log = folder.resolve("committed");
    int behind = 0;
    int unusable = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      Process writer =
          new ProcessBuilder(
                  "java",
                  "-cp",
                  System.getProperty("java.class.path"),
                  H2KillTrial.class.getName(),
                  folder.toString())
              .redirectOutput(log.toFile())
              .start();
      try {
        Wearbench.await("a commit", () -> log.toFile().length() > 0);
        SystemClock.pause(1.5 * random.nextDouble());
      } finally {
        writer.destroyForcibly().waitFor();
      }
      long committed =
          Files.readAllLines(log).stream().mapToLong(Long::parseLong).max().orElseThrow();
      try (Database database = Database.open(folder, false)) {
        long stored = database.progress().journal().sequence();
        Rowset cycles = new Rowset("cycles", List.of(), sink -> database.scan(Table.CYCLES, sink));
        assertThat(cycles.scan(row -> {})).isEqualTo(12 * stored);
        behind += stored < committed ? 1 : 0;
      } catch (SQLException e) {
        unusable++;
        Files.delete(RunFolder.database(folder));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "H2 %s, %d kills: %d lost commits, %d left a file that had to be built again.%n",
        Constants.FULL_VERSION,
        KILLS,
        behind,
        unusable);
  }
}
