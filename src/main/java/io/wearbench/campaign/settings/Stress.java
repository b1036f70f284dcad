package io.wearbench.campaign.settings;

import io.wearbench.base.input.Value;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.GateDrive;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.RunContext;
import io.wearbench.campaign.StressRunner;
import io.wearbench.data.records.Metric;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One group's stress, with its settings. Implement it as a record, because an amendment compares
 * two of them. Everything that protects the bench is abstract, so that no kind gets another's
 * limits. Each default says that the stress lacks something.
 */
public interface Stress {
  /** Words for messages, such as "gate stress". */
  String name();

  Plate plate();

  /** The settings that a model may use as factors, by names that end in their unit. */
  Map<String, Double> factors();

  /** Whether ages and lives are seconds of stress, and not cycles. */
  boolean agesInSeconds();

  /** The longest that one cycle takes, or infinity if the stress has no cycles. */
  double periodS();

  /** Whether a device that has ended stays under stress until it is bypassed or bridged. */
  boolean isInSeries();

  /** What the {@code stop} section may set a limit for. */
  List<? extends Metric> metrics();

  /** Reads the hard limits, and gives each one that the file omits its default. */
  Campaign.Limits readLimits(GroupKeys source);

  /** See {@link RigUse.StringUse#leastCurrentA}. */
  double leastCurrentA(Campaign.Part part);

  /** The lines that {@code check} prints under "Plan". */
  List<String> describe(Group group, Rig rig);

  /** The lines that {@code check} prints under "Protection". */
  List<String> describeLimits(Group group, Rig rig);

  StressRunner runner(RunContext context, Group group);

  default double hottestC() {
    return plate().hottestC();
  }

  default boolean hasCycles() {
    return true;
  }

  /** Whether each cycle is stored with a sample of each device. A run-in and minima need that. */
  default boolean recordsCycles() {
    return false;
  }

  /** The number of cycles from one complete sample of a device to its next. */
  default int cyclesPerReading(Group group, Rig rig) {
    return 1;
  }

  /** Whether V_th is expected to fall. */
  default boolean lowersThreshold() {
    return false;
  }

  /** The stop criteria that apply unless the file gives others for the same metric. */
  default List<Criterion> defaultCriteria() {
    return List.of();
  }

  /** Checks the settings against the part, the rig and the campaign's other groups. */
  default void check(Group group, GroupKeys source, List<Group> allGroups) {}

  /** Reports a fault at {@code key} if this stress cannot meet or measure the criterion. */
  default void checkCriterion(Group group, Criterion criterion, Value key) {}

  /** Present if the stress heats the devices, and their temperature can be predicted. */
  default Optional<PredictedHeating> predictHeating(Group group) {
    return Optional.empty();
  }

  /** Settings that are allowed, but that are more often a mistake than a choice. */
  default List<String> warnings(Group group, Setup setup) {
    return List.of();
  }

  /** How the stress differs from an AQG 324-style test, for the report. */
  default List<String> deviations() {
    return List.of();
  }

  /** Every setting that the runner gives the supply, the first one first. Only checks read this. */
  default List<HeatingSupply.Setting> supplySettings() {
    return List.of();
  }

  /** Present if the stress heats the devices with pulses of load current. */
  default Optional<LoadPulse> loadPulse() {
    return Optional.empty();
  }

  /** Present if the stress is a waveform or a bias on the gates. */
  default Optional<GateDrive.Wave> gateWave() {
    return Optional.empty();
  }

  /** Present if the devices are converters, with the output voltage of a healthy converter. */
  default OptionalDouble outputV() {
    return OptionalDouble.empty();
  }

  default Optional<Board.Sensing> diodeSensing() {
    return loadPulse().flatMap(LoadPulse::sensing);
  }
}
