package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.Reading;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;

/**
 * Says how to confirm a trip that is based on one reply. Most replies carry no checksum, so a
 * changed digit looks like a real reading.
 *
 * @param subject identifies the event, so that a recurrence is recognised
 * @param question empty if nothing can be read again once the heating is off
 */
public record Confirmation(String subject, Optional<Question> question) {
  /**
   * The query for the second reading.
   *
   * @param beforeOff whether to ask before the off command, which would erase the answer. This
   *     applies only to an instrument that reports that it is off already.
   */
  public record Question(String instrument, boolean beforeOff, Supplier<Pending<Answer>> ask) {}

  /** {@code text} is the second reading as text, or the reason why there is none. */
  public record Answer(Verdict verdict, String text) {
    static Answer of(boolean agrees, String text) {
      return new Answer(agrees ? Verdict.AGREES : Verdict.DIFFERS, text);
    }

    static Answer of(Reading reading, Dimension dimension, DoublePredicate agrees) {
      return reading instanceof Reading.Missing missing
          ? new Answer(Verdict.MISSING, missing.reason())
          : of(agrees.test(reading.orNaN()), dimension.format(reading.orNaN()));
    }
  }

  /** How the second reading compares with the first. */
  public enum Verdict {
    AGREES,
    DIFFERS,
    MISSING
  }

  /** Only a recurrence can confirm this trip. */
  public static Confirmation byRecurrence(String subject) {
    return new Confirmation(subject, Optional.empty());
  }

  /** A second reading above {@code limit} confirms this trip. */
  public static Confirmation above(
      String subject,
      Dimension dimension,
      double limit,
      String instrument,
      Supplier<Pending<Reading>> read) {
    return reading(subject, dimension, value -> value > limit, instrument, read);
  }

  /** A second reading confirms this trip if the value passes the test {@code confirms}. */
  static Confirmation reading(
      String subject,
      Dimension dimension,
      DoublePredicate confirms,
      String instrument,
      Supplier<Pending<Reading>> read) {
    return asking(
        subject,
        instrument,
        () -> read.get().map(second -> Answer.of(second, dimension, confirms)));
  }

  static Confirmation asking(String subject, String instrument, Supplier<Pending<Answer>> ask) {
    return new Confirmation(subject, Optional.of(new Question(instrument, false, ask)));
  }
}
