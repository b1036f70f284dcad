package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault that requires the heating to be switched off. */
public final class BenchFault extends RuntimeException {
  /** What the run does after the bench is safe. */
  public enum Response {
    /** The run retries a limited number of times. */
    HOLD,
    /** The run retries without limit, because waiting is harmless and needs no heat. */
    WAIT,
    /** The bench stays off until a person clears the fault. */
    TRIP
  }

  private final Response response;
  private final transient @Nullable Confirmation confirmation;

  private final transient List<String> devices;

  public BenchFault(Response response, String message) {
    this(response, message, null, List.of());
  }

  private BenchFault(
      Response response,
      String message,
      @Nullable Confirmation confirmation,
      List<String> devices) {
    super(message);
    this.devices = devices;
    this.response = response;
    this.confirmation = confirmation;
  }

  public static BenchFault hold(String message) {
    return new BenchFault(Response.HOLD, message);
  }

  public static BenchFault trip(String message) {
    return new BenchFault(Response.TRIP, message);
  }

  /** A trip for a value above its hard limit. */
  public static BenchFault overLimit(String what, Dimension dimension, double value, double limit) {
    return trip(
        "%s is %s, above its hard limit of %s"
            .formatted(what, dimension.format(value), dimension.format(limit)));
  }

  public static BenchFault switchStaysClosed(double currentA) {
    return trip(
        Dimension.CURRENT.format(currentA) + " flows although the load switch should be open");
  }

  /** Marks a trip as based on one reply. It latches only if {@link SecondReading} confirms it. */
  public BenchFault confirmedBy(Confirmation confirmation) {
    return new BenchFault(response, reason(), confirmation, devices);
  }

  public BenchFault prefixed(String prefix) {
    return new BenchFault(response, prefix + reason(), confirmation, devices);
  }

  /** Names the devices that have passed a hard limit. */
  public BenchFault causedBy(List<String> names) {
    return new BenchFault(response, reason(), confirmation, names);
  }

  /**
   * This fault as a trip that needs no more confirmation, with {@code evidence} after its reason.
   */
  BenchFault latched(String evidence) {
    return new BenchFault(Response.TRIP, reason() + evidence, null, devices);
  }

  /** The devices that have passed a hard limit. Empty if the fault points to no device. */
  public List<String> devices() {
    return devices;
  }

  public Optional<Confirmation> confirmation() {
    return Optional.ofNullable(confirmation);
  }

  public Response response() {
    return response;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
