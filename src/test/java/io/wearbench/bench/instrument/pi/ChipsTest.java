package io.wearbench.bench.instrument.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wearbench.base.time.Clock;
import io.wearbench.base.time.VirtualClock;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.link.PiHeader;
import io.wearbench.bench.rig.Pi;
import io.wearbench.bench.safety.WatchLoop;
import io.wearbench.physics.Thermocouple;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chips' decoding against frames that were worked out from their data sheets. */
class ChipsTest {
  private final VirtualClock clock = new VirtualClock(0);

  /** Each row has what a MAX31855K shows with its board at 25 °C, and the true temperature. */
  @ParameterizedTest
  @CsvSource({
    "100, 100",
    "173.75, 175",
    "-36.25, -40",
    "296.5, 300",
    "-85.25, -100",
    "0.75, 0",
    "1000.75, 1000"
  })
  void theLinearApproximationOfAMax31855IsCorrected(double shownC, double tipC) {
    assertThat(Max31855.decode((int) (4 * shownC) << 18 | 0x1900, Thermocouple.K).orNaN())
        .isCloseTo(tipC, within(0.15));
  }

  @Test
  void bothTemperaturesInAMax31855FrameAreSigned() {
    assertThat(Max31855.decode(0xFFF0FF00, Thermocouple.K).orNaN()).isCloseTo(-1, within(0.05));
    assertThat(Max31855.decode(0x06401900, Thermocouple.K).orNaN()).isCloseTo(100, within(0.05));
  }

  /** Adafruit-MAX31855-library issue 37: a burnt chip read a faultless 0 °C. */
  @ParameterizedTest
  @CsvSource({
    "00000000, does not answer",
    "FFFFFFFF, does not answer",
    "06411901, open",
    "06411902, ground",
    "06411904, supply",
    "06411900, open",
    "06408000, out of range"
  })
  void aFaultyFrameIsNoTemperature(String frame, String reason) {
    assertThat(
            ((Reading.Missing) Max31855.decode(Integer.parseUnsignedInt(frame, 16), Thermocouple.K))
                .reason())
        .contains(reason);
  }

  /** The temperature is 24 signed bits over 4096. */
  @ParameterizedTest
  @CsvSource({
    "11, 064F00, 00, 100.9375",
    "11, F06000, 00, -250",
    "11, 064F00, 01, NaN",
    "11, 064F00, 02, NaN",
    "11, 064F00, 40, NaN",
    "51, 064F00, 00, NaN",
    "00, 000000, 00, NaN"
  })
  void aMax31856ReadingNeedsAFinishedFaultFreeConfiguredChip(
      String control, String temperature, String status, double celsius) {
    byte[] registers =
        HexFormat.of().parseHex("00" + control + "03" + "00".repeat(10) + temperature + status);
    Chip chip = new Max31856(wiring(Pi.ChipType.MAX31856), () -> sent -> registers, clock);
    assertThat(Double.valueOf(read(chip, 0).orNaN())).isEqualTo(Double.valueOf(celsius));
  }

  /**
   * Adafruit_CircuitPython_ADS1x15 issue 11: a grounded input read 26391, the previous channel's
   * value.
   */
  @ParameterizedTest
  @CsvSource({"0.008, 0", "0.02, NaN"})
  void anAds1115NeverGivesThePreviousConversion(double conversionS, double volts) {
    List<Integer> written = new ArrayList<>();
    PiHeader.I2cDevice device =
        new PiHeader.I2cDevice() {
          @Override
          public void write(int register, int word) {
            written.add(word);
          }

          @Override
          public int read(int register) {
            boolean done = Clock.toSeconds(clock.nanos()) >= conversionS;
            return register == 0 ? (done ? 0 : 26_391) : written.get(0) & (done ? 0xFFFF : 0x7FFF);
          }
        };
    assertThat(
            Double.valueOf(
                read(new Ads1115(wiring(Pi.ChipType.ADS1115), () -> device, clock), 0).orNaN()))
        .isEqualTo(Double.valueOf(volts));
    assertThat(written).as("A0, ±4.096 V, one shot, 128 a second").containsExactly(0xC383);
  }

  @Test
  void anMcp3008IsAskedInThreeBytes() {
    Chip chip =
        new Mcp3008(
            wiring(Pi.ChipType.MCP3008),
            () ->
                sent ->
                    HexFormat.of()
                        .parseHex(
                            HexFormat.of().formatHex(sent).equals("01d000") ? "FFFA00" : "FFFFFF"),
            clock);
    assertThat(read(chip, 5).orNaN()).isCloseTo(1.65, within(1e-9));
    assertThat(read(chip, 4)).isInstanceOf(Reading.Missing.class);
  }

  private Reading read(Chip chip, int channel) {
    return new WatchLoop(clock).await(chip.scan(List.of(channel))).get(0);
  }

  private static Pi.Chip wiring(Pi.ChipType type) {
    return new Pi.Chip("chip", type, 0, 0, 3.3, 50);
  }
}
