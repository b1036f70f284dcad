package io.wearbench.campaign.cycling;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.BoardRecord;
import io.wearbench.bench.instrument.Digitiser;
import io.wearbench.bench.instrument.Generator;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.safety.BenchFault;
import io.wearbench.bench.safety.Confirmation;
import io.wearbench.bench.safety.CurrentRules;
import io.wearbench.bench.safety.DiodeString;
import io.wearbench.bench.safety.SafetyMonitor;
import io.wearbench.bench.safety.SupplyWatch;
import io.wearbench.bench.safety.TriggerProof;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.progress.RunProgress;
import io.wearbench.campaign.readout.ReadoutBuilder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.ReadoutPlan;
import io.wearbench.campaign.settings.SenseCurrent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A function generator times each pulse, and each digitiser catches one device as the pulse ends.
 * The controller times the cooling.
 */
final class GeneratorTiming implements CycleTiming {

  /**
   * The start of a cooling curve is captured for this long, and the rest is read point by point.
   */
  private static final double CURVE_CAPTURE_S = 0.05;

  private static final double CURVE_RATIO = 1.03;

  /** An open device takes the sense source's whole voltage, which is above any diode's. */
  private static final double BLOCKING_FACTOR = 1.1;

  private final RunContext context;
  private final Group group;
  private final Cycling cycling;
  private final Board.Sensing sensing;
  private final HeatingSupply supply;
  private final DiodeString diodes;
  private final BypassProof bypass;
  private final Turns turns;
  private final ScanCorrection scanCorrection = new ScanCorrection();
  private final Clock clock;

  /** The devices that the relays were last seen to leave in the string. */
  private List<Campaign.Device> routed = List.of();

  private boolean triggerProved;
  private long cycle;
  private CycleSettings settings;

  /** The readings so far of a pulse whose heating is over. */
  private @Nullable PulseReadings readings;

  GeneratorTiming(RunContext context, Group group) {
    this.context = context;
    this.group = group;
    this.cycling = Cycling.of(group);
    this.sensing = cycling.sensing().orElseThrow();
    this.supply = context.bench().string(group).supply().orElseThrow();
    this.diodes =
        new SenseCurrent(group, context.setup().rig()).diodes(context.bench(), context.watchLoop());
    this.bypass = new BypassProof(context, group, diodes);
    this.turns = new Turns(context.bench());
    this.clock = context.clock();
    this.settings = CycleSettings.of(cycling);
  }

  @Override
  public String tjMethod() {
    return DiodeThermometer.METHOD;
  }

  @Override
  public void configure() {
    routed = List.of();
  }

  @Override
  public List<PollTask> watches() {
    return List.of();
  }

  @Override
  public void checkCold(List<Campaign.Device> fresh, SafetyMonitor monitor) {
    if (!fresh.isEmpty()) {
      RunProgress progress = context.recorder().progress();
      route(
          group.devices().stream().filter(device -> !progress.hasEnded(device)).toList(), monitor);
      new ColdDiodes(group, diodes).check(fresh, monitor);
    }
  }

  @Override
  public void prepare(CycleSettings next, SafetyMonitor monitor) {
    prepare(context.recorder().progress().active(group), next, monitor);
  }

  @Override
  public void begin(
      long number, List<Campaign.Device> devices, CycleSettings next, SafetyMonitor monitor) {
    cycle = number;
    settings = next;
    readings = null;
  }

  @Override
  public long dueNanos() {
    return 0;
  }

  @Override
  public boolean isHeating() {
    return true;
  }

  /** Runs the whole cycle, since a generator's bench has only one string. */
  @Override
  public Optional<CycleMeasurement> poll(SafetyMonitor monitor) {
    List<Campaign.Device> caught = turns.next(cycle, routed);
    PulseReadings pulse = heat(settings, caught, sensing.lastS(), monitor);
    if (pulse.hasHeated()) {
      pulse.addScans(scanCorrection);
      // A card still reports a closed relay when its contactor has dropped out.
      if (!bypass.stillHolds(routed, cycle)) {
        routed = List.of();
      }
      coolDown(pulse, settings.offS(), monitor);
      caught.forEach(device -> turns.done(device, pulse.isValid(device)));
    }
    readings = null;
    return Optional.of(pulse.measurement());
  }

