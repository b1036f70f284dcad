package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.Confirmation;
import io.wearbench.bench.safety.CurrentRules;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a measurement into samples, and distinguishes a failed device from a fault in the rig. */
final class Diagnosis {
  private static final double CURRENT_TOLERANCE = 0.05;

  /** Relative to the baseline. With self-heating, 3 % more current reads as 5 % more V_on. */
  private static final double DRIFT_TOLERANCE = 0.015;

  private static final double SHORT_FRACTION = 0.2;

  /** One cycle with bad readings is stored with gaps. This many in a row hold the run. */
  private static final int BAD_CYCLES_TO_HOLD = 2;

  /** A device that is shorted or open. */
  record Failure(String device, String reason, String detail) {}

  /**
   * The result of judging one measurement.
   *
   * @param samples empty if the heating was cut short or no current flowed
   * @param unbridged devices that have ended but still carry the current
   * @param problems what was wrong with the readings, even if that is not yet a fault
   */
  record Verdict(
      List<Sample> samples,
      boolean offCurrent,
      List<Failure> failures,
      List<Campaign.Device> unbridged,
      List<String> problems,
      Optional<BenchFault> fault) {
    static Verdict noCycle(BenchFault fault) {
      return new Verdict(List.of(), false, List.of(), List.of(), List.of(), Optional.of(fault));
    }
  }

  private final Group group;
  private final CurrentRules current;
  private final SumCheck sums;
  private final UnreadDevices unread;
  private int underTest;
  private int badCyclesInARow;

  Diagnosis(Group group) {
    this.group = group;
    this.current = CurrentRules.of(group);
    this.sums = new SumCheck(group);
    this.unread = new UnreadDevices(group);
  }

  /** Whether the voltage is far below that of a healthy device at the set current. */
  static boolean isNearZero(double vOnV, Group group) {
    return Math.abs(vOnV)
        < SHORT_FRACTION * Cycling.of(group).minCurrentA() * group.part().rDsOnOhm();
  }

  /** Discards earlier readings, because an operator may have changed the wiring. */
  void onOperatorAccess() {
    sums.reset();
    unread.reset();
  }

  Verdict judge(CycleMeasurement measurement, RunProgress progress, double referenceC) {
    List<Campaign.Device> active = progress.active(group);
    if (active.size() != underTest) {
      underTest = active.size();
      sums.reset();
      unread.reset();
    }
    double currentA = measurement.currentA();
    if (!Double.isNaN(currentA) && !current.flows(currentA)) {
      return withoutCurrent(measurement, active);
    }
    if (measurement.cutShort()) {
      // A scanner's reply must be confirmed. A board has a checksum, and a digitiser many samples.
      BenchFault trip = overVoltage(measurement, group);
      return Verdict.noCycle(
          Cycling.of(group).sensing().isPresent() || sums.confirms(measurement)
              ? trip
              : trip.confirmedBy(Confirmation.byRecurrence("a device's voltage")));
    }
    double usualA = measurement.settings().currentA() * progress.currentGain(group).orElse(1);
    boolean offCurrent =
        !(Math.abs(currentA / usualA - 1)
            <= (progress.currentGain(group).isPresent() ? DRIFT_TOLERANCE : CURRENT_TOLERANCE));
    List<String> problems = new ArrayList<>();
    if (offCurrent) {
      problems.add(
          "the current is %s, not %s, with %s across the string and a 'voltage_limit' of %s"
              .formatted(
                  Dimension.CURRENT.format(currentA),
                  Dimension.CURRENT.format(usualA),
                  volts(measurement.stringV()),
                  volts(Cycling.of(group).voltageLimitV())));
    }
    if (measurement.settings().timedOut()) {
      problems.add("a phase ended at its time-out, and not at its temperature");
    }
    Set<String> rejected = offCurrent ? Set.of() : sums.rejectedDevices(measurement);
    List<Sample> samples = new ArrayList<>();
    List<Failure> failures = new ArrayList<>();
    List<Campaign.Device> unbridged = new ArrayList<>();
    for (CycleMeasurement.Channel channel : measurement.channels()) {
      String name = channel.device().name();
      boolean nearZero = isNearZero(channel.vOnV(), group);
      boolean trusted = !rejected.contains(name) && !Double.isNaN(channel.vOnV());
      if (!active.contains(channel.device())) {
        if (trusted && !nearZero) {
          unbridged.add(channel.device());
        }
        continue;
      }
      CycleMeasurement.Junction junction = channel.junction();
      String problem = junction.problem();
      boolean diodeWorks = junction.sharesLeads() && problem.isEmpty();
      boolean shorted = nearZero && trusted && !offCurrent && !diodeWorks;
      boolean vOnValid = shorted || (trusted && (problem.isEmpty() || !junction.sharesLeads()));
      if (shorted) {
        String detail = "it is shorted, with " + volts(channel.vOnV()) + " across it";
        failures.add(new Failure(name, "short", detail));
        junction = CycleMeasurement.Junction.NONE;
      } else if (channel.isRead()) {
        if (problem.isEmpty() && !trusted) {
          problem =
              "its V_on of %s does not fit the string's voltage; check its sense leads"
                  .formatted(volts(channel.vOnV()));
        }
        if (!problem.isEmpty()) {
          problems.add(name + ": " + problem);
        }
        // A temperature that was computed from an invalid V_on is invalid too.
        if (!trusted && !junction.sharesLeads()) {
          junction = CycleMeasurement.Junction.invalid(problem, false);
        }
      }
      Sample.Builder sample = sample(channel, vOnValid, junction, measurement, referenceC);
      samples.add(sample.joinedAt(progress.joinedAt(channel.device())).build());
    }
    badCyclesInARow = problems.isEmpty() ? 0 : badCyclesInARow + 1;
    Optional<BenchFault> hold =
        badCyclesInARow >= BAD_CYCLES_TO_HOLD
            ? Optional.of(BenchFault.hold(String.join("; ", problems)))
            : Optional.empty();
    return new Verdict(
        samples,
        offCurrent,
        failures,
        unbridged,
        problems,
        overLimit(samples, currentA)
            .or(() -> unread.check(measurement, samples))
            .or(() -> tripIfAllShorted(failures, active))
            .or(() -> hold));
  }

