package io.wearbench.data.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.data.folder.LongRun;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.folder.StoredFrames;
import io.wearbench.data.journal.JournalWriter;
import io.wearbench.data.journal.Position;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.data.records.StressLogged;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each device here takes its age from another source. */
class DevicesViewTest {
  @Test
  void theViewAndTheExportAgreeForEverySourceOfAge(@TempDir Path path)
      throws IOException, SQLException {
    Sample late = Sample.of("cycled").joinedAt(new Age(2, 8)).put(Signal.V_ON, 2).build();
    RunFolder folder =
        StoredFrames.create(
            path.resolve("run"),
            List.of(
                List.of(LongRun.start(List.of("failed", "cycled", "stressed", "idle", "waiting"))),
                List.of(
                    joined("failed", "hot", 1, 0, 0),
                    joined("cycled", "hot", 2, 2, 8),
                    joined("stressed", "gates", 1, 10, 1.5),
                    joined("idle", "cold", 1, 0, 0),
                    new DeviceEnded(1, "failed", 2, true, "v_on", "3 V", 8, "bond-wire", "2 steps"),
                    new CycleDone(2, "hot", 3, 12, "", "", CycleDone.Mark.NONE, List.of(late)),
                    new StressLogged(3, "gates", 50, 5, null, null),
                    new StressLogged(4, "gates", 100_000_000_010L, 9, null, null))));
    JournalWriter.open(folder.forecastJournal(), Position.START, false).close();

    List<List<Object>> exported = StoredFrames.rows(folder, "devices", new ArrayList<>());
    assertThat(exported)
        .extracting(row -> row.get(0) + " " + row.get(1) + " " + row.get(6))
        .containsExactly(
            "failed 2 8.0",
            "cycled 1 4.0",
            "stressed 100000000000 7.5",
            "idle 0 0.0",
            "waiting 0 0.0");

    assertThat(Indexer.update(folder, repair -> {})).isEmpty();
    try (Connection h2 =
            DriverManager.getConnection("jdbc:h2:" + folder.path().resolve("run"), "sa", "");
        Statement statement = h2.createStatement();
        ResultSet view = statement.executeQuery("SELECT * FROM devices")) {
      assertThat(view.getMetaData().getColumnCount()).isEqualTo(DevicesView.FIELDS.size());
      for (List<Object> row : exported) {
        assertThat(view.next()).isTrue();
        for (int i = 0; i < DevicesView.FIELDS.size(); i++) {
          assertThat(view.getObject(DevicesView.FIELDS.get(i).name())).isEqualTo(row.get(i));
        }
      }
      assertThat(view.next()).isFalse();
    }
  }

  private static DeviceJoined joined(
      String device, String group, int position, long afterCycle, double afterS) {
    return new DeviceJoined(0, device, group, position, afterCycle, afterS, new TreeMap<>());
  }
}
