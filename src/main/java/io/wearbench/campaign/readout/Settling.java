package io.wearbench.campaign.readout;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.campaign.RunContext;
import java.util.function.Supplier;

/** Waits until temperatures have stopped moving. */
public final class Settling {
  private Settling() {}

  /**
   * Returns once no temperature has moved by more than {@code withinK} in {@code windowS}. A
   * temperature that cannot be read is ignored.
   *
   * @throws BenchFault if that takes longer than the rig allows for a plate to settle
   */
  public static void await(
      RunContext context, Supplier<double[]> temperaturesC, double windowS, double withinK) {
    double timeoutS = context.setup().rig().protection().plateWithinS();
    long giveUpNanos = context.clock().nanosAfter(timeoutS);
    double[] before = temperaturesC.get();
    while (true) {
      context.watchLoop().sleep(windowS);
      double[] now = temperaturesC.get();
      double movedK = 0;
      for (int i = 0; i < now.length; i++) {
        movedK = Math.abs(now[i] - before[i]) > movedK ? Math.abs(now[i] - before[i]) : movedK;
      }
      if (movedK <= withinK) {
        return;
      }
      if (context.clock().nanos() > giveUpNanos) {
        throw BenchFault.hold(
            "after %s a temperature still moves by %s in %s"
                .formatted(
                    Words.duration(timeoutS),
                    Dimension.TEMPERATURE_DIFFERENCE.format(movedK),
                    Words.duration(windowS)));
      }
      before = now;
    }
  }
}
