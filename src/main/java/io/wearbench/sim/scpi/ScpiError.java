package io.wearbench.sim.scpi;

/** The error of a refused command, as it goes into the error queue. */
public final class ScpiError extends RuntimeException {
  private final int code;

  public ScpiError(int code, String text) {
    super(text, null, false, false);
    this.code = code;
  }

  public static void throwIf(boolean refused, int code, String text) {
    if (refused) {
      throw new ScpiError(code, text);
    }
  }

  public static ScpiError outOfRange() {
    return new ScpiError(-222, "Data out of range");
  }

  public static ScpiError conflict() {
    return new ScpiError(-221, "Settings conflict");
  }

  public static ScpiError illegalValue() {
    return new ScpiError(-224, "Illegal parameter value");
  }

  public static ScpiError stale() {
    return new ScpiError(-230, "Data corrupt or stale");
  }

  public int code() {
    return code;
  }

  public String text() {
    return String.valueOf(getMessage());
  }

  /** The bit in the event register: command, execution, query or device-specific error. */
  int eventBit() {
    return switch (code / 100) {
      case -1 -> 32;
      case -2 -> 16;
      case -4 -> 4;
      default -> 8;
    };
  }
}
