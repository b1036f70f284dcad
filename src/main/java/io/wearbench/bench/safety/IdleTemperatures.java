package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.instrument.Thermometer;
import io.wearbench.bench.rig.Rig;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks the sensors against their hard limits while no {@link SafetyMonitor} runs. A meter that
 * fails is not a fault here, because that failure may be why the run is on hold.
 */
public final class IdleTemperatures {
  private static final Logger LOG = LoggerFactory.getLogger(IdleTemperatures.class);

  private final Bench bench;
  private final WatchLoop watchLoop;
  private final FlightRecorder flightRecorder;
  private final Set<String> setUp = new HashSet<>();

  public IdleTemperatures(Bench bench, WatchLoop watchLoop, FlightRecorder flightRecorder) {
    this.bench = bench;
    this.watchLoop = watchLoop;
    this.flightRecorder = flightRecorder;
  }

  /** Makes the next check set the meters up again, because they may have been reset. */
  public void requireSetUp() {
    setUp.clear();
  }

  /** Returns the names of the sensors that could be read, or trips. */
  public Set<String> check() {
    Set<String> read = new HashSet<>();
    for (Thermometer thermometer : bench.thermometers()) {
      List<Reading> readings = read(thermometer);
      for (int i = 0; i < readings.size(); i++) {
        Rig.Sensor sensor = thermometer.sensors().get(i);
        double celsius = readings.get(i).orNaN();
        flightRecorder.record(sensor.name(), Dimension.TEMPERATURE, readings.get(i));
        if (TemperatureWatch.isPlausible(celsius)) {
          if (celsius > sensor.maxC()) {
            throw TemperatureWatch.unconfirmedTrip(
                sensor.name(), thermometer, sensor, celsius, sensor.maxC());
          }
          read.add(sensor.name());
        }
      }
    }
    return read;
  }

  private List<Reading> read(Thermometer thermometer) {
    try {
      // The meter is not reset, because it may be a board, which would lose its latches and count.
      if (setUp.add(thermometer.name())) {
        bench.connection(thermometer.name()).identify();
        thermometer.setUp();
      }
      return watchLoop.await(thermometer.read());
    } catch (InstrumentException e) {
      LOG.debug("no temperatures: {}", e.getMessage());
      setUp.remove(thermometer.name());
      return List.of();
    }
  }
}
