package io.wearbench.testing;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A controller and {@code wearbench sim} as two processes, over real sockets and serial ports. */
public abstract class RealTimeBench {
  public static final String QUICK = "campaigns/quick.yaml";

  @RegisterExtension public final Wearbench wearbench = new Wearbench();
  public Examples examples;

  @BeforeEach
  void copyExamples() {
    examples = new Examples(wearbench.path("examples"));
  }

  public Wearbench.Job run(String campaign) {
    return wearbench.start(
        "run", examples.campaign(campaign), "--rig", "sim/rig.yaml", "--out", "run", "--port", "0");
  }

  public String state(String command) {
    return Invocation.of(command, wearbench.path("run"), "--json").json().get("state").asText();
  }
}
