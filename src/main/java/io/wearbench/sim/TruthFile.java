package io.wearbench.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.wearbench.base.Json;
import io.wearbench.sim.world.TruthListener;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/** Appends the simulation's events to a file, one JSON object per line, without buffering. */
public final class TruthFile implements TruthListener, Closeable {
  private final ObjectMapper json =
      Json.MAPPER.copy().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
  private final OutputStream out;
  private Runnable closeAction = () -> {};

  public TruthFile(Path file) throws IOException {
    out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    // The first use loads Jackson's classes, which would otherwise delay the first cycle.
    json.writeValueAsString(Map.of("", List.of(0.0, 0L, "")));
  }

  @Override
  public void event(long epochMs, String event, Map<String, Object> details) {
    try {
      String head = "{\"epoch_ms\":" + epochMs + ",\"event\":\"" + event + "\"";
      String rest = details.isEmpty() ? "}" : "," + json.writeValueAsString(details).substring(1);
      out.write((head + rest + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void beforeClosing(Runnable action) {
    closeAction = action;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      closeAction.run();
    }
  }
}
