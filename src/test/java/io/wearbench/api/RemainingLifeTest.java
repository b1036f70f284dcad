package io.wearbench.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.analysis.model.Series;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.SyntheticPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemainingLifeTest {
  private static final double[] THREE = {1, 2, 3};

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "auto, 1, 12, 2, ok",
    "auto, -1, 12, 2, ok",
    "auto, -1, 12, 0, no-history",
    "auto, 1, 2, 0, too-early",
    "auto, 1, 25, 0, failed",
    "wiener, -1, 12, 2, ok",
    "gamma, 1, 12, 1, ok",
    "gamma-ma, 1, 12, 1, ok",
    "particle, -1, 12, 0, no-history",
    "ar, 1, 12, 0, no-history",
    "arima, 1, 12, 0, no-history"
  })
  void theResultEqualsThatOfTheRulCommand(
      String model, int sign, int readings, int earlier, String status) {
    Random random = new Random(1);
    Series own = worn(readings, 20, sign, random);
    RemainingLife.Builder builder =
        RemainingLife.builder(own.times(), own.values(), 3 + sign).model(model).seed(7);
    Path table = SyntheticPaths.table(folder.resolve("own.csv"), List.of(own));
    List<Object> command =
        new ArrayList<>(
            List.of("rul", table, "--threshold", 3 + sign, "--model", model, "--seed=7", "--json"));
    for (int i = 0; i < earlier; i++) {
      Series path = worn(24, 18 + 4 * i, sign, random);
      builder.addHistory(path.times(), path.values());
      command.add("--history=" + SyntheticPaths.table(folder.resolve(i + ".csv"), List.of(path)));
    }
    RemainingLife left = builder.forecast();
    JsonNode made = Invocation.of(command.toArray()).json().get("forecasts").get(0);
    assertThat(left.status()).isEqualTo(made.get("status").asText()).isEqualTo(status);
    assertThat(left.median()).isEqualTo(number(made.get("median")));
    assertThat(left.lower()).isEqualTo(number(made.get("lower")));
    assertThat(left.upper()).isEqualTo(number(made.get("upper")));
    assertThat(left.basis()).isEqualTo(made.get("basis").asText());
  }

  @Test
  void anExpectedLifeIsUsedAndChecked() {
    RemainingLife.Builder builder = RemainingLife.builder(THREE, THREE, 900);
    assertThat(builder.expectedLife(500).forecast().basis()).contains("the expected life");
    assertThatIllegalArgumentException().isThrownBy(() -> builder.expectedLife(0));
  }

  @Test
  void aGivenDirectionIsUsed() {
    assertThat(RemainingLife.builder(THREE, THREE, 9).falling().forecast().status())
        .isEqualTo("failed");
    assertThat(RemainingLife.builder(THREE, THREE, 9).rising().forecast().status())
        .isEqualTo("too-early");
  }

  @Test
  void noReadingsAreTooEarly() {
    double[] none = {};
    assertThat(RemainingLife.builder(none, none, 1).addHistory(none, none).forecast().status())
        .isEqualTo("too-early");
  }

  @Test
  void arraysAreCopied() {
    double[] values = THREE.clone();
    RemainingLife.Builder builder = RemainingLife.builder(THREE, values, 9);
    values[2] = 10;
    assertThat(builder.forecast().status()).isEqualTo("too-early");
  }

  @Test
  @SuppressWarnings("NullAway") // Callers need not use NullAway.
  void badInputIsNamed() {
    RemainingLife.Builder builder = RemainingLife.builder(THREE, THREE, 9);
    refused(() -> RemainingLife.builder(THREE, THREE, Double.NaN), "threshold is NaN");
    refused(() -> RemainingLife.builder(null, THREE, 9), "times is null");
    refused(() -> builder.addHistory(THREE, new double[] {1, Double.NaN, 3}), "values[1] is NaN");
    refused(() -> builder.addHistory(THREE, new double[2]), "values has 2 entries");
    refused(() -> builder.addHistory(new double[] {1, 2, 2}, THREE), "times[2] is 2.0");
    refused(() -> builder.addHistory(new double[] {-1, 2, 3}, THREE), "times[0] is -1.0");
    refused(() -> builder.model("lstm"), "one of auto, gamma");
  }

  static void refused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  private static Series worn(int readings, double life, int sign, Random random) {
    return SyntheticPaths.of(readings, t -> 3 + sign * (t / life + 0.005 * random.nextGaussian()));
  }

  private static OptionalDouble number(JsonNode node) {
    return node.isNull() ? OptionalDouble.empty() : OptionalDouble.of(node.asDouble());
  }
}
