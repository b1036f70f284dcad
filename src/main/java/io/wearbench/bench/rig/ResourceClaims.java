package io.wearbench.bench.rig;

import io.wearbench.base.Words;
import io.wearbench.base.input.Value;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks that each port, channel and pin has only one use. */
public final class ResourceClaims {
  private final Map<String, String> users = new HashMap<>();

  public void claim(Value value, String resource, String user) {
    refuse(value, resource, users.putIfAbsent(resource, user));
  }

  /** Claims a resource that several users may share for one purpose, such as a bus line. */
  void share(Value value, String resource, String use) {
    String earlier = users.putIfAbsent(resource, use);
    refuse(value, resource, use.equals(earlier) ? null : earlier);
  }

  private static void refuse(Value value, String resource, @Nullable String earlier) {
    if (earlier != null) {
      value.fault(resource + " is already used by " + Words.quote(earlier), "Use it only once");
    }
  }
}
