package io.wearbench.campaign.cycling;

import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.BoardRecord;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.safety.CurrentRules;
import io.wearbench.bench.safety.DiodeString;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.physics.TurnOffCapture;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Collects the readings of one generator-timed cycle, and turns them into its measurement. */
final class PulseReadings {
  /** The load current stops within this time of the meter's trigger. */
  static final double EDGE_WITHIN_S = 200e-6;

  private final Group group;

  private final Board.Sensing sensing;
  private final CycleSettings settings;
  private final GeneratorPulse pulse;
  private final List<Campaign.Device> heated;
  private final List<Campaign.Device> caught;
  private final Bench bench;

  /** A device is missing here until its meter has been asked, and empty without a trigger. */
  private final Map<Campaign.Device, Optional<TurnOffCapture>> captures = new HashMap<>();

  private final Map<Campaign.Device, Reading> coldV = new HashMap<>();
  private final Map<Campaign.Device, Double> scannedV = new HashMap<>();
  private final Map<Campaign.Device, CycleMeasurement.Channel> evaluated = new HashMap<>();
  private List<Campaign.Device> blocking = List.of();
  private boolean senseFlows = true;

  PulseReadings(
      Group group,
      CycleSettings settings,
      GeneratorPulse pulse,
      List<Campaign.Device> heated,
      List<Campaign.Device> caught,
      Bench bench) {
    this.group = group;
    this.sensing = Cycling.of(group).sensing().orElseThrow();
    this.settings = settings;
    this.pulse = pulse;
    this.heated = heated;
    this.caught = caught;
    this.bench = bench;
  }

  List<Campaign.Device> caught() {
    return caught;
  }

  long endNanos() {
    return pulse.endNanos();
  }

  boolean hasCurrent() {
    return CurrentRules.of(group).flows(pulse.supplyA());
  }

  /** Whether the current flowed to the end of the pulse. */
  boolean hasHeated() {
    return hasCurrent() && !pulse.wasCutShort();
  }

  void setCapture(Campaign.Device device, Optional<TurnOffCapture> capture) {
    captures.put(device, capture);
    evaluated.remove(device);
  }

  void setCold(Campaign.Device device, Reading diodeV) {
    coldV.put(device, diodeV);
    evaluated.remove(device);
  }

  void loseSenseCurrent() {
    senseFlows = false;
    evaluated.clear();
  }

  /** Takes the scanned voltages of each meter whose caught device shows an ordinary pulse. */
  void addScans(ScanCorrection correction) {
    for (Campaign.Device own : caught) {
      Optional<ScanCorrection.Rise> rise =
          isValid(own) ? pulse.rise(own, caughtChannel(own).vOnV()) : Optional.empty();
      if (rise.isPresent() && correction.learn(own, rise.get())) {
        heated.stream()
            .filter(device -> bench.digitiserAt(own.position()).reads(device.position()))
            .forEach(device -> addScan(device, correction));
      }
    }
  }

  private void addScan(Campaign.Device device, ScanCorrection correction) {
    Optional<ScanCorrection.Scanned> reading = pulse.scanned(device);
    if (reading.isPresent()) {
      correction.atEndV(device, reading.get()).ifPresent(vOnV -> scannedV.put(device, vOnV));
    }
  }

  void setBlocking(List<Campaign.Device> devices) {
    blocking = devices;
  }

  /** Whether a caught device's readings so far give a temperature. */
  boolean isValid(Campaign.Device device) {
    return !Double.isNaN(caughtChannel(device).junction().maxC());
  }

  /** The captured start of a device's cooling curve. Empty unless it is valid. */
  List<BoardRecord.Point> curve(Campaign.Device device) {
    if (!isValid(device)) {
      return List.of();
    }
    TurnOffCapture capture = captures.getOrDefault(device, Optional.empty()).orElseThrow();
    return Stream.concat(
            window(capture).stream(),
            points(capture.tail(edgeS(capture), sensing.lastS())).stream())
        .toList();
  }

  CycleMeasurement measurement() {
    List<CycleMeasurement.Channel> channels = heated.stream().map(this::channel).toList();
    double currentA = hasCurrent() ? pulse.supplyA() - sensing.currentA() : pulse.supplyA();
    return new CycleMeasurement(
        settings, pulse.wasCutShort(), currentA, pulse.stringV(), channels, blocking);
  }

  private CycleMeasurement.Channel channel(Campaign.Device device) {
    if (caught.contains(device) && !pulse.wasCutShort()) {
      return caughtChannel(device);
    }
    Optional<Double> vOnV =
        pulse.wasCutShort()
            ? pulse.scanned(device).map(ScanCorrection.Scanned::voltageV)
            : Optional.ofNullable(scannedV.get(device));
    return vOnV.map(voltageV -> CycleMeasurement.Channel.scanned(device, voltageV))
        .orElseGet(() -> CycleMeasurement.Channel.unread(device));
  }

  /** A fit takes long enough to matter in a simulation, so it is made again only after a change. */
  private CycleMeasurement.Channel caughtChannel(Campaign.Device device) {
    return evaluated.computeIfAbsent(device, this::evaluate);
  }

  private CycleMeasurement.Channel evaluate(Campaign.Device device) {
    Optional<TurnOffCapture> capture = captures.get(device);
    if (capture == null) {
      return CycleMeasurement.Channel.unread(device);
    }
    if (capture.isEmpty()) {
      return failed(
          device, Double.NaN, bench.digitiserAt(device.position()).name() + " was not triggered");
    }
    double vOnV = capture.get().beforeV();
    if (!senseFlows) {
      return failed(device, Double.NaN, "the sense current does not flow");
    }
    boolean hasDiode = -capture.get().afterV() > DiodeString.MIN_DIODE_V;
    if (!hasDiode) {
      return failed(device, vOnV, "its diode cannot be read");
    }
    // A device that shows its diode is not shorted, so it must have had a voltage under load.
    if (Diagnosis.isNearZero(vOnV, group) || !(Math.abs(edgeS(capture.get())) <= EDGE_WITHIN_S)) {
      return failed(device, Double.NaN, "its voltage does not fall when its meter is triggered");
    }
    CycleMeasurement.Junction junction =
        DiodeThermometer.read(
            window(capture.get()),
            Optional.ofNullable(coldV.get(device)),
            device.calibration().orElseThrow(),
            sensing.currentA());
    return new CycleMeasurement.Channel(device, vOnV, Double.NaN, Double.NaN, junction);
  }

  private static CycleMeasurement.Channel failed(
      Campaign.Device device, double vOnV, String problem) {
    return new CycleMeasurement.Channel(
        device, vOnV, Double.NaN, Double.NaN, CycleMeasurement.Junction.invalid(problem, true));
  }

  /** Time counts from the fall of the device's voltage, which includes the load switch's delay. */
  private static double edgeS(TurnOffCapture capture) {
    return capture.edgeS(capture.beforeV() / 2);
  }

  private List<BoardRecord.Point> window(TurnOffCapture capture) {
    return points(capture.window(edgeS(capture), sensing.firstS(), sensing.lastS()));
  }

  private static List<BoardRecord.Point> points(List<TurnOffCapture.Point> samples) {
    return samples.stream()
        .map(sample -> new BoardRecord.Point(sample.delayS(), Reading.of(sample.diodeV())))
        .toList();
  }
}
