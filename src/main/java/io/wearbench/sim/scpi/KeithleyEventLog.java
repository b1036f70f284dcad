package io.wearbench.sim.scpi;

/** Keithley's touch-screen instruments add an event type and a time to each error's text. */
public final class KeithleyEventLog {
  private KeithleyEventLog() {}

  public static String entry(int code, String text) {
    return text + (code == 0 ? ";0;0 0" : ";1;1970/01/01 00:00:00.000");
  }
}
