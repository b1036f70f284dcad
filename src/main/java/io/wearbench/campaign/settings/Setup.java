package io.wearbench.campaign.settings;

import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.program.Program;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;

/** A campaign and its rig, both without faults. */
public record Setup(Campaign campaign, Rig rig) {
  /**
   * A campaign without devices or stress on every string, which is enough to switch the rig off.
   */
  static Setup idle(Rig rig) {
    Campaign.Part part = Campaign.Part.assembly("");
    Stress nothing = new Program(Plate.at(Double.NaN), 0, List.of(), List.of());
    double any = Double.POSITIVE_INFINITY;
    List<Group> groups =
        rig.strings().stream()
            .map(
                string ->
                    new Group(
                        string.name(),
                        string,
                        part,
                        List.of(),
                        nothing,
                        new Campaign.Limits(any, any, any),
                        new TreeMap<>()))
            .toList();
    return new Setup(
        new Campaign(
            rig.source(),
            Optional.empty(),
            "",
            part,
            groups,
            new Campaign.RunIn(0, 1),
            new Campaign.Stop(List.of(), 1, OptionalLong.empty(), OptionalDouble.empty()),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            ModelKind.AUTO,
            Optional.empty(),
            1,
            new Campaign.Recovery(0, 0, 0, 0),
            new Campaign.Calibrating(List.of(), 0, 0, 0)),
        rig);
  }

  /** The strings that the campaign uses. The rig's others are left alone. */
  public List<Rig.DeviceString> strings() {
    return campaign.groups().stream().map(Group::string).toList();
  }

  /** The names of all that switches off by itself when the controller falls silent. */
  public List<String> watchdogs() {
    return rig.watchdogs(strings());
  }

  /** The groups that an instrument serves in a role. */
  public List<Group> groupsOn(Role role, String instrumentName) {
    return campaign.groups().stream()
        .filter(
            group ->
                group
                    .string()
                    .instrument(role)
                    .filter(instrument -> instrument.name().equals(instrumentName))
                    .isPresent())
        .toList();
  }
}
