package io.wearbench.cli;

import io.wearbench.testing.Examples;
import io.wearbench.testing.Wearbench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A controller and {@code wearbench sim} as two processes, over real sockets and serial ports. */
abstract class RealTimeBench {
  static final String QUICK = "campaigns/quick.yaml";

  @RegisterExtension final Wearbench wearbench = new Wearbench();
  Examples examples;

  @BeforeEach
  void copyExamples() {
    examples = new Examples(wearbench.path("examples"));
  }

  Wearbench.Job run(String campaign) {
    return wearbench.start(
        "run", examples.campaign(campaign), "--rig", "sim/rig.yaml", "--out", "run", "--port", "0");
  }

  String state(String command) {
    return Invocation.of(command, wearbench.path("run"), "--json").json().get("state").asText();
  }
}
