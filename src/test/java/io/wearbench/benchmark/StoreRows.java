package io.wearbench.benchmark;

import io.wearbench.data.folder.JournalRecorder;
import io.wearbench.data.folder.LongRun;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.Recorder;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Benchmarks of the work that writes to the disk. */
final class StoreRows {
  private static final int SYNCS = 3000;
  private static final int ROUNDS = 3;
  private static final int BATCH_ROWS = 1000;

  private StoreRows() {}

  /**
   * Alternates the two kinds of write. The files are under target/, because the temporary folder
   * may be in memory.
   */
  static Row journal() throws IOException {
    Path ours = Path.of("target/benchmark.journal");
    Path bare = Path.of("target/benchmark.bare");
    List<String> devices = IntStream.rangeClosed(1, 12).mapToObj(n -> "D" + n).toList();
    Random random = new Random(1);
    List<Double> oursS = new ArrayList<>();
    List<Double> bareS = new ArrayList<>();
    try (JournalWriter journal = JournalWriter.open(ours, Position.START, true);
        RandomAccessFile written = new RandomAccessFile(ours.toFile(), "r");
        RandomAccessFile file = new RandomAccessFile(bare.toFile(), "rw")) {
      Recorder recorder =
          new JournalRecorder(
              journal, RunFolder.open(Path.of("src/test/resources/formats/1/cycling/run")));
      written.seek(Position.START.offset());
      for (long cycle = 1; cycle <= 2 * SYNCS; cycle++) {
        List<Entry> entries =
            List.of(
                new CycleDone(
                    cycle,
                    "all",
                    cycle,
                    2.0 * cycle,
                    "diode",
                    CycleDone.CONSTANT_CURRENT,
                    CycleDone.Mark.NONE,
                    LongRun.noise(devices, random)));
        oursS.add(
            Timing.seconds(
                () -> {
                  recorder.record(entries);
                  recorder
                      .holdReason()
                      .ifPresent(
                          cause -> {
                            throw new AssertionError(cause);
                          });
                }));
        byte[] bytes = new byte[(int) (journal.end().offset() - written.getFilePointer())];
        written.readFully(bytes);
        bareS.add(
            Timing.seconds(
                () -> {
                  file.write(bytes);
                  file.getFD().sync();
                }));
      }
    } finally {
      Files.deleteIfExists(ours);
      Files.deleteIfExists(bare);
    }
    return new Row(
        "Making a cycle of 12 devices durable",
        "A bare write and sync",
        Timing.median(oursS.subList(SYNCS, 2 * SYNCS)),
        Timing.median(bareS.subList(SYNCS, 2 * SYNCS)),
        1 / 1.5);
  }

  /** All safety checks run in simulated time, so a longer cycle makes each row cost more. */
  static List<Row> campaigns(Path scratch) throws SQLException {
    Examples examples = new Examples(scratch.resolve("examples"));
    Path twelve = examples.twelve("cycles: 2000000", "cycles: 20000");
    return List.of(
        campaign(
            "A row of a simulated campaign: 12 devices, cycles of 2 s",
            twelve,
            scratch.resolve("twelve")),
        campaign(
            "The same for `demo.yaml`: 6 devices, cycles of 15 s",
            examples.campaign("demo"),
            scratch.resolve("demo")));
  }

  private static Row campaign(String work, Path campaign, Path scratch) throws SQLException {
    List<Double> ours = new ArrayList<>();
    List<Double> bare = new ArrayList<>();
    for (int round = 0; round <= ROUNDS; round++) {
      Path run = scratch.resolve(round + "/run");
      double runS =
          Timing.seconds(
              () -> Invocation.of("run", campaign, "--simulate", "--out", run).expect(0));
      List<Object[]> rows = new ArrayList<>();
      String create = read(run, rows);
      double insertS = Timing.seconds(() -> insert(run.resolve("bare"), create, rows));
      if (round > 0) {
        ours.add(runS / rows.size());
        bare.add(insertS / rows.size());
      }
    }
    return new Row(work, "Batched H2 inserts", Timing.median(ours), Timing.median(bare), 0.25);
  }

  /** Adds the run's cycles to {@code rows}, and returns the SQL that creates a table for them. */
  private static String read(Path run, List<Object[]> rows) throws SQLException {
    try (Connection h2 = connect(run.resolve("run"));
        Statement statement = h2.createStatement();
        ResultSet cycles = statement.executeQuery("SELECT * FROM cycles ORDER BY _ROWID_")) {
      ResultSetMetaData columns = cycles.getMetaData();
      while (cycles.next()) {
        Object[] row = new Object[columns.getColumnCount()];
        for (int i = 0; i < row.length; i++) {
          row[i] = cycles.getObject(i + 1);
        }
        rows.add(row);
      }
      StringBuilder create = new StringBuilder("CREATE TABLE cycles (");
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        create
            .append(columns.getColumnName(i))
            .append(' ')
            .append(columns.getColumnTypeName(i))
            .append(", ");
      }
      return create + "PRIMARY KEY (device, cycle))";
    }
  }

  private static void insert(Path file, String create, List<Object[]> rows) throws SQLException {
    try (Connection h2 = connect(file);
        Statement statement = h2.createStatement()) {
      statement.execute(create);
      h2.setAutoCommit(false);
      try (PreparedStatement insert =
          h2.prepareStatement(
              "INSERT INTO cycles VALUES (?" + ", ?".repeat(rows.get(0).length - 1) + ")")) {
        for (int from = 0; from < rows.size(); from += BATCH_ROWS) {
          for (Object[] row : rows.subList(from, Math.min(rows.size(), from + BATCH_ROWS))) {
            for (int i = 0; i < row.length; i++) {
              insert.setObject(i + 1, row[i]);
            }
            insert.addBatch();
          }
          insert.executeBatch();
          h2.commit();
        }
      }
    }
  }

  static Connection connect(Path file) throws SQLException {
    return DriverManager.getConnection("jdbc:h2:" + file, "sa", "");
  }
}
