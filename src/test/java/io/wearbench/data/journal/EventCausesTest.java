package io.wearbench.data.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.base.Json;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.EventCause;
import io.wearbench.data.records.RunEvent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The messages here are those that the first release, commit c58a905, wrote. */
class EventCausesTest {
  /** The type byte of an event in the journal's format. */
  private static final byte EVENT = 5;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
INSTRUMENT  | supply: LAMBDA,GEN10-240 | IDENTITY | supply
INSTRUMENT  | set the plate to 40 °C by hand | NONE |
PAUSED      | read-out by hand: measure v_th of D1, give the values with 'enter', then 'continue' | MANUAL_READOUT |
PAUSED      | the rig has no bypass: see that D1 at position 1 and A and B at position 12 is bridged, then 'continue' | BRIDGING | D1;A and B
PAUSED      | by the command 'pause' | NONE |
INTERRUPTED | the controller starts again, with the amended campaign | AMENDMENT |
INTERRUPTED | the signal SIGTERM | NONE |
RESUMED     | Wearbench 0.1.0 takes over after cycle 7; the last controller ended without a word | CRASH |
RESUMED     | Wearbench 0.1.0 takes over after cycle 7 | NONE |
NOTE        | supply: the last controller ended without a word | NONE |
""")
  void anEventThatWasStoredWithoutACauseGetsOne(
      String kind, String message, EventCause.Type type, String names) throws IOException {
    byte[] json =
        Json.text(Map.of("epoch_ms", 1, "kind", kind, "message", message)).getBytes(UTF_8);
    byte[] payload =
        ByteBuffer.allocate(5 + json.length).put(EVENT).putInt(json.length).put(json).array();
    EventCause cause = EventCause.of(type, names == null ? new String[0] : names.split(";", -1));
    assertThat(EntryCodec.decode(payload))
        .containsExactly(new RunEvent(1, RunEvent.Kind.valueOf(kind), message, cause));
  }

  @Test
  void aStoredCauseCountsWhateverTheMessageSays() throws IOException {
    List<Entry> events =
        List.of(
            new RunEvent(1, RunEvent.Kind.INSTRUMENT, "chiller: it warms up"),
            new RunEvent(
                2,
                RunEvent.Kind.PAUSED,
                "other words",
                EventCause.of(EventCause.Type.BRIDGING, "D1")));
    assertThat(EntryCodec.decode(EntryCodec.encode(events))).isEqualTo(events);
  }
}
