package io.wearbench.campaign.settings;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.Value;
import io.wearbench.base.input.YamlFile;
import io.wearbench.physics.FosterNetwork;
import io.wearbench.physics.ResistanceCurve;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What a campaign's {@code part} says about its heating, for a mission profile.
 *
 * @param number empty if the file gives none
 * @param beyondCase the stages from the case to the ambient; empty if the file gives none
 * @param assumesMounting whether the time constants of those stages are typical values
 * @param maxJunctionC the rating, or infinity
 */
public record ThermalPart(
    String number,
    List<FosterNetwork.Stage> junctionToCase,
    List<FosterNetwork.Stage> beyondCase,
    boolean assumesMounting,
    OptionalDouble coldOhm,
    Optional<ResistanceCurve> curve,
    double maxJunctionC) {

  /** A campaign needs these keys of its part, but a profile does not. */
  private static final List<String> UNUSED_KEYS = List.of("lot", "v_th", "rth_jc", "calibration");

  /** Reads the {@code part} alone, so the file needs no rig, no devices and no stress. */
  public static ThermalPart read(TextFile file) {
    Problems problems = new Problems();
    ThermalPart part =
        YamlFile.read(
            file,
            problems,
            top -> {
              top.entries();
              return read(top.get("part").section());
            });
    problems.throwIfAny();
    return part;
  }

  public List<FosterNetwork.Stage> stages() {
    return Stream.concat(junctionToCase.stream(), beyondCase.stream()).toList();
  }

  private static ThermalPart read(Section part) {
    UNUSED_KEYS.forEach(part::find);
    List<FosterNetwork.Stage> foster = PartReader.foster(part);
    if (foster.isEmpty()) {
      part.at("foster")
          .fault(
              "the part has no thermal network",
              "Give the data sheet's stages as in 'foster: [{r: 0.2 K/W, tau: 10 ms}]', or fit them"
                  + " with 'zth'");
    }
    OptionalDouble mountingKPerW = PartReader.mountingKPerW(part);
    OptionalDouble coldOhm =
        part.find("r_ds_on").stream()
            .mapToDouble(value -> value.positive(Dimension.RESISTANCE))
            .findFirst();
    return new ThermalPart(
        part.find("number").map(Value::name).orElse(""),
        foster,
        mountingKPerW.isPresent()
            ? HeatingModel.typicalMounting(mountingKPerW.getAsDouble())
            : PartReader.heatSink(part).stream().toList(),
        mountingKPerW.isPresent(),
        coldOhm,
        PartReader.curve(part, coldOhm.orElse(Double.NaN)),
        Optional.ofNullable(part.optionalSection("ratings").entries().get("junction_temperature"))
            .map(PartReader::maxJunctionC)
            .orElse(Double.POSITIVE_INFINITY));
  }
}
