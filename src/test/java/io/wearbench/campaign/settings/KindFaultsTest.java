package io.wearbench.campaign.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.base.input.BadInputException;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.testing.Examples;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row breaks one line of an example. The fault must name that line, or the line given. */
class KindFaultsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          constant-power|min: 7 A|min: 11 A||must lie between
          constant-power|max: 12 A|max: 20 A||above the part's rating
          constant-power|power: 26 W|power: 26 W, delta_tj: 90 K||holds one quantity
          constant-power|power: 26 W|delta_tc: 60 K||only in host-timed
          constant-delta-tj|delta_tj: 130 K|delta_tj: 170 K||what the junction's limit leaves
          power-by-gate|min: 6 V|min: 2 V||does not turn the device on
          power-by-gate|max: 18 V|max: 25 V||above the part's rating
          two-temperatures|cold: 30 °C|cold: 20 °C||not above the plate's
          two-temperatures|hot: 200 °C|hot: 220 °C||what the rig allows tab1
          two-temperatures|manual: [r_ds_cold]|manual: [v_th]|r_ds_cold: +|is never read
          pcsec|on_time: 2 s|on_time: 5 s||Use less than 5 s
          pcmin|on_time: 20 s|on_time: 15 s||Use more than 15 s
          pcsec|plate: 20 °C|plate: [{at: 20 °C, for: 1 h}, {at: 25 °C, for: 1 h}]||needs the role 'chiller'
          changing-ambient|r_ds_cold: +5 %|v_on: +5 %||would look like wear
          pcmin|i_dss: 100 V|i_dss: 150 V||the rating of board
          pcmin|i_gss: 20 V|i_gss: -12 V||below the part's rating
          pcmin|step: 200 mV|step: 1 mV||2 to 1000 points
          pcmin|current: 8 A|current: 12 A||above the cycling current
          chamber|{current: 3 A}|{current: 20 A}||would warm the device
          two-strings|off_time: 12 s|off_time: 10 s||add up to 15 s
          two-strings|right: {current|right: {string: left, current||already used by 'left'
          two-strings|R3, group: right|R3, group: rigth||Write 'right'
          two-strings|on_time: 3 s|on_tme: 3 s||Write 'on_time'
          gate-switching|string: d,|string: d, plate: 50 °C,||serves several groups
          gate-switching|gate_on: 25 V|gate_on: 30 V||above the part's rating
          gate-switching|string: b,|||the rig has several strings
          gate-switching|duty: 50 %|duty: 100 %||out of range
          gate-switching|v_th: 4 V|v_on: +5 %||unknown key
          gate-bias|time: 1000 h|cycles: 1000||a static bias has no cycles
          gate-bias|bias: 22 V|bias: 0 V||a bias of zero applies no stress
          gate-bias|v_th: ±500 mV|v_th: 500 mV||is already at 2.8 V
          gate-bias|v_th: ±500 mV|v_th: below 3 V||is already at 2.8 V
          two-temperatures|r_ds_cold: +7.5 mΩ|r_ds_cold: 7.5 mΩ||is already at
          demo|rth: +20 %|rth: 0.5 K/W||is already at 1.7 K/W
          demo|delta_tj: +20 %|delta_tj: 15 K||is already at
          demo|rth: +20 %|rth: below 3 K/W||wear only raises
          constant-power|power: 26 W|power: 260 W||the voltage limits leave
          pcmin|{current: 1 A, gate: 18 V}|{current: 1 A, gate: -6 V}||the channel stays off
          converters|v_out: -2 %|v_out: 11.7 V||Put 'above' or 'below'
          converters|load: 5 A|load: 6 A||above the part's rating
          converters|voltage: 48 V|voltage: 80 V||above the part's rating
          converters|plate: 95 °C|plate: 108 °C||above the part's rating
          converters|above: 92 °C|above: 92 V||wrong unit
          converters|above: 92 °C|above: 126 °C||would trip
          converters|from: supply_current|from: suply_current||Write 'supply_current'
          converters|measure: [v_out_hot,|measure: [v_out,|v_out_hot: -2|is never read
          converters|wait: 4 min|sleep: 4 min||a step does one thing
          """)
  void theFaultNamesItsLineAndCause(
      String name, String old, String spoilt, String atLine, String cause) {
    Examples examples = new Examples(folder);
    int line = examples.lineOf("campaigns/" + name + ".yaml", atLine == null ? old : atLine);
    Path campaign = examples.campaign(name, old, spoilt == null ? "" : spoilt);
    assertThatThrownBy(() -> SetupReader.read(campaign))
        .isInstanceOfSatisfying(
            BadInputException.class,
            e ->
                assertThat(e.problems())
                    .anyMatch(
                        problem -> problem.line() == line && problem.toString().contains(cause)));
  }

  /** If any line is lost or garbled, the reader reports faults and does not crash. */
  @Test
  void noDamageToAnExampleCrashesTheReader() {
    Examples examples = new Examples(folder);
    Random random = new Random(1);
    int refused = 0;
    for (String name :
        List.of(
            "converters",
            "pcmin",
            "gate-switching",
            "gate-bias",
            "two-strings",
            "power-by-gate",
            "changing-ambient",
            "two-temperatures")) {
      String text = examples.text("campaigns/" + name + ".yaml").replaceAll("(?m) *#.*$", "");
      List<MatchResult> spots =
          Pattern.compile("(?<=: )[^,{}\\[\\]\n]+|\\{[^{}]*}|(?m)^.+$")
              .matcher(text)
              .results()
              .toList();
      List<MatchResult> values =
          Pattern.compile("(?<=: )[^,{}\\[\\]\n]+").matcher(text).results().toList();
      for (int i = 0; i < 80; i++) {
        List<MatchResult> among = i % 2 == 0 ? spots : values;
        MatchResult spot = among.get(random.nextInt(among.size()));
        examples.write(
            "campaigns/damaged.yaml",
            text.substring(0, spot.start())
                + List.of("", "[]", "{}", "0", "-1 V", "x", "[1, 2]", "1e99 s")
                    .get(random.nextInt(8))
                + text.substring(spot.end()));
        try {
          assertThat(new Plan(SetupReader.read(examples.campaign("damaged"))).lines()).isNotEmpty();
        } catch (BadInputException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gate-bias|voltage_limit: 8 V|voltage_limit: 2 V|may give no value",
        "pcmin|from: 3.6 V|from: 2.2 V|may give no value",
        "gate-bias|v_th: ±500 mV|v_th: +500 mV|no lower limit",
        "demo|skip: 10|skip: 50000|ends with its run-in"
      })
  void aSettingThatDefeatsAnotherGetsAWarning(
      String name, String old, String edited, String warning) {
    Examples examples = new Examples(folder);
    assertThat(new Plan(SetupReader.read(examples.campaign(name))).warnings())
        .noneMatch(line -> line.contains(warning));
    assertThat(new Plan(SetupReader.read(examples.campaign(name, old, edited))).warnings())
        .anyMatch(line -> line.contains(warning));
  }
}