  @Override
  public Optional<CycleMeasurement> recoverCycle() {
    Optional<CycleMeasurement> measurement =
        Optional.ofNullable(readings)
            .filter(PulseReadings::hasHeated)
            .map(PulseReadings::measurement);
    readings = null;
    return measurement;
  }

  @Override
  public void readOut(ReadoutPlan plan, List<ReadoutBuilder> readouts, SafetyMonitor monitor) {
    // The SMU's relays have moved since the bypasses were last checked.
    routed = List.of();
    if (plan.cooling().isEmpty()) {
      return;
    }
    ReadoutPlan.Cooling cooling = plan.cooling().get();
    CycleSettings pulseSettings =
        new CycleSettings(cooling.currentA(), Map.of(), cooling.heatS(), cooling.coolS(), false);
    int unwatchedPulses = 0;
    for (ReadoutBuilder readout : readouts) {
      Campaign.Device device = readout.device();
      prepare(
          context.hasBypass() ? List.of(device) : context.recorder().progress().active(group),
          pulseSettings,
          monitor);
      PulseReadings pulse =
          heat(
              pulseSettings,
              List.of(device),
              Math.max(CURVE_CAPTURE_S, 2 * sensing.lastS()),
              monitor);
      List<BoardRecord.Point> points = new ArrayList<>(pulse.curve(device));
      if (pulse.isValid(device)) {
        points.addAll(followCooling(device, pulse.endNanos(), cooling.coolS()));
      }
      if (pulse.hasHeated()) {
        coolDown(pulse, cooling.coolS(), monitor);
      }
      readings = null;
      context.requests().stepEndsAt(Clock.NEVER);
      new CoolingCurve(group, context.watchLoop()).evaluate(pulse.measurement(), points, readout);
      unwatchedPulses = pulse.hasHeated() && !pulse.isValid(device) ? unwatchedPulses + 1 : 0;
      if (unwatchedPulses > 1) {
        throw BenchFault.hold(
            "two cooling curves in a row give no T_j; check the digitisers and their trigger");
      }
    }
    monitor.supply(supply).switchOff();
  }

  private void route(List<Campaign.Device> heated, SafetyMonitor monitor) {
    if (!heated.equals(routed)) {
      routed = List.of();
      bypass.route(heated, monitor);
      routed = heated;
    }
  }

  private void prepare(List<Campaign.Device> heated, CycleSettings next, SafetyMonitor monitor) {
    route(heated, monitor);
    SupplyWatch supplyWatch = monitor.supply(supply);
    // A generator can lose a setting that it reads back correctly, so each set-up is proved.
    if (!monitor.generator().isSetTo(waveform(next)) || !triggerProved) {

      triggerProved =
          new TriggerProof(
                  monitor.generator(), diodes, sensing.firstS(), context.watchLoop(), clock)
              .run(waveform(next), heated.stream().map(Campaign.Device::position).toList())
              .isPresent();
    }
    // The supply's capacitor discharges into the devices that are left, so fewer devices get a
    // lower limit. The cables and the load switch count as one more device.
    double fraction = (heated.size() + 1.0) / (group.devices().size() + 1);
    supplyWatch.set(cycling.supplyA(next.currentA()), fraction * cycling.voltageLimitV());
    if (!supplyWatch.isOn()) {
      switchSupplyOn(heated, supplyWatch);
    }
  }

  /**
   * With the gates off, a welded load switch passes no current. The supply's voltage then takes the
   * sense current from the diodes, which shows the fault before a pulse can.
   */
  private void switchSupplyOn(List<Campaign.Device> heated, SupplyWatch supplyWatch) {
    Optional<Campaign.Device> witness =
        heated.stream().filter(device -> diodes.showsDiode(device.position())).findFirst();
    supplyWatch.rampUp(context.watchLoop());
    double currentA =
        Reading.median(() -> context.watchLoop().await(supplyWatch.status()).currentA()).orNaN();
    if (CurrentRules.of(group).flows(currentA)) {
      throw BenchFault.switchStaysClosed(currentA);
    }
    if (witness.isPresent() && !diodes.showsDiode(witness.get().position())) {
      throw BenchFault.trip(
              "the supply's voltage reaches "
                  + witness.get().name()
                  + " although the load switch should be open")
          .confirmedBy(Confirmation.byRecurrence("the load switch"));
    }
  }

