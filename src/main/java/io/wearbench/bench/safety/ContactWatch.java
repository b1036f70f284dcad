package io.wearbench.bench.safety;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Gpio;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.rig.Rig;
import java.util.Comparator;
import java.util.List;

/** Polls the interlocks on a Pi's pins. Unlike a board, a Pi misses an opening between polls. */
public final class ContactWatch implements PollTask {
  private static final double INTERVAL_S = 0.05;

  private final Gpio gpio;
  private final List<Rig.Interlock> contacts;
  private final FlightRecorder flightRecorder;
  private final Clock clock;
  private long dueNanos;

  private ContactWatch(
      Gpio gpio, List<Rig.Interlock> contacts, FlightRecorder flightRecorder, Clock clock) {
    this.gpio = gpio;
    this.contacts = contacts;
    this.flightRecorder = flightRecorder;
    this.clock = clock;
  }

  /** Watches the contacts that have these actions, and checks them in the order of the list. */
  public static PollTask of(
      Bench bench, Rig rig, List<Rig.Action> actions, FlightRecorder flightRecorder, Clock clock) {
    List<Rig.Interlock> contacts =
        rig.interlocks().stream()
            .filter(interlock -> interlock.onPi() && actions.contains(interlock.action()))
            .sorted(Comparator.comparingInt(interlock -> actions.indexOf(interlock.action())))
            .toList();
    return contacts.isEmpty()
        ? PollTask.NOTHING
        : new ContactWatch(bench.gpio().orElseThrow(), contacts, flightRecorder, clock);
  }

  public static PollTask ofAll(Bench bench, Rig rig, FlightRecorder flightRecorder, Clock clock) {
    return of(bench, rig, List.of(Rig.Action.TRIP, Rig.Action.HOLD), flightRecorder, clock);
  }

  @Override
  public long tick() {
    if (clock.nanos() >= dueNanos) {
      for (Rig.Interlock contact : contacts) {
        boolean open = gpio.isOpen(contact.input());
        flightRecorder.record(gpio.name(), contact, open);
        if (open) {
          String reason = "the interlock " + contact.name() + " opened";
          throw contact.action() == Rig.Action.TRIP
              ? BenchFault.trip(reason)
              : BenchFault.hold(reason);
        }
      }
      dueNanos = clock.nanosAfter(INTERVAL_S);
    }
    return dueNanos;
  }
}
