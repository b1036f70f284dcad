package io.wearbench.bench.instrument;

/** The instrument that controls the plate's temperature: a chiller, a circulator or a chamber. */
public interface Chiller {
  /** {@code running} is also true if the instrument cannot report that state. */
  record Status(Reading temperatureC, Reading setPointC, boolean running, boolean fault) {
    /** Instruments store a set-point to 0.1 K or better. */
    public boolean isSetTo(double celsius) {
      return Math.abs(setPointC.orNaN() - celsius) < 0.06;
    }
  }

  String name();

  void setTemperature(double celsius);

  void start();

  Pending<Status> status();
}
