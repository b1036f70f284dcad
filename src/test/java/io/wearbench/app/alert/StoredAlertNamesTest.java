package io.wearbench.app.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.base.Json;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A run's folder holds the state of its alerts in state.json, so the names in that file are a file
 * format. A rename that would change a stored name fails here.
 */
class StoredAlertNamesTest {
  private static final String STATE =
      """
      {
        "seen": {"offset": 1, "sequence": 2, "checksum": 3},
        "memory": {
          "holdToldMs": 4,
          "lastHoldMs": 5,
          "holds": 6,
          "lowDiskTold": true,
          "summaryToldMs": 7,
          "forecastToldMs": {"D1": 8}
        },
        "letters": [
          {
            "alert": {"id": "a", "kind": "TRIP", "epochMs": 9, "title": "b", "text": "c"},
            "delivered": ["mail to lab@example.org"]
          }
        ],
        "recentIds": ["a"]
      }
      """;

  @Test
  void aStoredStateIsReadAndWrittenWithTheSameNames() throws IOException {
    AlertService.Stored state = Json.MAPPER.readValue(STATE, AlertService.Stored.class);

    assertThat(Wearbench.parse(Json.text(state))).isEqualTo(Wearbench.parse(STATE));
  }

  @Test
  void everyStoredKindOfAlertKeepsItsName() {
    String stored =
        "TRIP UNSAFE FAILED STALLED INTERRUPTED RESTARTED HOLD LONG_HOLD WAITING LOW_DISK REPAIRED"
            + " RECOVERED DEVICE_ENDED FORECAST FINISHED SUMMARY TEST";

    assertThat(Stream.of(Alert.Kind.values()).map(kind -> Json.MAPPER.valueToTree(kind).asText()))
        .contains(stored.split(" ", -1));
  }
}
