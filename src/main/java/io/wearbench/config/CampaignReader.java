package io.wearbench.config;

import io.wearbench.input.BadInputException;
import io.wearbench.input.Dimension;
import io.wearbench.input.Problems;
import io.wearbench.input.Section;
import io.wearbench.input.TextFile;
import io.wearbench.input.Value;
import io.wearbench.input.YamlFile;
import io.wearbench.records.Metric;
import io.wearbench.records.ModelKind;
import io.wearbench.records.Signal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a campaign file, and holds its sections against each other. */
final class CampaignReader {
  private static final int CALIBRATION_STEPS = 4;

  private CampaignReader() {}

  static Campaign read(
      SetupReader.Sources sources, Section top, Optional<Rig> rig, Problems problems) {
    List<String> kinds =
        GroupReader.KINDS.stream().filter(key -> top.find(key).isPresent()).toList();
    String kind = kinds.isEmpty() ? "cycling" : kinds.get(0);
    kinds.stream()
        .skip(1)
        .forEach(
            extra ->
                top.at(extra)
                    .fault("the campaign has '" + kind + "' already", "Make a campaign of each"));
    boolean program = kind.equals("program");
    Section partKeys = top.get("part").section();
    Campaign.Part part =
        program
            ? Campaign.Part.assembly(partKeys.get("number").name())
            : DeviceReader.part(partKeys);
    Section calibration = top.optionalSection("calibration");
    Optional<CalibrationFile> measured =
        calibration.find("file").flatMap(key -> calibrationFile(key, sources, problems));
    List<GroupReader.Read> read =
        new GroupReader(top, kind, partKeys, part, rig)
            .read(new DeviceReader(top, partKeys, measured, sources, rig.map(Rig::fixture)));
    List<Group> groups = read.stream().map(GroupReader.Read::group).toList();
    List<Place> places = read.stream().flatMap(each -> each.place().stream()).toList();
    boolean preset =
        groups.stream()
            .anyMatch(
                group -> group.stress() instanceof Cycling cycling && cycling.preset().isPresent());
    Section stopKeys = (preset ? top.at("stop") : top.get("stop")).section();
    Campaign.Stop stop = CriteriaReader.stop(stopKeys, top.find("stop"), groups, preset);
    Optional<ReadoutPlan> readout =
        program
            ? Optional.empty()
            : top.find("readout")
                .map(key -> new ReadoutReader(key.section(), key, part, groups, places).read());
    for (Criterion criterion : stop.criteria()) {
      Value key = stopKeys.at(criterion.metric().key());
      read.forEach(each -> each.check().ifPresent(check -> check.criterion(criterion, key)));
      groups.forEach(group -> new NewDevice(group).check(criterion, key));
      checkMeasured(criterion.metric(), key, groups.get(0).stress(), readout);
    }
    measured.ifPresent(
        file -> groups.forEach(group -> checkSensing(file, group, calibration.at("file"))));
    boolean cycling = kind.equals("cycling");
    Section runIn = cycling ? top.optionalSection("run_in") : top.none();
    Section forecast = program ? top.none() : top.optionalSection("forecast");
    return new Campaign(
        sources.campaign(),
        measured,
        top.get("name").name(),
        part,
        groups,
        new Campaign.RunIn(
            runIn.find("skip").map(v -> v.integer(0, 1_000_000)).orElse(10),
            runIn.find("average").map(v -> v.integer(1, 10_000)).orElse(10)),
        stop,
        cycling ? CriteriaReader.minima(top.optionalSection("minimum")) : List.of(),
        readout,
        indicator(forecast, stop, stopKeys),
        forecast
            .find("model")
            .flatMap(v -> v.oneOf(ModelKind.labels()))
            .flatMap(ModelKind::of)
            .orElse(ModelKind.AUTO),
        forecast
            .find("history")
            .map(
                v ->
                    v.items().stream()
                        .map(Value::text)
                        .filter(name -> !name.equalsIgnoreCase("none"))
                        .toList()),
        forecast.find("every").map(v -> v.whole(1, Integer.MAX_VALUE)).orElse(100L),
        recovery(top.optionalSection("recovery")),
        calibrating(calibration, part, places));
  }

  /** One that is about to be measured need not be there yet. */
  private static Optional<CalibrationFile> calibrationFile(
      Value key, SetupReader.Sources sources, Problems problems) {
    try {
      return sources
          .calibration()
          .or(
              () ->
                  key.parse(text -> SetupReader.beside(Path.of(sources.campaign().name()), text))
                      .filter(
                          path -> {
                            if (!sources.calibrating() && !Files.exists(path)) {
                              key.fault(
                                  "there is no file " + path,
                                  "Measure it with 'calibrate', or give its path relative to this"
                                      + " file");
                            }
                            return Files.exists(path);
                          })
                      .map(path -> TextFile.read(path, YamlFile.MAX_MEGABYTES)))
          .map(file -> CalibrationFile.read(file, problems));
    } catch (BadInputException e) {
      problems.add(e);
      return Optional.empty();
    }
  }

