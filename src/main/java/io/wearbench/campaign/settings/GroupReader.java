package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Quantity;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.rig.ResourceClaims;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.cycling.Cycling;
import io.wearbench.campaign.cycling.CyclingCheck;
import io.wearbench.campaign.cycling.CyclingReader;
import io.wearbench.campaign.gate.GateStressReader;
import io.wearbench.campaign.program.Program;
import io.wearbench.campaign.program.ProgramReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads a campaign's {@code groups}, each a layer over its stress section. Without any, there is
 * one.
 */
final class GroupReader {
  static final List<String> KINDS = List.of("cycling", "gate_stress", "program");

  /** Between two strings' turns on one supply, for its new current to be set. */
  private static final double TURN_GAP_S = 0.1;

  private static final double PROGRAM_LIMIT_FACTOR = 1.2;

  /** A group with the keys that it was read from. */
  record Read(Group group, Section keys, Optional<RigCheck> place, Optional<CyclingCheck> check) {}

  private final Section top;
  private final String kind;
  private final Section partKeys;
  private final Campaign.Part part;
  private final Optional<Rig> rig;
  private final Section stressKeys;
  private final Section limitKeys;
  private final ResourceClaims claims = new ResourceClaims();

  GroupReader(Section top, String kind, Section partKeys, Campaign.Part part, Optional<Rig> rig) {
    this.top = top;
    this.kind = kind;
    this.partKeys = partKeys;
    this.part = part;
    this.rig = rig;
    this.stressKeys = top.get(kind).section();
    this.limitKeys = top.optionalSection("limits");
  }

  List<Read> read(DeviceReader devices) {
    Map<String, Value> named =
        kind.equals("program") ? Map.of() : top.optionalSection("groups").entries();
    devices.sortInto(named.keySet());
    List<Read> groups = new ArrayList<>();
    if (named.isEmpty()) {
      groups.add(group("", top, stressKeys, limitKeys, devices));
    }
    named.forEach(
        (name, value) -> {
          if (!Value.isName(name)) {
            value.fault("this cannot name a group", "Use a short name on one line");
          }
          Section own = value.section();
          Section limits = own.optionalSection("limits").over(limitKeys);
          groups.add(group(name, own, own, limits, devices));
          if (!devices.has(name)) {
            value.fault(
                "no device is in this group",
                "Add 'group: " + Words.printable(name) + "' to a device, or remove the group");
          }
        });
    groups.forEach(read -> sharing(read, groups));
    return groups;
  }

  private Read group(String name, Section own, Section keys, Section limits, DeviceReader devices) {
    Optional<RigCheck> place = place(name, own);
    Map<String, Value> ownFactors = own.optionalSection("factors").entries();
    if (!name.isEmpty()) {
      keys.over(stressKeys);
    }
    Stress stress =
        switch (kind) {
          case "gate_stress" -> GateStressReader.read(keys, top.at(kind), part, place);
          case "program" -> ProgramReader.read(keys, top.at(kind), partKeys, place);
          default -> CyclingReader.read(keys);
        };
    Group group =
        new Group(
            name,
            place.map(RigCheck::string).orElse(Rig.DeviceString.NONE),
            part,
            devices.of(name, stress),
            stress,
            limits(limits, stress),
            factors(stress, ownFactors));
    place.ifPresent(at -> at.allowPlate(keys.at("plate"), stress.plate()));
    Optional<CyclingCheck> check =
        Optional.of(new CyclingCheck(group, top, keys, limits))
            .filter(unused -> stress instanceof Cycling);
    check.ifPresent(present -> present.run(place));
    return new Read(group, keys, place, check);
  }

