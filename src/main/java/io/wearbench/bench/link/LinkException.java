package io.wearbench.bench.link;

/** The link failed, or can no longer be trusted to pair replies with their queries. */
public sealed class LinkException extends RuntimeException {
  public LinkException(String message) {
    super(message);
  }

  public LinkException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The instrument closed the connection properly, so it has not lost power. */
  public static final class Closed extends LinkException {
    Closed() {
      super("the instrument closed the connection");
    }
  }

  /** This computer does not give access to a port or a bus, so the instrument is not the cause. */
  public static final class Unavailable extends LinkException {
    private final String remedy;

    Unavailable(String message, String remedy) {
      super(message);
      this.remedy = remedy;
    }

    /** The advice for the user, as one sentence without a full stop. */
    public String remedy() {
      return remedy;
    }
  }
}
