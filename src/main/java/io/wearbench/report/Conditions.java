package io.wearbench.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Setup;
import io.wearbench.data.series.ChartIndex;
import io.wearbench.report.status.RunStatus;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The parts of the report that give the settings, the instruments and the calibrations. */
record Conditions(List<Setup> setups, ChartIndex index, RunStatus status) {

  DomContent asSet() {

    return each(
        h3("As set"),
        Html.bullets(new Plan(setups.get(0)).plan()),
        setups.size() == 1
            ? each()
            : each(
                h3("As set after " + Words.count(setups.size() - 1, "amendment")),
                Html.bullets(new Plan(latest()).plan())),
        h3("Protection"),
        Html.bullets(new Plan(latest()).protection()));
  }

  /** Lists only the instruments that the campaign used. The rig may have more. */
  DomContent instruments() {
    Map<String, String> identities = index.identities();
    Map<String, String> used = new Plan(latest()).instruments();
    used.keySet().retainAll(identities.values());
    return each(
        Html.bullets(Plan.labelled(used)),
        h3("As they identified themselves"),
        Html.bullets(List.copyOf(identities.keySet())));
  }

  DomContent calibration() {
    Set<List<String>> rows =
        new LinkedHashSet<>(List.of(List.of("Device", "Diode voltage", "At", "Slope", "Source")));
    for (Setup setup : setups) {
      Campaign campaign = setup.campaign();
      for (Campaign.Device device : campaign.devices()) {
        if (device.calibration().isPresent()) {
          var line = device.calibration().get();
          String source =
              campaign
                  .calibrationFile()
                  .filter(file -> line.equals(file.devices().get(device.name())))
                  .map(file -> file.simulated() ? "a simulated calibration" : "a calibration file")
                  .orElse("the campaign file");
          String voltage = Words.figures(line.voltageV(), 6) + " V";
          String temperature = Dimension.TEMPERATURE.format(line.atC());
          String slope = Dimension.VOLTAGE_SLOPE.format(line.slopeVPerK());
          rows.add(List.of(device.name(), voltage, temperature, slope, source));
        }
      }
    }
    return each(
        tjMethods().isEmpty()
            ? each()
            : p("Junction temperature by the method " + String.join(", ", tjMethods()) + "."),
        rows.size() == 1 ? p("No diode calibration was used.") : Html.grid(List.copyOf(rows)),
        p("Wearbench does not record when the instruments themselves were calibrated."));
  }

  /** Warnings about anything that an AQG 324-style test does not allow. */
  DomContent deviations() {
    List<String> lines = new ArrayList<>();
    setups.stream()
        .flatMap(setup -> setup.campaign().groups().stream())
        .flatMap(group -> group.stress().deviations().stream())
        .distinct()
        .forEach(lines::add);
    if (tjMethods().stream().anyMatch(method -> method.endsWith("foster"))) {
      lines.add("T_j is computed from a thermal model, where an AQG 324-style test measures it");
    }
    return Html.warnings(lines);
  }

  private List<String> tjMethods() {
    return status.now().devices().stream()
        .flatMap(device -> index.tjMethods(device.name()).stream())
        .distinct()
        .toList();
  }

  private Setup latest() {
    return setups.get(setups.size() - 1);
  }
}
