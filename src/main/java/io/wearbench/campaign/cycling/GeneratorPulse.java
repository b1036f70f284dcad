package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Digitiser;
import io.wearbench.bench.instrument.Generator;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.CurrentRules;
import io.wearbench.bench.safety.GeneratorControl;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.bench.safety.SupplyWatch;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** One pulse of a generator, with the readings that are taken while the load current flows. */
final class GeneratorPulse implements SupplyWatch.Observer {
  /** A supply needs about this long to change from its voltage limit to its current. */
  private static final double SETTLE_S = 0.05;

  /** For this long before the end of the pulse, the supply is asked again and again. */
  private static final double LAST_STATUSES_S = 0.25;

  private static final double STATUS_GAP_S = 0.01;
  private static final int MEDIAN_OF = 3;

  /** The pause between the scans of a long pulse, which look for a device above its hard limit. */
  private static final double SCAN_GAP_S = 1;

  /** A supply's meter may still show the pulse this long after its end. */
  private static final double METER_LAG_S = 0.5;

  private final RunContext context;
  private final Group group;
  private final SafetyMonitor monitor;
  private final SupplyWatch supply;
  private final List<Campaign.Device> heated;
  private final Clock clock;
  private final Deque<HeatingSupply.Status> statuses = new ArrayDeque<>();
  private final Map<Campaign.Device, ScanCorrection.Scanned> scanned = new HashMap<>();

  /** For each caught device, its reading from before the others on its meter were scanned. */
  private final Map<Campaign.Device, ScanCorrection.Scanned> beforeScan = new HashMap<>();

  private long settledNanos = Clock.NEVER;
  private long earliestEndNanos;
  private long latestEndNanos;
  private boolean flowedAtRest;
  private boolean cutShort;

  /** The pulse watches the supply until the next pulse, and trips on a current after its end. */
  GeneratorPulse(
      RunContext context, Group group, List<Campaign.Device> heated, SafetyMonitor monitor) {
    this.heated = heated;
    this.context = context;
    this.group = group;
    this.monitor = monitor;
    this.supply = monitor.supply(context.bench().string(group).supply().orElseThrow());
    this.clock = context.clock();
    supply.observe(this);
  }

  /**
   * Fires the pulse that the generator is set to, and returns at its end.
   *
   * @param caught the one device that each digitiser records at turn-off
   * @param captureS for how long after turn-off the digitisers record
   */
  void run(Generator.Pulse pulse, List<Campaign.Device> caught, double captureS, double offS) {
    PulsePlan plan = new PulsePlan(group, context.setup().rig());
    Runnable arm = () -> caught.forEach(device -> meter(device).arm(device.position(), captureS));
    if (!plan.scans(pulse.loadS())) {
      arm.run();
    }
    long heatingNanos = Clock.toNanos(pulse.leadS() + pulse.loadS());
    context.requests().stepEndsAt(clock.nanosAfter(pulse.loadS() + offS));
    GeneratorControl.Trigger trigger = monitor.generator().trigger();
    earliestEndNanos = trigger.earliestNanos() + heatingNanos;
    latestEndNanos = trigger.latestNanos() + heatingNanos;
    settledNanos = trigger.latestNanos() + Clock.toNanos(pulse.leadS() + SETTLE_S);
    if (plan.scans(pulse.loadS())) {
      scanDuringPulse(caught, plan.lastScanS());
      if (cutShort) {
        return;
      }
      arm.run();
    }
    sleepUntil(Math.max(settledNanos, earliestEndNanos - Clock.toNanos(LAST_STATUSES_S)));
    while (clock.nanos() < earliestEndNanos) {
      context.watchLoop().await(supply.status());
      sleepUntil(Math.min(earliestEndNanos, clock.nanosAfter(STATUS_GAP_S)));
    }
    if (statuses.size() < MEDIAN_OF) {
      throw BenchFault.hold(
          "the supply gave too few readings within the pulse; if this recurs, use a longer pulse");
    }
  }

  @Override
  public void accept(long requestedNanos, HeatingSupply.Status status) {
    if (requestedNanos >= settledNanos && clock.nanos() < earliestEndNanos) {
      statuses.add(status);
      if (statuses.size() > MEDIAN_OF) {
        statuses.remove();
      }
    }
    if (settledNanos != Clock.NEVER
        && requestedNanos > latestEndNanos + Clock.toNanos(METER_LAG_S)) {
      boolean flows = CurrentRules.of(group).flows(status.currentA().orNaN());
      if (flows && flowedAtRest) {
        throw BenchFault.switchStaysClosed(status.currentA().orNaN());
      }
      flowedAtRest = flows;
    }
  }

