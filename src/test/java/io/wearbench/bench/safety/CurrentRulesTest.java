package io.wearbench.bench.safety;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class CurrentRulesTest {
  /** Every comparison with NaN is false, so such a rule would never trip or see a current. */
  @Test
  void aLimitOrASettingThatIsNotANumberIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new CurrentRules(5, Double.NaN, 100));
    assertThatIllegalArgumentException().isThrownBy(() -> new CurrentRules(Double.NaN, 6, 100));
  }
}
