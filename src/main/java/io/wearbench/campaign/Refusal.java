package io.wearbench.campaign;

/** Why a run refuses a request. The message is for the person who asked, and gives the remedy. */
public record Refusal(Reason reason, String message) {
  public enum Reason {
    /** The request names no device under test, or its note is empty or too long. */
    INVALID,
    /** The request is not allowed in the run's present state. */
    WRONG_STATE,
    /** No controller can take the request at this moment. */
    UNAVAILABLE,
    /** The controller has the request, but cannot store it yet. */
    NOT_STORED
  }
}
