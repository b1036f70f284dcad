package io.wearbench.analysis.model.life;

import static io.wearbench.analysis.model.life.LifeFitTest.GROUP_A;
import static io.wearbench.analysis.model.life.LifeFitTest.curve;
import static io.wearbench.analysis.model.life.LifeFitTest.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearbench.analysis.model.Interval;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Where an exact interval is known, the integration must find it. */
class UncertaintyTest {
  private static void assertEnds(Interval found, double lower, double upper) {
    assertThat(found.lower()).isCloseTo(lower, within(0.01 * (upper - lower)));
    assertThat(found.upper()).isCloseTo(upper, within(0.01 * (upper - lower)));
  }

  /** The references are from R's noncentral t and χ². */
  @Test
  void lognormalAndExponential() {
    Uncertainty lognormal = fit(GROUP_A, Distribution.LOGNORMAL).uncertainty();
    assertEnds(lognormal.of(model -> curve(model).quantile(0.1), 0.95), 42117.7, 63753.2);
    assertEnds(lognormal.of(LifeModel::sigma, 0.95), 0.140354, 0.372520);
    assertEnds(
        fit(GROUP_A, Distribution.EXPONENTIAL).uncertainty().of(model -> curve(model).mean(), 0.95),
        43083.1,
        153494.5);
  }

  /** The reference is Lawless's single integral, by SciPy's quad. */
  @Test
  void weibull() {
    assertEnds(
        fit(GROUP_A, Distribution.WEIBULL)
            .uncertainty()
            .of(model -> curve(model).quantile(0.1), 0.95),
        36420.4,
        65494.5);
  }

  /**
   * n(n − 1)(first − threshold) / Σ(t − first) is F on 2 and 2n − 2 degrees, whose tail is (1 + x /
   * (n − 1))^(1 − n).
   */
  @Test
  void theExponentialsThreshold() {
    double sum = LifeFitTest.LATE.stream().mapToDouble(life -> life.time() - 1080).sum();
    Interval found =
        fit(LifeFitTest.LATE, Distribution.EXPONENTIAL2)
            .uncertainty()
            .of(LifeModel::threshold, 0.95);
    assertThat(1080 - found.lower())
        .isCloseTo(sum / 20 * (Math.pow(0.025, -1 / 19.0) - 1), withinPercentage(5));
  }

  /** The references are from R's lm, on the failures of the TO-247 table. */
  @Test
  void aRegression() {
    double[] swings = {83.73, 83.72, 96.19, 77.07, 88.69, 83.63, 119.76, 118.69, 126.57, 136.83};
    List<double[]> covariateRows =
        IntStream.range(0, 10)
            .mapToObj(i -> new double[] {Math.log(swings[i]), i < 6 ? 2 : 5})
            .toList();
    Design.Linear design = Design.Linear.over(covariateRows);
    List<Life> lives =
        LifeFitTest.failures(8159, 8554, 54978, 176626, 54647, 60142, 13458, 31066, 11819, 30787);
    Uncertainty found =
        LifeFit.of(new LifeData(lives, covariateRows, design), Family.of(Distribution.LOGNORMAL))
            .orElseThrow()
            .uncertainty();
    assertEnds(found.of(model -> model.location(design.coefficient(1)), 0.95), -13.3599, 12.2027);
    assertEnds(
        found.of(model -> model.location(design.row(new double[] {Math.log(60), 2})), 0.95),
        Math.log(437.289),
        Math.log(4487724));
  }

  /**
   * One exponential failure at t puts the mean between t / 3.6889 and t / 0.025318, whatever other
   * groups do.
   */
  @Test
  void manyGroupsOfOneFailure() {
    LifeData data =
        LifeData.ofGroups(
            IntStream.rangeClosed(1, 50).mapToObj(i -> LifeFitTest.failures(i)).toList());
    Interval found =
        LifeFit.of(data, Family.of(Distribution.EXPONENTIAL))
            .orElseThrow()
            .uncertainty()
            .of(model -> model.location(data.design().row(new double[] {39})), 0.95);
    assertThat(found.lower()).isCloseTo(Math.log(40 / 3.6889), within(0.1));
    assertThat(found.upper()).isCloseTo(Math.log(40 / 0.025318), within(0.25));
  }
}