  /** Wear does not short a whole string at once, so that is a trip. */
  private static Optional<BenchFault> tripIfAllShorted(
      List<Failure> failures, List<Campaign.Device> active) {
    return failures.size() > 1 && failures.size() == active.size()
        ? Optional.of(
            BenchFault.trip(
                "every device is shorted after one pulse; check the current, the cooling and the"
                    + " gate drive"))
        : Optional.empty();
  }

  /** An open device takes the supply's whole voltage; with an open cable, none takes any. */
  private Verdict withoutCurrent(CycleMeasurement measurement, List<Campaign.Device> active) {
    if (Cycling.of(group).timing() == Cycling.Timing.GENERATOR) {
      return fromSenseCurrent(measurement.blocking());
    }
    double coldV = current.setA() * group.part().rDsOnOhm();
    // The fraction of the string's voltage shows whether a high reading is real or only old.
    List<CycleMeasurement.Channel> open =
        measurement.channels().stream()
            .filter(
                channel ->
                    channel.vOnV() > coldV
                        && (channel.vOnV() > group.limits().deviceVoltageV()
                            || channel.vOnV() > 0.9 * measurement.stringV()))
            .toList();
    if (open.isEmpty()
        || !(measurement.stringV() > 0.9 * Cycling.of(group).voltageLimitV()
            || measurement.cutShort())
        || (open.size() > 1 && open.size() == measurement.channels().size())) {
      String remedy =
          open.size() > 1
              ? "no device turns on; check the gate drive"
              : "check the load cables, the supply and the current meter";
      return Verdict.noCycle(BenchFault.hold("no current flows through the string: " + remedy));
    }
    List<Failure> failures = new ArrayList<>();
    List<Campaign.Device> unbridged = new ArrayList<>();
    for (CycleMeasurement.Channel channel : open) {
      if (active.contains(channel.device())) {
        String detail = "it is open, with " + volts(channel.vOnV()) + " across it and no current";
        failures.add(new Failure(channel.device().name(), "open", detail));
      } else {
        unbridged.add(channel.device());
      }
    }
    return new Verdict(List.of(), false, failures, unbridged, List.of(), Optional.empty());
  }

