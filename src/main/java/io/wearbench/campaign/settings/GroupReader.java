package io.wearbench.campaign.settings;

import io.wearbench.base.Words;
import io.wearbench.base.input.Quantity;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.rig.ResourceClaims;
import io.wearbench.bench.rig.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads a campaign's {@code groups}. A group's keys override those of the stress section. A
 * campaign without that section has one group.
 */
final class GroupReader {
  record Read(Group group, GroupKeys source) {}

  private final Section top;
  private final StressKind kind;
  private final Section partKeys;
  private final Campaign.Part part;
  private final Optional<Rig> rig;
  private final Section stressKeys;
  private final Section limitKeys;
  private final ResourceClaims claims = new ResourceClaims();

  GroupReader(
      Section top, StressKind kind, Section partKeys, Campaign.Part part, Optional<Rig> rig) {
    this.top = top;
    this.kind = kind;
    this.partKeys = partKeys;
    this.part = part;
    this.rig = rig;
    this.stressKeys = top.get(kind.key()).section();
    this.limitKeys = top.optionalSection("limits");
  }

  List<Read> read(DeviceReader devices) {
    Map<String, Value> named =
        kind.allowsGroups() ? top.optionalSection("groups").entries() : Map.of();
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
          Section limits = own.optionalSection("limits").withFallback(limitKeys);
          groups.add(group(name, own, own, limits, devices));
          if (!devices.has(name)) {
            value.fault(
                "no device is in this group",
                "Add 'group: " + Words.printable(name) + "' to a device, or remove the group");
          }
        });
    List<Group> all = groups.stream().map(Read::group).toList();
    for (Read read : groups) {
      read.group().stress().check(read.group(), read.source(), all);
      checkSharedPlate(read, all);
    }
    return groups;
  }

  private Read group(String name, Section own, Section keys, Section limits, DeviceReader devices) {
    Optional<RigCheck> rigCheck = rigCheck(name, own);
    Map<String, Value> ownFactors = own.optionalSection("factors").entries();
    if (!name.isEmpty()) {
      keys.withFallback(stressKeys);
    }
    GroupKeys source =
        new GroupKeys(top, top.at(kind.key()), keys, limits, partKeys, part, rigCheck);
    Stress stress = kind.read(source);
    Group group =
        new Group(
            name,
            rigCheck.map(RigCheck::string).orElse(Rig.DeviceString.NONE),
            part,
            devices.of(name, stress),
            stress,
            stress.readLimits(source),
            factors(stress, ownFactors));
    rigCheck.ifPresent(check -> check.allowPlate(keys.at("plate"), stress.plate()));
    rigCheck.ifPresent(check -> check.needWatchdog(top.at("rig")));
    if (stress.supplySettings().isEmpty() && rig.filter(Rig::hasPiHeartbeat).isPresent()) {
      source
          .section()
          .fault(
              stress.name() + " sets no current, so the Pi's heartbeat cannot be proved",
              "Use a rig without a 'heartbeat'");
    }
    return new Read(group, source);
  }

  /** A group without the key {@code string} uses the only string, or the string of its own name. */
  private Optional<RigCheck> rigCheck(String name, Section own) {
    Value key = own.at("string");
    if (rig.isEmpty()) {
      return Optional.empty();
    }
    List<Rig.DeviceString> strings = rig.get().strings();
    List<String> names = strings.stream().map(Rig.DeviceString::name).toList();
    Optional<String> chosen =
        key.isScalar()
            ? key.oneOf(names.contains("") ? List.of() : names)
            : Optional.of(names.size() == 1 ? names.get(0) : name).filter(names::contains);
    if (chosen.isEmpty()) {
      if (!key.isScalar()) {
        key.fault(
            "the rig has several strings",
            "Add 'string:' with one of: " + String.join(", ", names));
      }
      return Optional.empty();
    }
    String string = chosen.get();
    claims.claim(key, string.isEmpty() ? "the rig's one string" : "the string " + string, name);
    return Optional.of(new RigCheck(rig.get(), strings.get(names.indexOf(string))));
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

  private static void checkSharedPlate(Read read, List<Group> all) {
    Group group = read.group();
    Optional<Rig.Instrument> chiller = group.string().chiller();
    if (chiller.isEmpty()) {
      return;
    }
    List<Group> samePlate =
        all.stream().filter(other -> other.string().chiller().equals(chiller)).toList();
    if (samePlate.size() > 1
        && (group.stress().plate().changes()
            || !samePlate.get(0).stress().plate().equals(group.stress().plate()))) {
      Value key = read.source().keys().at("plate");
      key.fault(
          chiller.get().name()
              + " serves several groups, and can hold one fixed temperature for them",
          "Give them the same temperature, or give each string its own chiller in the rig");
    }
  }
}
