package io.wearbench.analysis.model.arima;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArimaFitTest {
  /** The values are those of R 4.2's arima, with these coefficients fixed and no mean. */
  @ParameterizedTest
  @CsvSource({
    "5, 0, -104.022820",
    "0, 4, -107.103601",
    "3, 2, -123.783838",
    "1, 3, -88.188441",
    "5, 5, -66.468829"
  })
  void theLikelihoodIsExact(int p, int q, double expected) {
    double[] series = IntStream.rangeClosed(1, 50).mapToDouble(t -> Math.sin(t * t)).toArray();
    // Coefficients follow from the partial correlations 0.99999·tanh(1.5·cos(k)), for k from 0.
    double[] free = IntStream.range(0, p + q).mapToDouble(k -> 1.5 * Math.cos(k)).toArray();
    assertThat(new Innovations(series, new Arma(free, p), false).logLikelihood())
        .isCloseTo(expected, within(1e-5));
  }
}