  private PulseReadings heat(
      CycleSettings next, List<Campaign.Device> caught, double windowS, SafetyMonitor monitor) {
    GeneratorPulse pulse = new GeneratorPulse(context, group, routed, monitor);
    double captureS = windowS + PulseReadings.EDGE_WITHIN_S;
    pulse.run(waveform(next), caught, captureS, next.offS());
    PulseReadings found = new PulseReadings(group, next, pulse, routed, caught, context.bench());
    readings = found;
    if (!found.hasCurrent()) {
      monitor.supply(supply).switchOff();
      monitor.generator().awaitReady();
      found.setBlocking(blockingDevices());
      if (!pulse.wasCutShort()
          && found.measurement().blocking().isEmpty()
          && caught.stream().allMatch(device -> meter(device).isWaiting())) {
        throw BenchFault.hold(monitor.generator().name() + " gave no pulse after its trigger");
      }
    } else if (found.hasHeated()) {
      long capturedNanos = pulse.latestEndNanos() + Clock.toNanos(captureS);
      context.watchLoop().sleepUntil(capturedNanos, () -> false);
      for (Campaign.Device device : caught) {
        boolean triggered =
            TriggerProof.awaitCapture(meter(device), capturedNanos, context.watchLoop(), clock);
        found.setCapture(device, triggered ? Optional.of(meter(device).fetch()) : Optional.empty());
      }
      switchOffIfInvalid(found, monitor);
      if (!diodes.conducts()) {
        found.loseSenseCurrent();
      }
    }
    return found;
  }

  private List<Campaign.Device> blockingDevices() {
    if (diodes.conducts()) {
      return List.of();
    }
    return routed.stream()
        .filter(
            device -> {
              Reading voltageV = diodes.reverseV(device.position());
              return voltageV.equals(Reading.Missing.OVERLOAD)
                  || voltageV.orNaN()
                      > BLOCKING_FACTOR * device.calibration().orElseThrow().voltageV();
            })
        .toList();
  }

  /** Reads the cold diodes at the end of the cooling. */
  private void coolDown(PulseReadings pulse, double offS, SafetyMonitor monitor) {
    context.watchLoop().sleepUntil(pulse.endNanos() + Clock.toNanos(offS), () -> false);
    pulse.caught().forEach(device -> pulse.setCold(device, diodes.reverseV(device.position())));
    switchOffIfInvalid(pulse, monitor);
  }

  /** The fault may be a load switch that has not opened. It is checked before the next pulse. */
  private void switchOffIfInvalid(PulseReadings pulse, SafetyMonitor monitor) {
    if (monitor.supply(supply).isOn() && !pulse.caught().stream().allMatch(pulse::isValid)) {
      monitor.supply(supply).switchOff();
    }
  }

  private List<BoardRecord.Point> followCooling(
      Campaign.Device device, long endNanos, double coolS) {
    List<BoardRecord.Point> points = new ArrayList<>();
    while (clock.nanos() < endNanos + Clock.toNanos(coolS)) {
      long askedNanos = clock.nanos();
      Reading voltageV = diodes.reverseV(device.position());
      double delayS = Clock.toSeconds(askedNanos - endNanos + clock.nanos() - endNanos) / 2;
      points.add(new BoardRecord.Point(delayS, voltageV));
      context
          .watchLoop()
          .sleepUntil(endNanos + Clock.toNanos(Math.min(coolS, CURVE_RATIO * delayS)), () -> false);
    }
    return points;
  }

  private Generator.Pulse waveform(CycleSettings next) {
    return Generator.Pulse.of(
        next.onS(), context.setup().rig().wiring().gateDrivers().orElseThrow(), true);
  }

  private Digitiser meter(Campaign.Device device) {
    return context.bench().digitiserAt(device.position());
  }
}
