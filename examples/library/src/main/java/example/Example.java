package example;

import io.wearbench.api.LifeDistribution;
import io.wearbench.api.MissionLife;
import io.wearbench.api.RemainingLife;

/** A forecast, a life fit and a life in the field, on made-up numbers. */
public final class Example {
  private Example() {}

  public static void main(String[] args) {
    // The rise of V_on in per cent, against cycles. A device has worn out at 5 %.
    RemainingLife left =
        RemainingLife.builder(
                new double[] {0, 10_000, 20_000, 30_000, 40_000},
                new double[] {0, 0.4, 0.7, 1.1, 1.7},
                5)
            .addHistory(
                new double[] {0, 10_000, 20_000, 30_000, 40_000, 50_000, 60_000},
                new double[] {0, 0.4, 0.8, 1.2, 1.8, 2.9, 5.6})
            .forecast();
    System.out.println("Cycles left: " + left);
    System.out.println(left.basis());

    // Eight devices at two swings of temperature. One still worked when the test ended.
    double[] cycles = {41_000, 52_000, 58_000, 66_000, 118_000, 149_000, 171_000, 180_000};
    boolean[] failed = {true, true, true, true, true, true, true, false};
    double[] swingK = {110, 110, 110, 110, 85, 85, 85, 85};
    LifeDistribution life = LifeDistribution.builder(cycles, failed).addPowerStress(swingK).fit();
    System.out.println("Weibull shape: " + life.shape());
    System.out.println("Exponent of the swing: " + life.coefficients()[1]);
    System.out.println("B10 at 70 K: " + life.quantile(0.1, 70));

    // A machine lifts a heavy and a light load every two minutes, for 2,000 hours a year.
    double[] timesS = {0, 30, 60, 90};
    double[] junctionC = {45, 105, 50, 85};
    MissionLife field =
        MissionLife.builder(life, "delta_tj_k").addProfile(timesS, junctionC, 2000).compute();
    System.out.println("B10 in years: " + field.years(0.1, 1));
  }
}
