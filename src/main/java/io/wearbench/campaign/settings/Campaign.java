package io.wearbench.campaign.settings;

import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.base.input.TextFile;
import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.DeviceLabels;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.PlannedEnd;
import io.wearbench.data.records.Requirement;
import io.wearbench.data.records.Signal;
import io.wearbench.data.series.ChartSettings;
import io.wearbench.physics.DiodeCalibration;
import io.wearbench.physics.FosterNetwork;
import io.wearbench.physics.ResistanceCurve;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The checked contents of a campaign file.
 *
 * @param groups at least one; all have the same kind of stress
 * @param minima lower bounds; a reading below one means a fault in the rig, not wear
 * @param finalLimits what each survivor must meet when it is measured after the test
 */
public record Campaign(
    TextFile source,
    Optional<CalibrationFile> calibrationFile,
    String name,
    Part part,
    List<Group> groups,
    RunIn runIn,
    Stop stop,
    List<Criterion> minima,
    Optional<ReadoutPlan> readout,
    Forecasts forecasts,
    Recovery recovery,
    CalibrationSettings calibrationSettings,
    Optional<Requirement> requirement,
    List<Criterion> finalLimits)
    implements ChartSettings {

  /**
   * The type of device, from its data sheet.
   *
   * @param rDsOnCurve how R_DS(on) grows with temperature, if the file says so
   * @param caseToPlateKPerW the thermal resistance of the mounting, if the file gives it
   * @param foster the thermal network from junction to case
   * @param heatSink the stage from the case to the ambient, if the devices are not on a cold plate
   */
  public record Part(
      String number,
      double rDsOnOhm,
      double vThV,
      double rthJcKPerW,
      Optional<ResistanceCurve> rDsOnCurve,
      OptionalDouble caseToPlateKPerW,
      List<FosterNetwork.Stage> foster,
      Optional<FosterNetwork.Stage> heatSink,
      double maxCurrentA,
      double maxJunctionC,
      double minGateV,
      double maxGateV,
      double maxDrainV) {
    public boolean isTransistor() {
      return !equals(assembly(number));
    }

    /** A part that is not a transistor, so that only its number is known here. */
    public static Part assembly(String number) {
      double none = Double.NaN;
      return new Part(
          number,
          none,
          none,
          none,
          Optional.empty(),
          OptionalDouble.empty(),
          List.of(),
          Optional.empty(),
          none,
          none,
          none,
          none,
          none);
    }
  }

  /**
   * One device under test.
   *
   * @param joinsAfter the number of cycles that its group does before it joins
   * @param lastCycle the last cycle of its measured path, if a table is replayed
   */
  public record Device(
      String name,
      int position,
      Optional<DiodeCalibration> calibration,
      long joinsAfter,
      long lastCycle,
      DeviceLabels labels) {}

  /** The baseline is the mean of {@code average} cycles after the first {@code skip}. */
  public record RunIn(int skip, int average) {}

  /** A criterion ends a device when {@code confirm} readings in a row meet it. */
  public record Stop(
      List<Criterion> criteria, int confirm, OptionalLong cycles, OptionalDouble timeS) {
    /** The limit that a metric meets first as it rises, or as it falls. */
    public OptionalDouble nearest(Metric metric, @Nullable Double baseline, boolean upper) {
      DoubleStream limits =
          criteria.stream()
              .filter(
                  criterion ->
                      criterion.metric().key().equals(metric.key()) && criterion.upper() == upper)
              .flatMapToDouble(criterion -> criterion.limit(baseline).stream());
      return upper ? limits.min() : limits.max();
    }

    public PlannedEnd planned() {
      return new PlannedEnd(
          cycles.isPresent() ? cycles.getAsLong() : null,
          timeS.isPresent() ? timeS.getAsDouble() : null);
    }
  }

  /**
   * What is forecast, and how.
   *
   * @param indicators the signals to forecast, with the main one first; none if no criterion suits
   * @param everyCriterion false if the campaign names one indicator
   * @param expectedLife in {@link Campaign#forecastUnit}
   * @param history the folders of earlier runs, as typed; empty means the folder that holds this
   *     run
   */
  public record Forecasts(
      List<Signal> indicators,
      boolean everyCriterion,
      OptionalDouble expectedLife,
      ModelKind model,
      Optional<List<String>> history,
      long everyCycles) {
    public Optional<Signal> mainIndicator() {
      return indicators.stream().findFirst();
    }
  }

  /** Hard limits: passing one trips the bench. */
  public record Limits(double currentA, double deviceVoltageV, double junctionC) {}

  /**
   * How a hold ends.
   *
   * @param longestWaitS the wait between attempts doubles from 1 s up to this
   * @param markedCycles how many cycles after a hold are marked
   */
  public record Recovery(int attempts, double longestWaitS, double settleS, int markedCycles) {}

  /**
   * How {@code calibrate} works.
   *
   * @param settledK a step has settled when no temperature moves this much in {@code soakS}
   */
  public record CalibrationSettings(
      List<Double> temperaturesC, double soakS, double settledK, double maxResidualK) {
    public static final double MIN_SPAN_K = 20;
  }

  public List<Device> devices() {
    return groups.stream().flatMap(group -> group.devices().stream()).toList();
  }

  public List<String> deviceNames() {
    return devices().stream().map(Device::name).toList();
  }

  /** The first group's stress, which shows the kind of test. */
  public Stress stress() {
    return groups.get(0).stress();
  }

  public Optional<Group> group(String groupName) {
    return groups.stream().filter(group -> group.name().equals(groupName)).findFirst();
  }

  /** The requirement as a run records it. Groups with the same stress are one condition. */
  public Optional<Acceptance> acceptance(long epochMs) {
    Map<Object, List<Group>> byStress =
        groups.stream()
            .collect(
                Collectors.groupingBy(Group::conditions, LinkedHashMap::new, Collectors.toList()));
    List<Acceptance.Condition> conditions =
        byStress.values().stream()
            .map(
                alike ->
                    new Acceptance.Condition(
                        alike.stream().map(Group::name).toList(),
                        alike.stream()
                            .flatMap(group -> group.devices().stream())
                            .map(Device::name)
                            .toList()))
            .toList();
    return requirement.map(
        life ->
            new Acceptance(
                epochMs,
                life,
                parametersWith(criterion -> true),
                parametersWith(criterion -> criterion.kind() != Criterion.Kind.ABSOLUTE),
                conditions,
                !finalLimits.isEmpty()));
  }

  private List<Signal> parametersWith(Predicate<Criterion> test) {
    return Signal.PARAMETERS.stream()
        .filter(
            parameter ->
                stop.criteria().stream()
                    .filter(test)
                    .anyMatch(each -> each.metric().equals(parameter)))
        .toList();
  }

  public String forecastUnit() {
    return stress().agesInSeconds() ? ForecastMade.SECONDS : ForecastMade.CYCLES;
  }

  /** A signal's nearest stop limit. Of two sides, the side to which the signal should drift. */
  public OptionalDouble limit(Signal signal, @Nullable Double baseline, Stress stress) {
    OptionalDouble above = stop.nearest(signal, baseline, true);
    OptionalDouble below = stop.nearest(signal, baseline, false);
    return above.isEmpty() || (stress.lowersThreshold() && below.isPresent()) ? below : above;
  }

  /**
   * Applies this campaign's limit to an earlier device, on the side of that device's own limit. A
   * device that was past the limit when it was new gets none.
   */
  public DevicePath applyStopLimit(DevicePath path) {
    Signal signal = Objects.requireNonNull(path.indicator());
    double baseline = path.baseline();
    boolean pastLimit =
        stop.nearest(signal, baseline, true).orElse(Double.POSITIVE_INFINITY) <= baseline
            || stop.nearest(signal, baseline, false).orElse(Double.NEGATIVE_INFINITY) >= baseline;
    return path.withLimit(
        groups.stream()
            .flatMapToDouble(group -> limit(signal, baseline, group.stress()).stream())
            .filter(limit -> !pastLimit && (limit - baseline) * (path.stopLimit() - baseline) >= 0)
            .findFirst()
            .orElse(baseline));
  }

  /** The folders of the earlier runs from which forecasts learn, if the file names any. */
  public Optional<List<Path>> historyFolders() {
    return forecasts.history.map(
        names ->
            names.stream()
                .map(name -> TextFile.resolveSibling(Path.of(source.name()), name))
                .toList());
  }

  @Override
  public List<? extends Metric> metrics() {
    return stress().metrics();
  }

  @Override
  public OptionalDouble stopLimit(Metric metric, @Nullable Double baseline, boolean upper) {
    return stop.nearest(metric, baseline, upper);
  }
}
