package io.wearbench.safety;

import io.wearbench.config.Rig;
import io.wearbench.instrument.Bench;
import io.wearbench.instrument.Gpio;
import io.wearbench.instrument.Meanwhile;
import io.wearbench.time.Clock;
import java.util.List;

/**
 * Polls the interlocks on a Pi's pins. Unlike a board, a Pi sees only what is open when it looks.
 */
public final class ContactWatch implements Meanwhile {
  private static final double INTERVAL_S = 0.05;

  private final Gpio gpio;
  private final List<Rig.Interlock> contacts;
  private final FlightRecorder recorder;
  private final Clock clock;
  private long dueNanos;

  private ContactWatch(
      Gpio gpio, List<Rig.Interlock> contacts, FlightRecorder recorder, Clock clock) {
    this.gpio = gpio;
    this.contacts = contacts;
    this.recorder = recorder;
    this.clock = clock;
  }

  /** A watch on the contacts with these actions, the earlier action first. */
  public static Meanwhile of(
      Bench bench, Rig rig, List<Rig.Action> actions, FlightRecorder recorder, Clock clock) {
    List<Rig.Interlock> contacts =
        actions.stream()
            .flatMap(
                action ->
                    rig.interlocks().stream()
                        .filter(interlock -> interlock.onPi() && interlock.action() == action))
            .toList();
    return contacts.isEmpty()
        ? Meanwhile.NOTHING
        : new ContactWatch(bench.gpio().orElseThrow(), contacts, recorder, clock);
  }

  public static Meanwhile ofAll(Bench bench, Rig rig, FlightRecorder recorder, Clock clock) {
    return of(bench, rig, List.of(Rig.Action.TRIP, Rig.Action.HOLD), recorder, clock);
  }

  @Override
  public long tick() {
    if (clock.nanos() >= dueNanos) {
      for (Rig.Interlock contact : contacts) {
        boolean open = gpio.isOpen(contact.input());
        recorder.note(gpio.name(), contact, open);
        if (open) {
          throw new BenchFault(
              contact.action() == Rig.Action.TRIP
                  ? BenchFault.Response.TRIP
                  : BenchFault.Response.HOLD,
              "the interlock " + contact.name() + " opened");
        }
      }
      dueNanos = clock.nanosAfter(INTERVAL_S);
    }
    return dueNanos;
  }
}
