package io.wearbench.campaign.settings;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.rig.Rig;
import io.wearbench.data.records.Metric;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Optional;

/** Reads a campaign file, and checks its sections against each other. */
final class CampaignReader {
  private CampaignReader() {}

  static Campaign read(
      SetupReader.Sources sources, Section top, Optional<Rig> rig, Problems problems) {
    StressKind kind = kind(top);
    Section partKeys = top.get("part").section();
    Campaign.Part part = kind.readPart(partKeys);
    Section calibration = top.optionalSection("calibration");
    Optional<CalibrationFile> measured =
        calibration.find("file").flatMap(key -> CalibrationReader.file(key, sources, problems));
    List<GroupReader.Read> read =
        new GroupReader(top, kind, partKeys, part, rig)
            .read(new DeviceReader(top, partKeys, measured, sources, rig.map(Rig::fixture)));
    List<Group> groups = read.stream().map(GroupReader.Read::group).toList();
    List<RigCheck> rigChecks = read.stream().flatMap(each -> each.source().rig().stream()).toList();
    Section stopKeys =
        (CriteriaReader.endsByDefault(groups) ? top.at("stop") : top.get("stop")).section();
    Campaign.Stop stop = CriteriaReader.stop(stopKeys, top.find("stop"), groups);
    Optional<ReadoutPlan> readout =
        !part.isTransistor()
            ? Optional.empty()
            : top.find("readout")
                .map(key -> new ReadoutReader(key.section(), key, part, groups, rigChecks).read());
    for (Criterion criterion : stop.criteria()) {
      Value key = stopKeys.at(criterion.metric().key());
      for (Group group : groups) {
        group.stress().checkCriterion(group, criterion, key);
        NewDeviceCheck.check(criterion, key, signal -> NewDeviceCheck.minWhenNew(signal, part));
      }
      checkMeasured(criterion.metric(), key, readout);
    }
    measured.ifPresent(
        file ->
            groups.forEach(
                group -> CalibrationReader.checkSensing(file, group, calibration.at("file"))));
    boolean cycling = groups.get(0).stress().recordsCycles();
    Section runIn = cycling ? top.optionalSection("run_in") : top.emptySection();
    Section forecast = part.isTransistor() ? top.optionalSection("forecast") : top.emptySection();
    Optional<AcceptanceReader> acceptance =
        top.find("acceptance").map(key -> new AcceptanceReader(key, key.section(), groups));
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
        ForecastReader.read(forecast, stop, stopKeys, groups.get(0).stress()),
        recovery(top.optionalSection("recovery")),
        CalibrationReader.plan(calibration, part, rigChecks),
        acceptance.map(AcceptanceReader::requirement),
        acceptance.map(AcceptanceReader::finalLimits).orElse(List.of()));
  }

  /** If the file names no kind of stress, the first kind's section is reported as missing. */
  private static StressKind kind(Section top) {
    List<StressKind> named =
        StressKind.ALL.stream().filter(kind -> top.find(kind.key()).isPresent()).toList();
    StressKind first = (named.isEmpty() ? StressKind.ALL : named).get(0);
    for (StressKind kind : named) {
      if (!kind.equals(first)) {
        top.at(kind.key())
            .fault(
                "the campaign has '" + first.key() + "' already",
                "Write a separate campaign for each");
      }
    }
    return first;
  }

  private static void checkMeasured(Metric metric, Value key, Optional<ReadoutPlan> readout) {
    if (metric instanceof Signal signal
        && Signal.PARAMETERS.contains(signal)
        && readout.filter(plan -> plan.parameters().contains(signal)).isEmpty()) {
      key.fault(
          metric.label() + " is never read",
          readout.isEmpty() ? "Add a 'readout' section" : "Add it to the 'readout' section");
    }
  }

  private static Campaign.Recovery recovery(Section section) {
    return new Campaign.Recovery(
        section.find("attempts").map(v -> v.integer(0, 10_000)).orElse(30),
        section.find("longest_wait").map(v -> v.quantity(Dimension.TIME, 1, 3600)).orElse(60.0),
        section
            .find("settle")
            .map(v -> v.quantity(Dimension.TIME, 0, Bounds.LONGEST_PHASE_S))
            .orElse(30.0),
        section.find("marked_cycles").map(v -> v.integer(1, 10_000)).orElse(5));
  }
}
