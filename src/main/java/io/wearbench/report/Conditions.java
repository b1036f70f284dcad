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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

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
    Plan plan = new Plan(latest());
    List<List<String>> rows =
        Html.newTable(
            "Instrument", "Type and connection", "As it identified itself", "Calibrated on");
    plan.instruments()
        .forEach(
            (name, description) -> {
              List<String> said =
                  identities.keySet().stream()
                      .filter(message -> name.equals(identities.get(message)))
                      .map(message -> message.replaceFirst("^" + Pattern.quote(name + ": "), ""))
                      .toList();
              if (!said.isEmpty()) {
                rows.add(
                    List.of(
                        name,
                        description,
                        String.join("; ", said),
                        Objects.toString(plan.calibrationDates().get(name), "not stated")));
              }
            });
    return rows.size() == 1 ? each() : Html.grid(rows);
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
        each(tjMethods(), method -> p(describeMethod(method))),
        rows.size() == 1 ? p("No diode calibration was used.") : Html.grid(List.copyOf(rows)));
  }

  private static String describeMethod(String tjMethod) {
    return switch (tjMethod) {
      case "body-diode-sqrt-t" ->
          "The junction temperature is measured by the body diode's voltage at a small current,"
              + " extrapolated to the moment of turn-off against the square root of time.";
      case "case-plus-foster" ->
          "The junction temperature is computed from the measured case temperature, the measured"
              + " power and the part's thermal network.";
      case "ambient-plus-foster" ->
          "The junction temperature is computed from the ambient temperature, the measured power"
              + " and the thermal network of the part and its heat sink.";
      default -> "The junction temperature is found by the method " + Words.quote(tjMethod) + ".";
    };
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
