package io.wearbench.campaign.settings;

import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.cycling.Cycling;
import io.wearbench.campaign.cycling.CyclingReader;
import io.wearbench.campaign.program.Program;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Optional;

/** Reads a campaign file, and holds its sections against each other. */
final class CampaignReader {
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
        program ? Campaign.Part.assembly(partKeys.get("number").name()) : PartReader.read(partKeys);
    Section calibration = top.optionalSection("calibration");
    Optional<CalibrationFile> measured =
        calibration.find("file").flatMap(key -> CalibrationReader.file(key, sources, problems));
    List<GroupReader.Read> read =
        new GroupReader(top, kind, partKeys, part, rig)
            .read(new DeviceReader(top, partKeys, measured, sources, rig.map(Rig::fixture)));
    List<Group> groups = read.stream().map(GroupReader.Read::group).toList();
    List<RigCheck> places = read.stream().flatMap(each -> each.place().stream()).toList();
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
      groups.forEach(group -> new NewDeviceCheck(group).check(criterion, key));
      checkMeasured(criterion.metric(), key, groups.get(0).stress(), readout);
    }
    measured.ifPresent(
        file ->
            groups.forEach(
                group -> CalibrationReader.checkSensing(file, group, calibration.at("file"))));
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
        CalibrationReader.plan(calibration, part, places));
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
    Optional<Signal> signal = chosen.get().among(Signal.INDICATORS);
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
}