  private static void checkSensing(CalibrationFile file, Group group, Value key) {
    if (group.stress() instanceof Cycling cycling) {
      cycling
          .sensing()
          .filter(
              sensing ->
                  Math.abs(sensing.currentA() / file.senseA() - 1) > 1e-3
                      || Math.abs(sensing.gateOffV() - file.gateOffV()) > 0.01)
          .ifPresent(
              sensing ->
                  key.fault(
                      "it was measured at "
                          + Dimension.CURRENT.format(file.senseA())
                          + " and "
                          + Dimension.VOLTAGE.format(file.gateOffV())
                          + ", and holds for no other",
                      "Use those as 'sense_current' and 'gate_off', or remove this line and"
                          + " calibrate again"));
    }
  }

  private static void checkMeasured(
      Metric metric, Value key, Stress stress, Optional<ReadoutPlan> readout) {
    if (stress instanceof Program program
        && program.all(Program.Measure.class).noneMatch(step -> step.signals().contains(metric))) {
      key.fault(metric.label() + " is never read", "Add a step '- measure: " + metric.key() + "'");
    } else if (metric instanceof Signal signal
        && Signal.PARAMETERS.contains(signal)
        && readout.filter(plan -> plan.parameters().contains(signal)).isEmpty()) {
      key.fault(
          metric.label() + " is never read",
          readout.isEmpty() ? "Add a 'readout' section" : "Add it to the 'readout' section");
    }
  }

  private static Optional<Signal> indicator(
      Section forecast, Campaign.Stop stop, Section stopKeys) {
    List<Signal> usable =
        Signal.INDICATORS.stream()
            .filter(
                signal ->
                    stop.criteria().stream()
                        .anyMatch(criterion -> criterion.metric().equals(signal)))
            .toList();
    Optional<Value> chosen = forecast.find("indicator");
    if (chosen.isEmpty()) {
      return usable.stream().findFirst();
    }
    Optional<Signal> signal =
        chosen
            .get()
            .oneOf(Signal.INDICATORS.stream().map(Signal::key).toList())
            .map(key -> Signal.valueOf(key.toUpperCase(Locale.ROOT)));
    if (signal.isPresent()
        && !usable.contains(signal.get())
        && stopKeys.find(signal.get().key()).isEmpty()) {
      chosen
          .get()
          .fault(
              "there is no limit to forecast against",
              "Add '" + signal.get().key() + "' under 'stop'");
    }
    return signal;
  }

  private static Campaign.Recovery recovery(Section section) {
    return new Campaign.Recovery(
        section.find("attempts").map(v -> v.integer(0, 10_000)).orElse(30),
        section.find("longest_wait").map(v -> v.quantity(Dimension.TIME, 1, 3600)).orElse(60.0),
        section
            .find("settle")
            .map(v -> v.quantity(Dimension.TIME, 0, CyclingReader.LONGEST_PHASE_S))
            .orElse(30.0),
        section.find("marked_cycles").map(v -> v.integer(1, 10_000)).orElse(5));
  }

  /**
   * By default from 20 °C to 80 °C, which water bears, or as near to that as the sensors' hard
   * limits allow.
   */
  private static Campaign.Calibrating calibrating(
      Section section, Campaign.Part part, List<Place> places) {
    double ceilingC =
        places.stream()
            .flatMap(place -> place.rig().sensor(place.string().reference()).stream())
            .mapToDouble(Rig.Sensor::maxC)
            .reduce(part.maxJunctionC(), Math::min);
    double topC = Math.min(80, ceilingC - 5);
    List<Double> stepsC =
        section
            .find("temperatures")
            .map(
                key -> {
                  List<Double> typedC = key.items().stream().map(Plate::celsius).toList();
                  DoubleSummaryStatistics span =
                      typedC.stream().mapToDouble(Double::doubleValue).summaryStatistics();
                  if (typedC.stream().distinct().count() < 3
                      || span.getMax() - span.getMin() < Campaign.Calibrating.LEAST_SPAN_K) {
                    key.fault(
                        "these cannot show whether a line fits",
                        "List three or more, over at least 20 K");
                  }
                  Bounds.atMost(
                      key,
                      Dimension.TEMPERATURE,
                      span.getMax(),
                      ceilingC - 1,
                      "what the part and the plate's sensor allow");
                  return typedC;
                })
            .orElseGet(
                () ->
                    IntStream.range(0, CALIBRATION_STEPS)
                        .mapToObj(
                            step -> Math.rint(20 + step * (topC - 20) / (CALIBRATION_STEPS - 1)))
                        .toList());
    return new Campaign.Calibrating(
        stepsC,
        section.find("soak").map(v -> v.quantity(Dimension.TIME, 10, 86_400)).orElse(120.0),
        section
            .find("settled_within")
            .map(v -> v.quantity(Dimension.TEMPERATURE_DIFFERENCE, 0.05, 5))
            .orElse(0.1),
        section
            .find("max_residual")
            .map(v -> v.quantity(Dimension.TEMPERATURE_DIFFERENCE, 0.01, 10))
            .orElse(0.5));
  }
}