  /** An open device blocks the sense current too. A loose lead could look like a second one. */
  private static Verdict fromSenseCurrent(List<Campaign.Device> blocking) {
    if (blocking.size() == 1) {
      Failure open =
          new Failure(
              blocking.get(0).name(),
              "open",
              "it is open, and blocks both the load current and the sense current");
      return new Verdict(List.of(), false, List.of(open), List.of(), List.of(), Optional.empty());
    }
    String names =
        blocking.stream().map(Campaign.Device::name).collect(Collectors.joining(" and "));
    String remedy =
        blocking.isEmpty()
            ? "check the load cables, the load switch and the gate drivers"
            : names + " seem to be open; check them and their sense leads";
    return Verdict.noCycle(BenchFault.hold("no current flows through the string: " + remedy));
  }

  /** The trip for a heating that was cut short. */
  static BenchFault overVoltage(CycleMeasurement measurement, Group group) {
    Optional<CycleMeasurement.Channel> highest =
        measurement.channels().stream()
            .filter(channel -> !Double.isNaN(channel.vOnV()))
            .max(Comparator.comparingDouble(CycleMeasurement.Channel::vOnV));
    if (highest.isEmpty()) {
      return BenchFault.trip("a device exceeded its hard voltage limit");
    }
    return BenchFault.trip(
            "V_on of %s reached its hard limit of %s (%s at %s)"
                .formatted(
                    highest.get().device().name(),
                    volts(group.limits().deviceVoltageV()),
                    volts(highest.get().vOnV()),
                    Dimension.CURRENT.format(measurement.currentA())))
        .causedBy(List.of(highest.get().device().name()));
  }

  private Optional<BenchFault> overLimit(List<Sample> samples, double currentA) {
    Campaign.Limits limits = group.limits();
    if (currentA > limits.currentA()) {
      return Optional.of(
          BenchFault.overLimit("the load current", Dimension.CURRENT, currentA, limits.currentA()));
    }
    Map<String, BenchFault> byDevice = new LinkedHashMap<>();
    for (Sample sample : samples) {
      for (Signal signal : List.of(Signal.TJ_MAX, Signal.V_ON)) {
        double limit = signal == Signal.TJ_MAX ? limits.junctionC() : limits.deviceVoltageV();
        double value = sample.get(signal).orElse(Double.NaN);
        if (value > limit) {
          String what = signal.label() + " of " + sample.device();
          byDevice.putIfAbsent(
              sample.device(), BenchFault.overLimit(what, signal.dimension(), value, limit));
        }
      }
    }
    return byDevice.values().stream()
        .findFirst()
        .map(first -> first.causedBy(List.copyOf(byDevice.keySet())));
  }

  private Sample.Builder sample(
      CycleMeasurement.Channel channel,
      boolean vOnValid,
      CycleMeasurement.Junction junction,
      CycleMeasurement measurement,
      double referenceC) {
    double currentA = measurement.currentA();
    CycleSettings settings = measurement.settings();
    double vOnV = vOnValid ? channel.vOnV() : Double.NaN;
    double swingK = junction.maxC() - junction.minC();
    return Sample.of(channel.device().name())
        .coverage(channel.coverage())
        .put(Signal.V_ON, vOnV)
        .put(Signal.I_LOAD, currentA)
        .put(Signal.R_DS_ON, vOnV / currentA)
        .put(Signal.TJ_MIN, junction.minC())
        .put(Signal.TJ_MAX, junction.maxC())
        .put(Signal.DELTA_TJ, swingK)
        .put(Signal.POWER, vOnV * currentA)
        .put(Signal.RTH, swingK / (vOnV * currentA - junction.senseW()))
        .put(Signal.T_REF, referenceC)
        .put(Signal.V_DIODE_HOT, junction.hotV())
        .put(Signal.V_DIODE_COLD, junction.coldV())
        .put(Signal.GATE_LEAKAGE, Math.abs(channel.gateA()))
        .put(Signal.I_SET, settings.currentA())
        .put(Signal.V_GATE, settings.gateV(channel.device(), Cycling.of(group)))
        .put(Signal.T_ON, settings.onS())
        .put(Signal.T_OFF, settings.offS())
        .put(Signal.DELTA_TC, junction.problem().isEmpty() ? channel.caseSwingK() : Double.NaN);
  }

  private static String volts(double value) {
    return Dimension.VOLTAGE.format(value);
  }
}
