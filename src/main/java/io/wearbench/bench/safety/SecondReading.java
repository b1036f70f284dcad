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
  private final Guard guard;
  private final Clock clock;
  private final Map<String, Long> unconfirmedNanos = new HashMap<>();

  public SecondReading(Bench bench, SafeState safeState, Guard guard, Clock clock) {
    this.bench = bench;
    this.safeState = safeState;
    this.guard = guard;
    this.clock = clock;
  }

  /** Returns the confirmed trip, or a hold whose message gives both readings. */
  public BenchFault cutAndJudge(BenchFault trip) {
    Optional<Suspicion.Question> question = trip.suspicion().flatMap(Suspicion::question);
    Optional<String> askedFirst =
        question.filter(Suspicion.Question::beforeOff).map(Suspicion.Question::instrument);
    safeState.cutBlind(name -> !askedFirst.equals(Optional.of(name)));
    Optional<Suspicion.Answer> answer = question.map(this::ask);
    askedFirst.ifPresent(instrument -> safeState.cutBlind(instrument::equals));
    if (trip.suspicion().isEmpty()) {
      return trip;
    }
    String subject = trip.suspicion().get().subject();
    Long lastNanos = unconfirmedNanos.remove(subject);
    String second = answer.map(Suspicion.Answer::text).orElse("");
    return switch (answer.map(Suspicion.Answer::verdict).orElse(Suspicion.Verdict.DIFFERS)) {
      case AGREES -> BenchFault.trip(trip.reason());
      case MISSING ->
          BenchFault.trip(trip.reason() + "; no second reading was possible (" + second + ")");
      case DIFFERS -> {
        double sinceS =
            lastNanos == null
                ? Double.POSITIVE_INFINITY
                : Clock.toSeconds(clock.nanos() - lastNanos);
        if (sinceS <= RECURS_WITHIN_S) {
          yield BenchFault.trip(
              trip.reason() + "; the same happened " + Words.duration(sinceS) + " before");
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

  private Suspicion.Answer ask(Suspicion.Question question) {
    guard.watch(List.of());
    // An interrupted operation might continue and switch something on.
    bench.connections().forEach(Connection::abandon);
    try {
      bench.connection(question.instrument()).identify();
      return guard.await(question.ask().get());
    } catch (InstrumentException e) {
      return new Suspicion.Answer(Suspicion.Verdict.MISSING, String.valueOf(e.getMessage()));
    }
  }
}
