package io.wearbench.bench.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import com.pi4j.plugin.mock.provider.i2c.MockI2CProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the use of Pi4J against its mock providers. */
class Pi4jHeaderTest {
  private final Context context =
      Pi4J.newContextBuilder()
          .noAutoDetect()
          .add(
              MockDigitalOutputProvider.newInstance(),
              MockDigitalInputProvider.newInstance(),
              MockI2CProvider.newInstance())
          .build();
  private final PiHeader header =
      new Pi4jHeader(context, "Raspberry Pi 4 Model B", Path.of("none"));

  /** Pi4J issue 654: a pin that should start high went low first. These pins start and end low. */
  @Test
  void anOutputStartsAndEndsLow() {
    PiHeader.OutputPin pin = header.output(17);
    DigitalOutput real = context.io("gpio17");
    assertThat(real.config().initialState()).isEqualTo(DigitalState.LOW);
    assertThat(real.isLow()).isTrue();
    pin.set(true);
    assertThat(real.isHigh()).isTrue();
    header.close();
    assertThat(real.isLow()).isTrue();
  }

  @Test
  void anInputIsPulledDownAndPolled() {
    BooleanSupplier closed = header.input(25);
    MockDigitalInput real = context.io("gpio25");
    assertThat(real.pull()).isEqualTo(PullResistance.PULL_DOWN);
    assertThat(closed.getAsBoolean()).isFalse();
    real.mockState(DigitalState.HIGH);
    assertThat(closed.getAsBoolean()).isTrue();
  }

  /** Pi4J leaves out a provider that cannot start, as this context does. */
  @Test
  void withoutAGpioChipTheCauseIsNamed(@TempDir Path devices) throws IOException {
    PiHeader bare = new Pi4jHeader(Pi4J.newContextBuilder().noAutoDetect().build(), "Pi", devices);
    assertThatThrownBy(() -> bare.output(17))
        .isInstanceOf(LinkException.Unavailable.class)
        .hasMessageEndingWith("there is no " + devices.resolve("gpiochip*"));
    Files.createFile(devices.resolve("gpiochip0"));
    assertThatThrownBy(() -> bare.input(25)).hasMessageContaining("no GPIO chip that it can use");
    // A link that leads nowhere is the one file that even root may not open.
    Files.createSymbolicLink(devices.resolve("gpiochip1"), devices.resolve("none"));
    assertThatThrownBy(() -> bare.output(17))
        .isInstanceOfSatisfying(
            LinkException.Unavailable.class, e -> assertThat(e.remedy()).contains("group gpio"));
    assertThatThrownBy(() -> bare.spi(0, 1, 0))
        .hasMessage("there is no " + devices.resolve("spidev0.1"));
  }

  @ParameterizedTest
  @CsvSource({
    "Raspberry Pi 4 Model B Rev 1.4, pinctrl_bcm2835",
    "Raspberry Pi 5 Model B Rev 1.0, pinctrl_rp1",
    "Raspberry Pi Compute Module 5 Rev 1.0, pinctrl_rp1"
  })
  void pinsCountAsReleasedOnlyIfTheKernelParameterSaysSo(
      String model, String module, @TempDir Path modules) throws IOException {
    assertThat(PinRelease.leavesOutputsDriven(model, modules)).isTrue();
    Path parameter =
        Files.createDirectories(modules.resolve(module + "/parameters"))
            .resolve("persist_gpio_outputs");
    Files.writeString(parameter, "Y\n");
    assertThat(PinRelease.leavesOutputsDriven(model, modules)).isTrue();
    Files.writeString(parameter, "N\n");
    assertThat(PinRelease.leavesOutputsDriven(model, modules)).isFalse();
  }

  @Test
  void wordsGoHighByteFirst() {
    PiHeader.I2cDevice device = header.i2c(1, 0x48);
    I2C real = context.io("i2c1.72");
    device.write(1, 0xC383);
    assertThat(real.readRegister(1) & 0xFF).isEqualTo(0xC3);
    real.writeRegister(0, new byte[] {(byte) 0x80, 0x01});
    assertThat(device.read(0)).isEqualTo(0x8001);
    assertThatThrownBy(() -> device.read(2)).isInstanceOf(LinkException.class);
  }

  /**
   * Pi4J issue 161: with the wrong provider, software said high and the pin stayed at 0 V. The
   * mocks are on this class path.
   */
  @Test
  void anotherComputerNeverGetsMockPins(@TempDir Path folder) throws IOException {
    assertThat(
            Pi4jHeader.detect(
                Files.writeString(folder.resolve("model"), "Raspberry Pi 5 Model B Rev 1.0\0")))
        .contains("Raspberry Pi 5 Model B Rev 1.0");
    assertThat(Pi4jHeader.detect(Files.writeString(folder.resolve("model"), "Banana Pi\0")))
        .isEmpty();
    assertThat(Pi4jHeader.detect(folder.resolve("none"))).isEmpty();

    Assumptions.assumeTrue(
        Pi4jHeader.detect().isEmpty(), "this is a Pi, whose pins a test must leave alone");
    assertThatThrownBy(() -> Pi4jHeader.open("none").output(17)).isInstanceOf(LinkException.class);
  }
}
