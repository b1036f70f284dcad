package io.wearbench.campaign.cycling;

import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.safety.Monitor;
import io.wearbench.campaign.readout.ReadoutBuilder;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.ReadoutPlan;
import java.util.List;
import java.util.Optional;

/** A way to run one cycle. */
interface CycleTiming {
  /** Stored with every T_j. */
  String tjMethod();

  /** Sets up instruments that have just been reset. */
  void configure();

  List<PollTask> watches();

  /** Looks for mistakes in the wiring that can be seen before these devices are first heated. */
  void checkCold(List<Campaign.Device> devices, Monitor monitor);

  /**
   * Begins to heat and cool once. It measures {@code devices}, and bypasses the others if it can.
   */
  void begin(long cycle, List<Campaign.Device> devices, CycleSettings drive, Monitor monitor);

  /** When the cycle that has begun is next to be polled. */
  long dueNanos();

  /** Whether that cycle may still be drawing current. */
  boolean isHeating();

  /** Present once the cycle is over. */
  Optional<CycleMeasurement> poll(Monitor monitor);

  /**
   * What is left of a cycle during which something was thrown; empty unless its heating was
   * complete.
   */
  Optional<CycleMeasurement> salvage();

  /** Takes the parts of a read-out that need the heating supply. */
  void readOut(ReadoutPlan plan, List<ReadoutBuilder> sheets, Monitor monitor);
}
