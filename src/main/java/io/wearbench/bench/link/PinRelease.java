package io.wearbench.bench.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds out what a Pi's kernel does with the outputs of a program that has died. */
public final class PinRelease {
  private PinRelease() {}

  /** Whether this computer is a Pi that may leave the outputs at their last level. */
  public static boolean leavesOutputsDriven() {
    return Pi4jHeader.detect()
        .filter(model -> leavesOutputsDriven(model, Path.of("/sys/module")))
        .isPresent();
  }

  /** The parameter is from raspberrypi/linux pulls 6117 and 6150. The Pi 5 family has an RP1. */
  static boolean leavesOutputsDriven(String model, Path modules) {
    String module =
        model.matches("Raspberry Pi (Compute Module )?5.*") ? "pinctrl_rp1" : "pinctrl_bcm2835";
    try {
      return !Files.readString(modules.resolve(module).resolve("parameters/persist_gpio_outputs"))
          .strip()
          .equals("N");
    } catch (IOException olderKernel) {
      return true;
    }
  }
}
