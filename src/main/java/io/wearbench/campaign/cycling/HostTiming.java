package io.wearbench.campaign.cycling;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Gpio;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.instrument.Scanner;
import io.wearbench.bench.rig.Rig;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.Confirmation;
import io.wearbench.bench.safety.Poll;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.bench.safety.SupplyWatch;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.readout.ReadoutBuilder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.ReadoutPlan;
import io.wearbench.physics.FosterNetwork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The controller switches the supply and a Pi's outputs, and reads the devices with a scanner. */
final class HostTiming implements CycleTiming {
  private static final double SCAN_EVERY_S = 0.5;

  /** For this long before each switching, the scanner reads without a pause. */
  private static final double FAST_SCAN_S = 1.5;

  /** The greatest age of a reading that may be used for the end of a phase. */
  private static final double MAX_AGE_S = 2;

  /** A supply may take this long to bring its output up. */
  private static final double RAMP_S = 1;

  private static final double RISE_WITHIN_S = 10;

  /** A relay stops bouncing within this time. */
  private static final double RELAY_S = 0.03;

  private final RunContext context;
  private final Group group;
  private final HeatingSupply supply;
  private final boolean onCases;
  private final Clock clock;
  private final Scanner voltmeter;
  private final Map<Campaign.Device, HostChannel> channels = new LinkedHashMap<>();
  private @Nullable Poll<List<Reading>> scan;
  private @Nullable SafetyMonitor heating;
  private @Nullable HeatingEnd heatingEnd;
  private boolean overVoltage;
  private boolean scanBeganHot;
  private long heatedFromNanos;
  private long scannedNanos;
  private long cooledNanos;
  private CycleSettings settings;

  private record HeatingEnd(double currentA, double stringV, long nanos, boolean timedOut) {}

  HostTiming(RunContext context, Group group) {
    this.context = context;
    this.group = group;
    this.clock = context.clock();
    this.supply = context.bench().string(group).supply().orElseThrow();
    this.voltmeter = context.bench().voltmeter().orElseThrow();
    this.settings = CycleSettings.of(Cycling.of(group));
    List<String> cases = context.setup().rig().fixture().caseSensors();
    onCases = !cases.isEmpty();
    List<FosterNetwork.Stage> foster =
        Stream.concat(
                group.part().foster().stream(),
                group.part().heatSink().filter(unused -> !onCases).stream())
            .toList();
    for (Campaign.Device device : group.devices()) {
      String sensor = onCases ? cases.get(device.position() - 1) : group.string().reference();
      channels.put(device, new HostChannel(device, sensor, onCases, foster, voltmeter.isCoarse()));
    }
  }

  @Override
  public String tjMethod() {
    return onCases ? "case-plus-foster" : "ambient-plus-foster";
  }

  @Override
  public void configure() {
    Rig rig = context.setup().rig();
    context.voltageChannels(group).forEach(voltmeter::setUpVolts);
    heating = null;
    scan =
        new Poll<>(
            voltmeter.name(),
            () -> {
              scanBeganHot = heating != null;
              return scanVolts();
            },
            this::takeVoltages,
            Double.POSITIVE_INFINITY,
            rig.protection().staleS(),
            clock);
  }

  @Override
  public List<PollTask> watches() {
    return List.of(Objects.requireNonNull(scan));
  }

  @Override
  public void checkCold(List<Campaign.Device> devices, SafetyMonitor monitor) {
    // A cold string shows nothing that the temperature watch has not seen.
  }

  @Override
  public void begin(
      long cycle, List<Campaign.Device> devices, CycleSettings next, SafetyMonitor monitor) {
    settings = next;
    heatingEnd = null;
  }

  @Override
  public long dueNanos() {
    return 0;
  }

  @Override
  public boolean isHeating() {
    return true;
  }

