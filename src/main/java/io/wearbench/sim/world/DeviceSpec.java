package io.wearbench.sim.world;

import io.wearbench.physics.DiodeCalibration;
import io.wearbench.physics.FosterNetwork;
import io.wearbench.physics.ResistanceCurve;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A device to simulate. The simulated device differs a little from these nominal values.
 *
 * @param number the device's number in its run; with the seed, it fixes the random properties
 * @param rDsOnCurve replaces the simulator's own law of resistance against temperature
 * @param caseToPlateKPerW replaces the simulator's own resistance of the paste
 * @param heatSink the stage from case to ambient, which replaces paste on a cold plate
 * @param diode the lab's calibration, if there is one
 * @param path a measured rise to follow instead of the wear law
 */
public record DeviceSpec(
    String name,
    int number,
    int position,
    double rDsOnOhm,
    double gateOnV,
    double vThV,
    double rthJcKPerW,
    Optional<ResistanceCurve> rDsOnCurve,
    OptionalDouble caseToPlateKPerW,
    Optional<FosterNetwork.Stage> heatSink,
    Optional<DiodeCalibration> diode,
    Optional<MeasuredRise> path) {
  /** A rise in R_DS(on) against cycle numbers, which are in ascending order. */
  public record MeasuredRise(List<Double> cycles, List<Double> risesOhm) {}
}
