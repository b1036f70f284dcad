package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A reason to take the heat off. */
public final class BenchFault extends RuntimeException {
  /** What follows once the bench is safe. */
  public enum Response {
    /** Try again, a bounded number of times. */
    HOLD,
    /** Try again for as long as it takes: waiting harms nothing and needs no heat. */
    WAIT,
    /** Stay off until a person clears it. */
    TRIP
  }

  private final Response response;
  private final transient @Nullable Suspicion suspicion;

  public BenchFault(Response response, String message) {
    this(response, message, null);
  }

  private BenchFault(Response response, String message, @Nullable Suspicion suspicion) {
    super(message);
    this.response = response;
    this.suspicion = suspicion;
  }

  public static BenchFault hold(String message) {
    return new BenchFault(Response.HOLD, message);
  }

  public static BenchFault trip(String message) {
    return new BenchFault(Response.TRIP, message);
  }

  /** A hard limit has been passed. */
  public static BenchFault overLimit(String what, Dimension dimension, double value, double limit) {
    return trip(
        "%s is %s, above its hard limit of %s"
            .formatted(what, dimension.format(value), dimension.format(limit)));
  }

  /** This trip, resting on one reply: it latches only if {@link SecondReading} upholds it. */
  public BenchFault suspected(Suspicion behind) {
    return new BenchFault(response, reason(), behind);
  }

  public BenchFault prefixed(String prefix) {
    return new BenchFault(response, prefix + reason(), suspicion);
  }

  public Optional<Suspicion> suspicion() {
    return Optional.ofNullable(suspicion);
  }

  public Response response() {
    return response;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
