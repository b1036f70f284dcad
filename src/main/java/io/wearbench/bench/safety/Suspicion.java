package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.Reading;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;

/**
 * What lies behind a trip that rests on one reply. Most replies carry no checksum, so a changed
 * digit looks like a reading.
 *
 * @param subject the same each time that this event comes
 * @param question empty if the heat's going off leaves nothing to read again
 */
public record Suspicion(String subject, Optional<Question> question) {
  /**
   * How to ask an instrument again.
   *
   * @param beforeOff whether "off" would erase the answer. That is so only for an instrument that
   *     says it is off already.
   */
  public record Question(String instrument, boolean beforeOff, Supplier<Pending<Answer>> ask) {}

  /** {@code shown} is the second reading in words, or why there is none. */
  public record Answer(Verdict verdict, String shown) {
    static Answer of(boolean agrees, String shown) {
      return new Answer(agrees ? Verdict.AGREES : Verdict.DIFFERS, shown);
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

  /** One that only its coming again can confirm. */
  public static Suspicion unlessRepeated(String subject) {
    return new Suspicion(subject, Optional.empty());
  }

  /** One that a second reading above {@code limit} confirms. */
  public static Suspicion above(
      String subject,
      Dimension dimension,
      double limit,
      String instrument,
      Supplier<Pending<Reading>> read) {
    return reading(subject, dimension, value -> value > limit, instrument, read);
  }

  /** A second reading confirms this trip if the value passes the test {@code confirms}. */
  static Suspicion reading(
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

  static Suspicion asking(String subject, String instrument, Supplier<Pending<Answer>> ask) {
    return new Suspicion(subject, Optional.of(new Question(instrument, false, ask)));
  }
}
