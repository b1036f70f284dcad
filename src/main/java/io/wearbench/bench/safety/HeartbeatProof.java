package io.wearbench.bench.safety;

import io.wearbench.base.time.Clock;
import io.wearbench.bench.instrument.Gpio;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.rig.RigUse;
import java.util.Set;

/** Proves a Pi's heartbeat with a small current, because no pin shows if the load switch obeys. */
public record HeartbeatProof(
    RigUse use, HeatingSupply supply, Gpio gpio, WatchLoop watchLoop, Clock clock) {
  /** A tenth of the current gives a hundredth of the heat. */
  private static final double CURRENT_FRACTION = 0.1;

  private static final double RAMP_S = 10;
  private static final double POLL_S = 0.05;

  /**
   * Runs the proof. The supply must be prepared again afterwards.
   *
   * @param setting the set-points that the test itself will use
   * @param bypassed the positions of devices that have ended
   */
  public void run(HeatingSupply.Setting setting, Set<Integer> bypassed) {
    double watchdogS = use.rig().protection().watchdogS();
    double probeA = CURRENT_FRACTION * setting.currentA();
    gpio.bypass(bypassed);
    supply.set(probeA, setting.voltageV());
    if (supply.hasWatchdog()) {
      supply.armWatchdog(watchdogS);
    }
    double flowingA = currentA() + probeA / 2;
    gpio.feedHeartbeat();
    gpio.switchOn();
    supply.switchOn();
    for (long limitNanos = clock.nanosAfter(RAMP_S);
        !(currentA() > flowingA);
        gpio.feedHeartbeat()) {
      if (clock.nanos() > limitNanos) {
        throw BenchFault.hold(
            "no current flows with the load switch closed: check its pin, the heartbeat's timer,"
                + " the cables and the gate supply");
      }
      watchLoop.sleep(POLL_S);
    }
    // These queries feed the supply's own watchdog, so that only the Pi's timer expires.
    long endNanos = clock.nanosAfter(watchdogS + WatchdogProof.MARGIN_S);
    while (clock.nanos() < endNanos) {
      currentA();
      watchLoop.sleep(POLL_S);
    }
    if (WatchdogProof.failsTwice(() -> currentA() < flowingA)) {
      throw WatchdogProof.failed(gpio, watchdogS);
    }
    if (!watchLoop.await(supply.status()).outputOn()) {
      throw BenchFault.hold(supply.name() + " switched off while the heartbeat was being proved");
    }
    supply.switchOff();
    gpio.switchOff();
  }

  private double currentA() {
    HeatingSupply.Status status = watchLoop.await(supply.status());
    SupplyWatch.checkAlarms(supply, status);
    SupplyWatch.checkLimit(supply, CurrentRules.of(use, supply), status);
    return status.currentA().orNaN();
  }
}
