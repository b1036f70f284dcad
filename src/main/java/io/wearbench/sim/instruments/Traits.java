package io.wearbench.sim.instruments;

/** The optional features through which the bench reaches an instrument, besides its port. */
public final class Traits {
  private Traits() {}

  /** An instrument whose output stays off while a contact on its rear panel is open. */
  public interface Interlocked {
    void setInterlock(boolean open);
  }

  /** An instrument that can stop by itself, for example on over-voltage or low coolant. */
  public interface Alarmed {
    /** A supply's alarm latches, so it ignores {@code false}. */
    void setAlarm(boolean on);
  }

  /** An instrument with an output whose current does not flow through the string. */
  public interface Live {
    boolean isOn();
  }
}
