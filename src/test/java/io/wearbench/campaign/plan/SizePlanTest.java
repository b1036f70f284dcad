package io.wearbench.campaign.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.data.records.Requirement;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SizePlanTest {
  /** n = ln 0.1 / ln 0.9 = 21.854, and (21.854 / 6)^(1/5) = 1.29502. */
  @Test
  void theSuccessRunFormulaGivesDevicesCyclesAndDays() {
    JsonNode oneLife = Promised.keys("plan size", size("--life", "10000").json());
    assertThat(oneLife.get("devices").asInt()).isEqualTo(22);
    assertThat(oneLife.get("cycles").asInt()).isEqualTo(10_000);
    JsonNode six = size("--life", "10000", "--shape", 5, "--devices", 6, "--period", "6s").json();
    assertThat(six.get("cycles").asInt()).isEqualTo(12_951);
    assertThat(six.get("days").asDouble()).isCloseTo(12_951 * 6 / 86_400.0, within(1e-9));
    assertThat(
            size("--life", "1000h", "--shape", 2, "--cycles", "1500h")
                .json()
                .get("devices")
                .asInt())
        .isEqualTo(10);
  }

  @Test
  void aPlanThatCannotBeMadeNamesItsRemedy() {
    assertThat(size("--life", "10000", "--devices", 6).expect(2).err()).contains("--shape");
    assertThat(size("--life", "10000", "--cycles", 20_000).expect(2).err()).contains("--shape");
    assertThat(size("--life", "1000h", "--shape", 2, "--cycles", 1500).expect(2).err())
        .contains("unit");
    assertThat(
            Invocation.of("plan", "size", "--reliability", "0.9", "--confidence", 90, "--life", 100)
                .expect(2)
                .err())
        .contains("--reliability", "out of range");
  }

  @Property(seed = "1", tries = 200)
  void eachPlanIsTheSmallestThatIsEnough(
      @ForAll @DoubleRange(min = 0.5, max = 0.99) double reliability,
      @ForAll @DoubleRange(min = 0.5, max = 0.99) double confidence,
      @ForAll @DoubleRange(min = 0.8, max = 12) double shape,
      @ForAll @IntRange(min = 1, max = 100) int devices) {
    Requirement requirement = new Requirement(50_000, false, reliability, confidence, shape);
    double cycles = SizePlan.forDevices(requirement, devices).length();
    // This is the chance that a part with exactly the required reliability shows no failure.
    DoubleUnaryOperator noFailure =
        length -> Math.pow(reliability, devices * Math.pow(length / 50_000, shape));
    assertThat(noFailure.applyAsDouble(cycles)).isLessThanOrEqualTo(1 - confidence + 1e-8);
    assertThat(noFailure.applyAsDouble(cycles - 1)).isGreaterThan(1 - confidence);
    assertThat(SizePlan.forLength(requirement, cycles).devices()).isEqualTo(devices);
  }

  private static Invocation size(Object... options) {
    return Invocation.of(
        Stream.concat(
                Stream.of("plan", "size", "--reliability", 90, "--confidence", 90, "--json"),
                Stream.of(options))
            .toArray());
  }
}
