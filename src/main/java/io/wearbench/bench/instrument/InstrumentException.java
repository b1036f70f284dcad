package io.wearbench.bench.instrument;

/** An instrument did not answer, answered nonsense, or refused. */
public final class InstrumentException extends RuntimeException {
  public InstrumentException(String instrument, String message) {
    super(instrument + ": " + message);
  }

  public InstrumentException(String instrument, RuntimeException cause) {
    super(instrument + ": " + cause.getMessage(), cause);
  }
}
