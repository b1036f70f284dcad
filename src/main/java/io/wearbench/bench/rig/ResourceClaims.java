package io.wearbench.bench.rig;

import io.wearbench.base.Words;
import io.wearbench.base.input.Value;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ports, channels and pins, each of which can have only one use. */
public final class ResourceClaims {
  private final Map<String, String> users = new HashMap<>();

  public void claim(Value value, String resource, String user) {
    refuse(value, resource, users.putIfAbsent(resource, user));
  }

  /** For what several may use in the same way, such as the lines of a bus. */
  void share(Value value, String resource, String use) {
    String earlier = users.putIfAbsent(resource, use);
    refuse(value, resource, use.equals(earlier) ? null : earlier);
  }

  private static void refuse(Value value, String resource, @Nullable String earlier) {
    if (earlier != null) {
      value.fault(resource + " is already used by " + Words.quote(earlier), "Give each its own");
    }
  }
}