  /** A group that names no string takes that of its own name, or the only one. */
  private Optional<RigCheck> place(String name, Section own) {
    Value key = own.at("string");
    return rig.flatMap(
        read -> {
          List<String> names = read.strings().stream().map(Rig.DeviceString::name).toList();
          Optional<String> chosen =
              key.isScalar()
                  ? key.oneOf(names.contains("") ? List.of() : names)
                  : Optional.of(names.size() == 1 ? names.get(0) : name).filter(names::contains);
          if (chosen.isEmpty() && !key.isScalar()) {
            key.fault(
                "the rig has several strings",
                "Add 'string:' with one of: " + String.join(", ", names));
          }
          chosen.ifPresent(
              string ->
                  claims.claim(
                      key,
                      string.isEmpty() ? "the rig's one string" : "the string " + string,
                      name));
          return chosen.map(
              string -> new RigCheck(read, read.strings().get(names.indexOf(string))));
        });
  }

  private Campaign.Limits limits(Section keys, Stress stress) {
    if (stress instanceof Cycling cycling) {
      return CyclingReader.limits(keys, part, cycling);
    }
    return stress instanceof Program program
        ? new Campaign.Limits(
            keys.find("current")
                .map(
                    v -> {
                      double limitA = v.positive(Dimension.CURRENT);
                      Bounds.above(
                          v, Dimension.CURRENT, limitA, program.mostA(), "the supply's setting");
                      return limitA;
                    })
                .orElse(
                    program.mostA() > 0
                        ? PROGRAM_LIMIT_FACTOR * program.mostA()
                        : Double.POSITIVE_INFINITY),
            Double.NaN,
            Double.NaN)
        : new Campaign.Limits(part.maxCurrentA(), Double.NaN, part.maxJunctionC());
  }

  private static SortedMap<String, Double> factors(Stress stress, Map<String, Value> own) {
    SortedMap<String, Double> factors = new TreeMap<>(stress.factors());
    own.forEach(
        (name, value) -> {
          if (!name.matches("[a-z][a-z0-9_]{0,39}") || factors.containsKey(name)) {
            value.fault(
                factors.containsKey(name)
                    ? "this factor follows from the stress"
                    : "this cannot name a factor",
                "Use a new name in lower case that ends in its unit, such as rg_on_ohm");
          }
          factors.put(name, value.parse(Quantity::parsePlain).orElse(Double.NaN));
        });
    return factors;
  }

  /** What follows for a group from the supply and the chiller that it shares with others. */
  private static void sharing(Read read, List<Read> all) {
    Group group = read.group();
    List<Group> samePlate =
        all.stream()
            .map(Read::group)
            .filter(
                other ->
                    group.string().chiller().isPresent()
                        && other.string().chiller().equals(group.string().chiller()))
            .toList();
    if (samePlate.size() > 1
        && (group.stress().plate().changes()
            || !samePlate.get(0).stress().plate().equals(group.stress().plate()))) {
      read.keys()
          .at("plate")
          .fault(
              group.string().chiller().orElseThrow().name()
                  + " serves several groups, and can hold one fixed temperature for them",
              "Give them the same, or give each string its own chiller in the rig");
    }
    Optional<Rig.Instrument> supply = group.string().instrument(Role.HEATING_SUPPLY);
    List<Cycling> turns =
        all.stream()
            .map(Read::group)
            .filter(
                other ->
                    supply.isPresent()
                        && other.stress() instanceof Cycling
                        && other.string().instrument(Role.HEATING_SUPPLY).equals(supply))
            .map(Group::cycling)
            .toList();
    if (turns.size() > 1) {
      double neededS = turns.stream().mapToDouble(turn -> turn.onS() + TURN_GAP_S).sum();
      double periodS = Math.max(neededS, turns.get(0).periodS());
      if (Math.abs(group.cycling().periodS() - periodS) > 1e-6) {
        read.keys()
            .at("off_time")
            .fault(
                "strings that take turns on "
                    + supply.orElseThrow().name()
                    + " need one period, long enough for all their heating",
                "Make 'on_time' and 'off_time' add up to "
                    + Dimension.TIME.format(periodS)
                    + " in each of them");
      }
    }
  }
}
