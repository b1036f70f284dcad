package io.wearbench.bench.instrument;

/** Whatever holds the plate at its temperature: a chiller, a circulator or a chamber. */
public interface Chiller {
  /** What it reports; {@code running} is true also if it has no way to say. */
  record Status(Reading temperatureC, Reading setPointC, boolean running, boolean fault) {
    /** Set-points are kept to a tenth of a degree or better. */
    public boolean isSetTo(double celsius) {
      return Math.abs(setPointC.orNaN() - celsius) < 0.06;
    }
  }

  String name();

  void setTemperature(double celsius);

  void start();

  Pending<Status> status();
}
