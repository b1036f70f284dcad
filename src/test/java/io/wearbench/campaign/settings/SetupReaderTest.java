package io.wearbench.campaign.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.wearbench.base.Bundled;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.Problem;
import io.wearbench.bench.instrument.Board;
import io.wearbench.campaign.cycling.Cycling;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Study;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetupReaderTest {
  private static final String DEMO = "campaigns/demo.yaml";
  private static final String RIG = "rigs/board-bench.yaml";

  private Examples examples;

  @BeforeEach
  void copyExamples(@TempDir Path folder) {
    examples = new Examples(folder);
  }

  @Test
  void readsTheDemoAsItIsWritten() {
    Campaign demo = read().campaign();
    assertThat(demo.stress())
        .isEqualTo(
            new Cycling(
                10.45,
                30,
                5,
                10,
                18,
                Plate.at(20),
                Cycling.Timing.BOARD,
                Optional.of(new Board.Sensing(0.1, -6, 200e-6, 1e-3)),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty()));
    assertThat(demo.devices())
        .extracting(Campaign.Device::position)
        .containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(demo.stop().criteria())
        .contains(
            new Criterion(Signal.V_ON, Criterion.Kind.PERCENT, 10, true),
            new Criterion(Signal.TJ_MAX, Criterion.Kind.ABSOLUTE, 168, true),
            new Criterion(Signal.V_TH, Criterion.Kind.OFFSET, -0.5, false));
  }

  @Test
  void everyExampleIsValid() {
    for (String name : Bundled.list("rig-configs/campaigns")) {
      assertThat(SetupReader.read(examples.path("campaigns/" + name)).campaign().name() + ".yaml")
          .isEqualTo(name);
    }
  }

  @Test
  void reportsTheFaultsOfAllFilesAtOnce() {
    examples
        .edit(DEMO, "on_time: 5 s", "on_tme: 5 s")
        .edit(DEMO, "off_time: 10 s", "off_time: 10 V")
        .edit(DEMO, "gate_on: 18 V", "gate_on: 25 V")
        .edit(RIG, "  smu: smu\n", "")
        .edit(RIG, "baud: 9600", "baud: fast");
    assertThat(problems())
        .extracting(
            problem ->
                Path.of(problem.file()).getFileName()
                    + ":"
                    + problem.line()
                    + " "
                    + problem.remedy())
        .containsExactly(
            "demo.yaml:" + examples.lineOf(DEMO, "on_tme") + " Write 'on_time'",
            "demo.yaml:"
                + examples.lineOf(DEMO, "off_time")
                + " Use s, ms, µs, min, h, d, as in 500 ms",
            "demo.yaml:" + examples.lineOf(DEMO, "gate_on") + " Use at most 22 V",
            "demo.yaml:"
                + examples.lineOf(DEMO, "readout:")
                + " Add it under 'roles' in "
                + examples.path(RIG),
            "board-bench.yaml:"
                + examples.lineOf(RIG, "baud")
                + " Write digits alone, such as 1000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          campaigns/demo.yaml   | gate_off: -6 V       | gate_off: -9 V       | below the part's rating
          campaigns/demo.yaml   | voltage_limit: 30 V  | voltage_limit: 120 V | above the rating of board
          campaigns/demo.yaml   | voltage_limit: 30 V  | voltage_limit: 9 V   | what the cold string needs
          campaigns/demo.yaml   | v_th_current: 1 mA   | v_th_current: 2 A    | above the rating of smu
          campaigns/demo.yaml   | voltage_limit: 8 V   | voltage_limit: 30 V  | the part's gate rating
          campaigns/demo.yaml   | v_on: +10 %          | v_on: 120 %          | such as +20 %
          campaigns/demo.yaml   | v_on: +10 %          | v_on: 200 mV         | is already at 1.672 V
          campaigns/demo.yaml   | v_on: +10 %          | v_on: -10 %          | belongs under 'minimum'
          campaigns/demo.yaml   | tj_max: 168 °C       | tj_max: 180 °C       | would trip at its hard limit
          campaigns/demo.yaml   | tj_max: 168 °C       | tj_max: +168 °C      | a level or a change
          campaigns/demo.yaml   | cycles: 40000        | confirm: 1           | Use 2 to 1000
          campaigns/demo.yaml   | cycles: 40000        | rth: +25 %           | is already set on line
          campaigns/demo.yaml   | name: D2             | name: D1             | already a device 'D1'
          campaigns/demo.yaml   | slope: -2.28 mV/K    | slope: 2.28 mV/K     | out of range
          campaigns/demo.yaml   | on_time: 5 s         | on_time:             | the value is empty
          campaigns/demo.yaml   | on_time: 5 s         | on_time: [5 s]       | takes a single value
          campaigns/demo.yaml   | plate: 20 °C         | plate: 35 °C         | the rig allows plate only 30 °C
          campaigns/demo.yaml   | every: 100 cycles    | indicator: r_ds_on   | no limit to forecast against
          campaigns/demo.yaml   | every: 100 cycles    | expected_life: 0     | '0' is not above zero
          campaigns/demo.yaml   | every: 100 cycles    | expected_life: 9 h   | counts life in cycles
          campaigns/demo.yaml   | board-bench.yaml     | bench.yaml           | there is no file
          rigs/board-bench.yaml | model: SM500-CP-90   | model: SM500-CP-9    | Write 'SM500-CP-90'
          rigs/board-bench.yaml | driver: keithley-2400 | driver: keithley2400 | Write 'keithley-2400'
          rigs/board-bench.yaml | smu: smu             | smu: scanner         | cannot serve as smu
          rigs/board-bench.yaml | your-scanner         | your-smu             | already used by 'smu'
          rigs/board-bench.yaml | tcp:127.0.0.1:8462   | 127.0.0.1            | is not an address
          rigs/board-bench.yaml | watchdog: 2 s        | watchdog: 20 s       | supply has no watchdog of 20 s
          rigs/board-bench.yaml | type: K              | type: "K;*RST"       | is not known
          """)
  void oneMistakeGivesOneFaultAtItsLine(String file, String old, String mistake, String message) {
    int line = examples.lineOf(file, old);
    examples.edit(file, old, mistake);
    assertThat(problems())
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.file()).isEqualTo(examples.path(file).toString());
              assertThat(problem.line()).isEqualTo(line);
              assertThat(problem.toString()).contains(message);
            });
  }

  @Test
  void aCurrentIsCheckedAgainstThePartAndEveryInstrument() {
    examples.edit(DEMO, "current: 10.45 A", "current: 100 A");
    assertThat(problems())
        .extracting(Problem::remedy)
        .contains("Use at most 17 A", "Use at most 60 A", "Use at most 90 A");
  }

  @Test
  void aRecordThatWouldDelayTheHeartbeatIsRefused() {
    examples.edit(
        RIG,
        "    driver: wearbench-board\n",
        "    driver: wearbench-board\n    link: {baud: 9600}\n");
    assertThat(problems())
        .singleElement()
        .asString()
        .contains("at 9600 baud", "raise its baud rate");
  }

  @Test
  void aRigWithNoWatchdogNeedsTheUsersConsent() {
    String rig = "rigs/scanner-bench.yaml";
    examples.editDriver(
        rig,
        "delta-sm15k",
        "  arm_watchdog:\n"
            + "    - send: SYSTem:COMmunicate:WATchdog SET,{milliseconds}\n"
            + "      read_back: SYSTem:COMmunicate:WATchdog SET?\n",
        "");
    assertThatThrownBy(() -> SetupReader.read(examples.campaign("slow")))
        .hasMessageContaining("accept_no_watchdog");
    examples.edit(rig, "watchdog: 1 s", "accept_no_watchdog: true");
    assertThat(new Plan(SetupReader.read(examples.campaign("slow"))).warnings())
        .anyMatch(warning -> warning.contains("the heating stays on"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          CURrent {amps}        | CURrent {amp}          | Write 'amps'
          CURrent {amps}        | CURrent 5              | no command carries the setting
          CURrent {amps}        | CURrent {amps}\\nOUTP 1 | not one line of printable ASCII
          output_on: register   | output_on: registr     | Write 'register'
          interlock: register   | interlok: register     | Write 'interlock'
          reply: [current]      | reply: [amps]          | no step gives 'current'
          `  output_off:`       | `  output_of:`         | Write 'output_off'
          """)
  void aUsersDriverIsCheckedToo(String old, String mistake, String message) {
    examples.editDriver(RIG, "delta-sm15k", old, mistake);
    assertThat(problems())
        .allMatch(problem -> problem.file().endsWith("delta-sm15k.yaml") && problem.line() > 0)
        .anyMatch(problem -> problem.toString().contains(message));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void aFileSavedOnWindowsReadsTheSame(String encoding) throws IOException {
    Plan clean = new Plan(read());
    for (String file : List.of(DEMO, RIG)) {
      String text = examples.text(file).replace("\n", "\r\n").replace("../rigs/", "..\\rigs\\");
      Files.write(
          examples.path(file),
          (encoding.startsWith("UTF") ? "\uFEFF" + text : text.replace("Ω", "Ohm"))
              .getBytes(Charset.forName(encoding)));
    }
    assertThat(new Plan(read()).lines()).isEqualTo(clean.lines());
  }

  @Test
  void aUnitGarbledByAnotherCodePageNamesThatCause() throws IOException {
    Files.writeString(examples.path(DEMO), examples.text(DEMO), Charset.forName("windows-1253"));
    assertThat(problems()).singleElement().asString().contains("r_ds_on", "save it as UTF-8");
  }

  @Test
  void refusesWhatIsNoCampaign() throws IOException {
    assertThatThrownBy(() -> SetupReader.read(examples.path(RIG)))
        .hasMessageContaining("this is a rig file");
    examples.write(DEMO, "name: x\npart:\n\tnumber: 1\n");
    assertThat(problems().get(0).toString()).contains(":3: ", "Use spaces, not tabs");
    examples.write(DEMO, "a: " + "[".repeat(100_000));
    assertThat(problems().get(0).message()).contains("nests deeper");
    examples.write(DEMO, "#".repeat(2 << 20));
    assertThat(problems().get(0).message()).contains("larger than 1 MB");
    Files.write(examples.path(DEMO), new byte[] {'P', 'K', 3, 4, 0, 0});
    assertThat(problems().get(0).message()).contains("not a text file");
  }

  @Test
  void aMangledFileGivesASetupOrAMessage() {
    Random random = new Random(3);
    examples.editDriver(RIG, "delta-sm15k", "title", "title");
    int refused = 0;
    int files = Study.seeds(210, 600);
    for (int i = 0; i < files; i++) {
      String file = List.of(DEMO, RIG, "drivers/delta-sm15k.yaml").get(i % 3);
      String clean = examples.text(file);
      int at = random.nextInt(clean.length() - 40);
      String noise =
          List.of("", ":", "[", "{", "- ", "\n", "*a ", "&a ", "\"", "!x ", "0", "\u0007", "? ")
              .get(random.nextInt(13));
      examples.write(
          file,
          clean.substring(0, at)
              + noise
              + clean.substring(at + random.nextInt(random.nextBoolean() ? 2 : 40)));
      try {
        assertThat(new Plan(read()).lines())
            .noneMatch(
                line -> line.contains("? A") || line.contains("? V") || line.contains("NaN"));
      } catch (BadInputException e) {
        refused++;
      }
      examples.write(file, clean);
    }
    assertThat(refused).isGreaterThan(files / 3);
  }

  private Setup read() {
    return SetupReader.read(examples.path(DEMO));
  }

  private List<Problem> problems() {
    return catchThrowableOfType(BadInputException.class, this::read).problems();
  }
}
