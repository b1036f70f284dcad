package io.wearbench.bench.safety;

import io.wearbench.base.Words;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Connection;
import io.wearbench.bench.instrument.InstrumentException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Switches the heating off on a trip, and decides whether a trip from a single reply latches. */
public final class SecondReading {
  /** A real fault recurs within a cycle or a program's pass. A wrong digit is much rarer. */
  private static final double RECURS_WITHIN_S = 86_400;

  private final Bench bench;
  private final SafeState safeState;
  private final WatchLoop watchLoop;
  private final Clock clock;
  private final Map<String, Long> unconfirmedNanos = new HashMap<>();

  public SecondReading(Bench bench, SafeState safeState, WatchLoop watchLoop, Clock clock) {
    this.bench = bench;
    this.safeState = safeState;
    this.watchLoop = watchLoop;
    this.clock = clock;
  }

  /** Returns the confirmed trip, or a hold whose message gives both readings. */
  public BenchFault switchOffAndConfirm(BenchFault trip) {
    Optional<Confirmation.Question> question = trip.confirmation().flatMap(Confirmation::question);
    Optional<String> askedFirst =
        question.filter(Confirmation.Question::beforeOff).map(Confirmation.Question::instrument);
    safeState.sendOff(name -> !askedFirst.equals(Optional.of(name)));
    Optional<Confirmation.Answer> answer = question.map(this::ask);
    askedFirst.ifPresent(instrument -> safeState.sendOff(instrument::equals));
    if (trip.confirmation().isEmpty()) {
      return trip;
    }
    String subject = trip.confirmation().get().subject();
    Long lastNanos = unconfirmedNanos.remove(subject);
    String second = answer.map(Confirmation.Answer::text).orElse("");
    return switch (answer.map(Confirmation.Answer::verdict).orElse(Confirmation.Verdict.DIFFERS)) {
      case AGREES -> trip.latched("");
      case MISSING -> trip.latched("; no second reading was possible (" + second + ")");
      case DIFFERS -> {
        double sinceS =
            lastNanos == null
                ? Double.POSITIVE_INFINITY
                : Clock.toSeconds(clock.nanos() - lastNanos);
        if (sinceS <= RECURS_WITHIN_S) {
          yield trip.latched("; the same happened " + Words.duration(sinceS) + " before");
        }
        unconfirmedNanos.put(subject, clock.nanos());
        String evidence =
            answer.isEmpty()
                ? "; no other reading confirms it"
                : "; a second reading gave " + second;
        yield BenchFault.hold(
            trip.reason() + evidence + ", so the run trips only if this recurs within a day");
      }
    };
  }

  private Confirmation.Answer ask(Confirmation.Question question) {
    watchLoop.watch(List.of());
    // An interrupted operation might continue and switch something on.
    bench.connections().forEach(Connection::abandon);
    try {
      bench.connection(question.instrument()).identify();
      return watchLoop.await(question.ask().get());
    } catch (InstrumentException e) {
      return new Confirmation.Answer(Confirmation.Verdict.MISSING, String.valueOf(e.getMessage()));
    }
  }
}