  /** Runs the whole cycle, since the controller is its clock. */
  @Override
  public Optional<CycleMeasurement> poll(SafetyMonitor monitor) {
    overVoltage = false;
    context.requests().stepEndsAt(clock.nanosAfter(settings.onS() + settings.offS()));
    SupplyWatch supplyWatch = monitor.supply(supply);
    supplyWatch.set(settings.currentA(), Cycling.of(group).voltageLimitV());
    closeSwitches(monitor);
    for (HostChannel channel : channels.values()) {
      channel.beginHeating(caseC(channel, monitor), Clock.toSeconds(clock.nanos() - cooledNanos));
    }
    long startNanos = clock.nanos();
    supplyWatch.switchOn();
    heating = monitor;
    scanBeganHot = false;
    heatedFromNanos = startNanos;
    scannedNanos = startNanos;
    if (settings.onS() > RISE_WITHIN_S + FAST_SCAN_S) {
      scanUntil(
          startNanos + Clock.toNanos(RISE_WITHIN_S), SCAN_EVERY_S, () -> isReached(true, monitor));
      checkRise(monitor);
    }
    boolean timedOut = phase(startNanos + Clock.toNanos(settings.onS()), true, monitor);
    HeatingSupply.Status last = context.watchLoop().await(supplyWatch.status());
    if (!overVoltage && !supplyWatch.isSteady()) {
      // One more status distinguishes a wrong digit from a real change.
      last = context.watchLoop().await(supplyWatch.status());
    }
    heating = null;
    HeatingEnd end =
        overVoltage
            ? new HeatingEnd(
                last.currentA().orNaN(), last.voltageV().orNaN(), clock.nanos(), timedOut)
            : new HeatingEnd(
                supplyWatch.filteredA(), supplyWatch.filteredV(), clock.nanos(), timedOut);
    double sinceScanS = Clock.toSeconds(end.nanos() - scannedNanos);
    for (HostChannel channel : channels.values()) {
      if (sinceScanS > MAX_AGE_S) {
        channel.discardVoltage();
      }
      channel.endHeating(caseC(channel, monitor), end.currentA(), sinceScanS);
    }
    heatingEnd = end;
    switchOff(supplyWatch);
    timedOut |= phase(end.nanos() + Clock.toNanos(settings.offS()), false, monitor);
    return Optional.of(finish(end, Optional.of(monitor), timedOut));
  }

  @Override
  public Optional<CycleMeasurement> recoverCycle() {
    heating = null;
    return Optional.ofNullable(heatingEnd)
        .map(end -> finish(end, Optional.empty(), end.timedOut()));
  }

  @Override
  public void readOut(ReadoutPlan plan, List<ReadoutBuilder> readouts, SafetyMonitor monitor) {
    if (plan.coldResistance().isPresent()) {
      double currentA = plan.coldResistance().get().currentA();
      SupplyWatch supplyWatch = monitor.supply(supply);
      supplyWatch.set(currentA, Cycling.of(group).voltageLimitV());
      closeSwitches(monitor);
      new ColdResistance(
              group, context.watchLoop(), supplyWatch, () -> context.watchLoop().await(scanVolts()))
          .take(readouts, currentA, RAMP_S);
      switchOff(supplyWatch);
    }
  }

  /** The switches move only while the supply is off, so they see neither its inrush nor an arc. */
  private void closeSwitches(SafetyMonitor monitor) {
    monitor
        .relays()
        .filter(relays -> relays.wiring().hasBypass())
        .ifPresent(relays -> relays.bypass(context.bypassedPositions(group)));
    if (context.bench().gpio().isPresent()) {
      Gpio gpio = context.bench().gpio().get();
      gpio.setFan(false);
      gpio.bypass(context.bypassedPositions(group));
      gpio.switchOn();
      context.watchLoop().sleep(RELAY_S);
    }
  }

  private void switchOff(SupplyWatch supplyWatch) {
    supplyWatch.switchOff();
    if (context.bench().gpio().isPresent()) {
      Gpio gpio = context.bench().gpio().get();
      gpio.switchOff();
      gpio.setFan(true);
    }
  }

  private Pending<List<Reading>> scanVolts() {
    double gain = context.setup().rig().fixture().voltageGain();
    return voltmeter
        .scan(context.voltageChannels(group))
        .map(
            readings ->
                readings.stream().map(reading -> reading.map(volts -> volts / gain)).toList());
  }

  private CycleMeasurement finish(
      HeatingEnd end, Optional<SafetyMonitor> cooled, boolean timedOut) {
    heatingEnd = null;
    cooledNanos = clock.nanos();
    double cooledS = Clock.toSeconds(cooledNanos - end.nanos());
    List<CycleMeasurement.Channel> measured = new ArrayList<>();
    for (HostChannel channel : channels.values()) {
      OptionalDouble coldC =
          cooled.stream().mapToDouble(monitor -> caseC(channel, monitor)).findFirst();
      measured.add(channel.finish(coldC, end.currentA(), cooledS));
    }
    CycleSettings actual =
        Cycling.of(group).between().isEmpty()
            ? settings
            : settings.withTimes(
                Clock.toSeconds(end.nanos() - heatedFromNanos),
                Math.min(cooledS, settings.offS()),
                timedOut);
    return new CycleMeasurement(actual, overVoltage, end.currentA(), end.stringV(), measured);
  }

