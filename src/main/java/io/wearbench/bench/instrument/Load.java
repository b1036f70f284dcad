package io.wearbench.bench.instrument;

/** An electronic load at constant current. */
public interface Load extends Output {
  record Status(boolean on, Reading currentA, Reading voltageV) {}

  void set(double currentA);

  Pending<Status> status();
}