  /** Whether a device's voltage has ended the pulse early. */
  boolean wasCutShort() {
    return cutShort;
  }

  /** The best estimate of the moment of turn-off. */
  long endNanos() {
    return earliestEndNanos + (latestEndNanos - earliestEndNanos) / 2;
  }

  long latestEndNanos() {
    return latestEndNanos;
  }

  /** The supply's current near the end of the pulse. */
  double supplyA() {
    return atEnd(HeatingSupply.Status::currentA);
  }

  double stringV() {
    return atEnd(HeatingSupply.Status::voltageV);
  }

  /** The device's last reading in the pulse, if it was scanned. */
  Optional<ScanCorrection.Scanned> scanned(Campaign.Device device) {
    return Optional.ofNullable(scanned.get(device));
  }

  /** How a caught device's voltage rose to {@code endV}. Empty unless its meter scanned others. */
  Optional<ScanCorrection.Rise> rise(Campaign.Device caught, double endV) {
    return Optional.ofNullable(beforeScan.get(caught))
        .flatMap(first -> scanned(caught).map(last -> new ScanCorrection.Rise(first, last, endV)));
  }

  /** Only the last scan gives values to store. The earlier ones guard the hard limit. */
  private void scanDuringPulse(List<Campaign.Device> caught, double lastScanS) {
    long lastScanNanos = earliestEndNanos - Clock.toNanos(lastScanS);
    long stepNanos = Clock.toNanos(SCAN_GAP_S + lastScanS);
    for (long nanos = settledNanos;
        nanos + stepNanos < lastScanNanos && !cutShort;
        nanos += stepNanos) {
      sleepUntil(nanos);
      heated.forEach(this::scan);
    }
    if (!cutShort) {
      scanned.clear();
      sleepUntil(lastScanNanos);
      caught.forEach(this::scanOthers);
    }
  }

  private void scanOthers(Campaign.Device caught) {
    List<Campaign.Device> others =
        heated.stream()
            .filter(device -> !device.equals(caught) && meter(caught).reads(device.position()))
            .toList();
    if (!others.isEmpty()) {
      scan(caught);
      if (!cutShort && scanned.containsKey(caught)) {
        beforeScan.put(caught, scanned.remove(caught));
      }
      others.forEach(this::scan);
      scan(caught);
    }
  }

  private void scan(Campaign.Device device) {
    if (cutShort) {
      return;
    }
    Reading voltageV = meter(device).voltageV(device.position());
    if (clock.nanos() >= earliestEndNanos) {
      return;
    }
    monitor.flightRecorder().record(device.name() + " V_on", Dimension.VOLTAGE, voltageV);
    scanned.put(
        device,
        new ScanCorrection.Scanned(Clock.toSeconds(endNanos() - clock.nanos()), voltageV.orNaN()));
    boolean overload = voltageV.equals(Reading.Missing.OVERLOAD);
    if (overload || voltageV.orNaN() > group.limits().deviceVoltageV()) {
      // An open device has a high voltage too. Only the current tells the two cases apart.
      HeatingSupply.Status status = context.watchLoop().await(supply.status());
      if (!overload || !(status.voltageV().orNaN() < leastStringV(device, status))) {
        monitor.generator().cutLoad();
        statuses.clear();
        statuses.add(status);
        cutShort = true;
      }
    }
  }

  /** If the string has less than this voltage, a device's overload comes from an open lead. */
  private double leastStringV(Campaign.Device overloaded, HeatingSupply.Status status) {
    Rig rig = context.setup().rig();
    double rangeV = rig.wiring().digitiserAt(overloaded.position()).orElseThrow().limits().rangeV();
    return rangeV / rig.fixture().voltageGain()
        + (heated.size() - 1) * status.currentA().orNaN() * group.part().rDsOnOhm();
  }

  /** The median of the last statuses, so that one wrong reply has no effect. */
  private double atEnd(Function<HeatingSupply.Status, Reading> part) {
    return statuses.stream()
        .map(part)
        .mapToDouble(Reading::orNaN)
        .sorted()
        .toArray()[statuses.size() / 2];
  }

  private Digitiser meter(Campaign.Device device) {
    return context.bench().digitiserAt(device.position());
  }

  private void sleepUntil(long nanos) {
    context.watchLoop().sleepUntil(nanos, () -> false);
  }
}
