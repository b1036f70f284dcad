package io.wearbench.campaign.calibration;

import io.wearbench.base.AlignedTable;
import io.wearbench.base.input.Dimension;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.physics.DiodeFit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The result of a calibration, as a table or as JSON. */
public record CalibrationResult(Map<String, DiodeFit> fits, Campaign.CalibrationSettings plan) {
  public boolean isGood() {
    return fits.values().stream().allMatch(fit -> problem(fit).isEmpty());
  }

  public List<String> lines() {
    String temperatures =
        plan.temperaturesC().stream()
            .map(Dimension.TEMPERATURE::format)
            .collect(Collectors.joining(", "));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("device", "at 25 °C", "slope", "residuals in K at " + temperatures, ""));
    fits.forEach((device, fit) -> rows.add(row(device, fit)));
    return AlignedTable.of(rows);
  }

  private List<String> row(String device, DiodeFit fit) {
    String residuals =
        fit.residualsK().stream()
            .map(k -> Double.isFinite(k) ? String.format(Locale.ROOT, "%+.2f", k) : "?")
            .collect(Collectors.joining(" "));
    String voltage = Dimension.VOLTAGE.format(fit.line().voltageV());
    String slope = Dimension.VOLTAGE_SLOPE.format(fit.line().slopeVPerK());
    return List.of(device, voltage, slope, residuals, problem(fit));
  }

  public Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("ok", isGood());
    json.put("temperatures_c", plan.temperaturesC());
    json.put(
        "devices",
        fits.entrySet().stream().map(each -> json(each.getKey(), each.getValue())).toList());
    return json;
  }

  private Map<String, @Nullable Object> json(String device, DiodeFit fit) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("device", device);
    json.put("ok", problem(fit).isEmpty());
    json.put("voltage_v", finite(fit.line().voltageV()));
    json.put("at_c", fit.line().atC());
    json.put("slope_mv_per_k", finite(1000 * fit.line().slopeVPerK()));
    json.put("residuals_k", fit.residualsK().stream().map(CalibrationResult::finite).toList());
    return json;
  }

  private String problem(DiodeFit fit) {
    if (!fit.isDiode()) {
      return "this is not a diode's line";
    }
    double limitK = plan.maxResidualK();
    return fit.worstK() <= limitK ? "" : "over " + Dimension.TEMPERATURE_DIFFERENCE.format(limitK);
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
