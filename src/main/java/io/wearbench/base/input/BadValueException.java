package io.wearbench.base.input;

/** A value that cannot be understood. The caller knows the file and line, and adds them. */
public final class BadValueException extends RuntimeException {
  private final String fault;
  private final String remedy;

  public BadValueException(String fault, String remedy) {
    super(fault + ". " + remedy + ".");
    this.fault = fault;
    this.remedy = remedy;
  }

  public String fault() {
    return fault;
  }

  public String remedy() {
    return remedy;
  }
}