  /** Waits through the heating or cooling. True if it timed out before its temperature. */
  private boolean phase(long endNanos, boolean hot, SafetyMonitor monitor) {
    BooleanSupplier reached = () -> isReached(hot, monitor);
    // A coarse voltmeter may repeat under load, so only the cooling shows that it is frozen.
    double coldEveryS = voltmeter.isCoarse() ? SCAN_EVERY_S : Double.POSITIVE_INFINITY;
    scanUntil(endNanos - Clock.toNanos(FAST_SCAN_S), hot ? SCAN_EVERY_S : coldEveryS, reached);
    monitor.temperatures().readContinuously(true);
    scanUntil(endNanos, hot ? 0 : coldEveryS, reached);
    monitor.temperatures().readContinuously(false);
    if (!hot) {
      Objects.requireNonNull(scan).setInterval(Double.POSITIVE_INFINITY);
    }
    return Cycling.of(group).between().isPresent() && !overVoltage && !reached.getAsBoolean();
  }

  /** A sensor without a fresh reading ends the heating, which must not continue unwatched. */
  private boolean isReached(boolean hot, SafetyMonitor monitor) {
    Optional<Cycling.Between> ends = Cycling.of(group).between();
    if (ends.isEmpty()) {
      return false;
    }
    double hottestC =
        context.recorder().progress().active(group).stream()
            .mapToDouble(device -> caseC(channel(device), monitor))
            .max()
            .orElseThrow();
    return hot ? !(hottestC < ends.get().hotC()) : hottestC <= ends.get().coldC();
  }

  private void scanUntil(long untilNanos, double scanEveryS, BooleanSupplier reached) {
    Objects.requireNonNull(scan).setInterval(scanEveryS);
    context.watchLoop().sleepUntil(untilNanos, () -> overVoltage || reached.getAsBoolean());
  }

  private void takeVoltages(List<Reading> readings) {
    if (heatingEnd != null
        && !scanBeganHot
        && Clock.toSeconds(clock.nanos() - heatingEnd.nanos()) > RAMP_S) {
      takeColdVoltages(readings);
    }
    SafetyMonitor monitor = heating;
    if (monitor == null || !scanBeganHot || overVoltage) {
      return;
    }
    double seconds = Clock.toSeconds(clock.nanos() - scannedNanos);
    scannedNanos = clock.nanos();
    for (int i = 0; i < readings.size(); i++) {
      Campaign.Device device = group.devices().get(i);
      HostChannel channel = channel(device);
      monitor.flightRecorder().record(device.name() + " V_on", Dimension.VOLTAGE, readings.get(i));
      double limitV = group.limits().deviceVoltageV();
      channel.heat(scannedNanos, readings.get(i).orNaN(), limitV, settings.currentA(), seconds);
      overVoltage |= channel.vOnV() > limitV;
    }
    boolean noVoltage =
        channels.values().stream().allMatch(channel -> Diagnosis.isNearZero(channel.vOnV(), group));
    if (noVoltage
        && !monitor.supply(supply).isFlowing()
        && Clock.toSeconds(scannedNanos - heatedFromNanos) > RAMP_S) {
      throw BenchFault.hold(
          "no current flows through the string: check the load cables and the supply");
    }
    // A high voltage may be an open device, with no current and no heat. Diagnosis decides that.
    if (!overVoltage) {
      channels.forEach((device, channel) -> checkJunction(device, channel, monitor));
    }
  }

  private void checkJunction(Campaign.Device device, HostChannel channel, SafetyMonitor monitor) {
    double junctionC = channel.junctionC(caseC(channel, monitor));
    double limitC = group.limits().junctionC();
    if (junctionC > limitC) {
      String what = "T_j of " + device.name();
      BenchFault trip =
          BenchFault.overLimit(what, Dimension.TEMPERATURE, junctionC, limitC)
              .causedBy(List.of(device.name()));
      throw channel.isChecked() ? trip : trip.confirmedBy(Confirmation.byRecurrence(what));
    }
  }

  private void takeColdVoltages(List<Reading> readings) {
    for (int i = 0; i < readings.size(); i++) {
      if (!Diagnosis.isNearZero(readings.get(i).orNaN(), group)) {
        channel(group.devices().get(i)).cool(readings.get(i).orNaN());
      }
    }
  }

  /** Holds the run early in a long heating if a sensor has come off its case. */
  private void checkRise(SafetyMonitor monitor) {
    for (Campaign.Device device : context.recorder().progress().active(group)) {
      HostChannel channel = channel(device);
      if (!overVoltage
          && !Diagnosis.isNearZero(channel.vOnV(), group)
          && channel.isStillCold(caseC(channel, monitor))) {
        throw BenchFault.hold(
            "%s of heating has not raised the sensor %s"
                .formatted(Dimension.TIME.format(RISE_WITHIN_S), channel.caseSensor()));
      }
    }
  }

  private HostChannel channel(Campaign.Device device) {
    return Objects.requireNonNull(channels.get(device));
  }

  private static double caseC(HostChannel channel, SafetyMonitor monitor) {
    return monitor.temperatures().celsius(channel.caseSensor(), MAX_AGE_S).orNaN();
  }
}
