package io.wearbench.sim.instruments;

import io.wearbench.sim.scpi.Firmware;
import org.jspecify.annotations.Nullable;

/** A simulated instrument that reports the identity of a user's model with the same commands. */
public record AliasedInstrument(Firmware instrument, String identity) implements Firmware {
  @Override
  public @Nullable String execute(String line) {
    String reply = instrument.execute(line);
    return reply != null && reply.contains(SERIAL) ? identity + "," + SERIAL : reply;
  }

  @Override
  public double durationS() {
    return instrument.durationS();
  }

  @Override
  public boolean endsLine(byte next) {
    return instrument.endsLine(next);
  }

  @Override
  public String replyEnd() {
    return instrument.replyEnd();
  }

  @Override
  public void powerOn() {
    instrument.powerOn();
  }
}
