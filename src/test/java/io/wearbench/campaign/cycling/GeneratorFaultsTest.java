package io.wearbench.campaign.cycling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunState;
import io.wearbench.data.records.Signal;
import io.wearbench.sim.Fault;
import io.wearbench.testing.InMemoryRun;
import io.wearbench.testing.Invocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generator-timed cycling with a failed device or a fault in the bench, against the truth. */
class GeneratorFaultsTest extends GeneratorRuns {

  @Test
  void theJournalTellsAReadingThatFailedFromOneThatWasNotTaken() {
    Path run = folder.resolve("run");
    // The meter misses the last two cycles, which are both D2's, because a failed turn is repeated.
    Invocation.of(
            "run",
            quick("cycles: 60", "cycles: 12"),
            "--simulate",
            "--no-dashboard",
            "--out",
            run,
            "--fault",
            "lost-trigger meter at 10.1 s for 2 s")
        .expect(0);
    JsonNode devices = Invocation.of("status", run, "--json").json().get("devices");
    assertThat(devices)
        .extracting(device -> device.get("tj_cycle").asText())
        .containsExactly("10", "null", "9");
    assertThat(devices)
        .extracting(device -> device.get("delta_tj_k").isNull())
        .containsExactly(false, true, false);
  }

  @ParameterizedTest
  @CsvSource({"quick, open", "quick, short", "pcsec, open", "pcsec, short"})
  void aDeviceThatFailsOutOfItsTurnIsFoundAndBypassed(String name, String mode) {
    Path campaign = name.equals("quick") ? quick() : pcsec(30);
    for (double atS = 14; atS < 20; atS += 1.13) {
      InMemoryRun run =
          finished(new InMemoryRun(campaign, "device-" + mode + " D2 at " + atS + " s"));
      assertThat(run.all(DeviceEnded.class))
          .filteredOn(DeviceEnded::failed)
          .extracting(DeviceEnded::device, DeviceEnded::reason)
          .containsExactly(tuple("D2", mode));
    }
  }

  @Test
  void withoutRelaysThePersonsBridgeIsCheckedByMeasuring() {
    examples
        .write(RIG, examples.text(RIG).replaceAll("(?s)relays:\n.*?250 V", ""))
        .edit(RIG, "  relays: scanner\n", "");
    InMemoryRun run = finished(new InMemoryRun(quick(), "device-open D2 at 9.7 s"));
    assertThat(run.events(RunEvent.Kind.PAUSED))
        .singleElement()
        .asString()
        .contains("D2 at position 2 is bridged");
    assertThat(run.samples("D3")).hasSize(60);
  }

  @Test
  void aStepInTheStringsVoltageTripsBeforeTheDevicesTurn() {
    Path campaign = quick("\nstop:", "\nlimits: {device_voltage: 2.25 V}\nstop:");
    // D3 was caught in cycle 12, and its next turn would be cycle 15.
    InMemoryRun run = new InMemoryRun(campaign);
    run.onEntry =
        entry -> {
          if (entry instanceof CycleDone done && done.cycle() == 12) {
            run.bench.schedule(Fault.parse("die-attach D3"));
          }
        };
    assertThat(
            tripped(run, "a device that was not read may be above its hard limit")
                .all(CycleDone.class))
        .hasSize(13);
  }

  @Test
  void aScanCutsALongPulseInWhichADevicePassesItsLimit() {
    Path campaign =
        pcsec(
            30,
            "preset: pcsec",
            "preset: pcmin",
            "on_time: 2 s",
            "on_time: 60 s",
            "current: 10.7 A",
            "current: 9 A",
            "\nstop:",
            "\nlimits: {device_voltage: 2 V}\nstop:");
    InMemoryRun run =
        tripped(
            new InMemoryRun(campaign, "die-attach D5 at 20 s"),
            "V_on of D5 reached its hard limit");
    long overMs =
        run.heating.stream()
            .filter(state -> state.highestV() > 2)
            .findFirst()
            .orElseThrow()
            .epochMs();
    assertThat(run.truth("heating_off").get(0).epochMs() - overMs).isBetween(0L, 2000L);
    assertThat(run.truth("gates_dropped_under_load")).isEmpty();
  }

  @Test
  void aDeviceBeyondTheMetersRangeCutsThePulseAndAnOpenLeadDoesNot() {
    Path campaign =
        pcsec(
            2,
            "preset: pcsec",
            "preset: pcmin",
            "on_time: 2 s",
            "on_time: 30 s",
            "current: 10.7 A",
            "current: 8 A");
    for (boolean real : List.of(true, false)) {
      InMemoryRun run = new InMemoryRun(campaign);
      BooleanSupplier late =
          () ->
              run.truth("heating_on").size() == 1
                  && run.truth("heating_off").isEmpty()
                  && run.clock.epochMs() > run.truth("heating_on").get(0).epochMs() + 10_000;
      boolean[] onD5 = {false};
      run.onLine =
          (to, line) -> {
            onD5[0] =
                (to.equals("meter") && line.startsWith("ROUT:CLOS"))
                    ? line.contains("105")
                    : onD5[0];
            return line;
          };
      run.onReply =
          (query, reply) -> {
            if (late.getAsBoolean() && onD5[0] && query.startsWith("TRAC:DATA?")) {
              return "9.9E37,".repeat(49) + "9.9E37\n";
            }
            return late.getAsBoolean() && real && query.equals("MEAS:VOLT?") ? "22\n" : reply;
          };
      run.run();
      assertThat(
              run.truth("heating_off").get(0).epochMs() - run.truth("heating_on").get(0).epochMs())
          .isCloseTo(real ? 11_000 : 30_000, within(1000L));
      assertThat(run.state()).isEqualTo(real ? RunState.TRIPPED : RunState.FINISHED);
    }
  }

  @Test
  void aGeneratorThatRestsHighGetsNoCurrent() {
    InMemoryRun run = new InMemoryRun(quick("settle: 1 s", "attempts: 1, settle: 1 s"));
    run.onLine = (to, line) -> line.equals("SOUR1:VOLT:LOW 0") ? "SOUR1:VOLT:LOW 4" : line;
    run.onReply = (query, reply) -> query.equals("SOUR1:VOLT:LOW?") ? "0\n" : reply;
    assertThat(tripped(run, "the gates are on between pulses").truth("heating_on")).isEmpty();
  }

  @Test
  void aContactorThatDropsOutIsFoundAlthoughItsCardReportsItClosed() {
    InMemoryRun run =
        new InMemoryRun(quick("  - name: D3\n", "  - name: D3\n    joins_after: 30\n"));
    boolean[] dropped = {false};
    run.onLine =
        (to, line) -> {
          if (!dropped[0]
              && line.equals("ROUT:CLOS? (@203)")
              && run.all(CycleDone.class).size() == 5) {
            dropped[0] = true;
            return "ROUT:OPEN (@203);:" + line;
          }
          return line;
        };
    run.onReply =
        (query, reply) ->
            query.endsWith("ROUT:CLOS? (@203)") && run.events(RunEvent.Kind.HOLD).isEmpty()
                ? "1\n"
                : reply;
    assertThat(run.run().events(RunEvent.Kind.HOLD))
        .singleElement()
        .asString()
        .contains("D3 shows that its bypass does not close");
    assertThat(run.truths("cycle_done", "D3", "v_on_v"))
        .as("its 60 cycles, and the one in which the fault began")
        .hasSize(61);
  }

  @Test
  void aTriggerWhoseReplyIsLostIsNotSentAgain() {
    InMemoryRun run = new InMemoryRun(quick());
    List<String> sent = new ArrayList<>();
    run.onLine =
        (to, line) -> {
          if (to.equals("generator") && (line.equals("*TRG") || line.equals("*RST"))) {
            sent.add(line);
            if (sent.size() == 8) {
              run.bench.schedule(Fault.parse("late-reply generator"));
            }
          }
          return line;
        };
    assertThat(finished(run).events(RunEvent.Kind.CYCLE_LOST)).hasSize(1);
    assertThat(sent.subList(7, 9)).containsExactly("*TRG", "*RST");
  }

  @ParameterizedTest
  @CsvSource({"generator, gave no pulse after its trigger", "meter, meter was not triggered"})
  void aLostTriggerHoldsTheRunAndCountsNoFalseCycle(String instrument, String reason) {
    InMemoryRun run =
        finished(new InMemoryRun(quick(), "lost-trigger " + instrument + " at 10.8 s for 3 s"));
    assertThat(run.events(RunEvent.Kind.HOLD).get(0)).contains(reason);
    assertThat(run.truth("heating_on")).hasSize(60);
  }

  @ParameterizedTest
  @CsvSource({
    "switch-welded generator, the supply's voltage reaches",
    "switch-stuck, flows although the load switch should be open"
  })
  void aLoadSwitchThatDoesNotOpenTripsBeforeAnotherPulse(String fault, String cause) {
    InMemoryRun run = tripped(new InMemoryRun(quick(), fault + " at 5 s"), cause);
    long faultMs = run.truth("fault").get(0).epochMs();
    double heatedMs = 0;
    for (int i = 0; i < run.truth("heating_on").size(); i++) {
      heatedMs +=
          Math.max(
              0,
              run.truth("heating_off").get(i).epochMs()
                  - Math.max(faultMs, run.truth("heating_on").get(i).epochMs()));
    }
    assertThat(heatedMs).isBetween(1.0, 800.0);
  }

  @Test
  void aBypassThatDoesNotCloseIsFoundBeforeTheNextPulse() {
    InMemoryRun run =
        finished(
            new InMemoryRun(
                quick(), "relay-stuck bypass-2 at 1 s for 30 s", "device-open D2 at 9.7 s"));
    assertThat(run.events(RunEvent.Kind.HOLD))
        .isNotEmpty()
        .allMatch(hold -> hold.contains("D2 shows that its bypass does not close"));
  }

  @Test
  void aBypassThatDoesNotOpenIsNoShortedDevice() {
    Path campaign =
        quick(
            "  - name: D3\n",
            "  - name: D3\n    joins_after: 5\n",
            "settle: 1 s",
            "attempts: 2, settle: 1 s");
    InMemoryRun run = tripped(new InMemoryRun(campaign, "relay-stuck bypass-3 at 1 s"), "D3");
    assertThat(run.events(RunEvent.Kind.HOLD).get(0))
        .contains("D3 shows that its bypass does not open");
    assertThat(run.ends()).isEmpty();
  }

  @Test
  void theRelaysAreSetAgainAfterTheirScannerRestarts() {
    InMemoryRun run =
        finished(new InMemoryRun(quick(), "device-open D2 at 9.7 s", "reboot scanner at 20 s"));
    assertThat(run.events(RunEvent.Kind.HOLD)).isNotEmpty();
    assertThat(run.samples("D3")).hasSize(60);
  }

  @Test
  void theGatesStayOnWhileTheSupplyCannotShowThatNoCurrentFlows() {
    InMemoryRun run = new InMemoryRun(pcsec(10), "drop-link supply at 6.5 s for 20 s");
    List<Long> gatesOffMs = new ArrayList<>();
    run.onLine =
        (to, line) -> {
          if (to.equals("generator") && List.of("OUTP1 OFF", "*RST").contains(line)) {
            gatesOffMs.add(run.clock.epochMs());
          }
          return line;
        };
    long faultMs = finished(run).truth("fault").get(0).epochMs();
    assertThat(gatesOffMs)
        .anyMatch(ms -> ms > faultMs)
        .noneMatch(ms -> ms > faultMs && ms < faultMs + 20_000);
    assertThat(run.truth("heating_off").get(1).epochMs() - faultMs)
        .as("the load channel's own off")
        .isLessThan(600);
  }

  @Test
  void aNewRunDoesNotResetTheGeneratorUnderAnEarlierProgramsPulse() {
    examples
        .edit(RIG, "tdk-genesys-plus", "generic-scpi-supply\n    model: DC SUPPLY")
        .edit(RIG, "watchdog: 2 s", "accept_no_watchdog: true");
    // The generator is listed first, so it would be reset before the supply is switched off.
    String generator = "  generator: {driver: keysight-33500b, address: \"tcp:127.0.0.1:5025\"}\n";
    examples.edit(RIG, generator, "").edit(RIG, "instruments:\n", "instruments:\n" + generator);
    InMemoryRun run =
        new InMemoryRun(
            quick(
                "on_time: 500 ms",
                "on_time: 200 s",
                "current: 10.45 A",
                "current: 8 A",
                "cycles: 60",
                "cycles: 1"));
    run.runUntilKilledAt(250);
    assertThat(run.truth("heating_on")).hasSize(1);
    assertThat(run.truth("heating_off")).isEmpty();
    run.entries.clear();
    assertThat(run.run().state()).isEqualTo(RunState.FINISHED);
    assertThat(run.truth("gates_dropped_under_load")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gate-2", "drain-2", "smu-to-gate", "smu-to-drain"})
  void aRelayToTheSmuThatSticksGivesNoFalseValue(String relay) {
    Path campaign = pcsec(2, "  i_gss: 20 V", "  i_gss: 20 V\n  i_dss: 50 V");
    int held = 0;
    int missing = 0;
    for (int moves = 1; moves < 30; moves += 2) {
      InMemoryRun run = new InMemoryRun(campaign);
      int[] left = {moves};
      run.onLine =
          (to, line) -> {
            if (line.matches("ROUT:(CLOS|OPEN) .*")
                && run.truth("read_out").size() > 0
                && --left[0] == 0) {
              run.bench.schedule(Fault.parse("relay-stuck " + relay + " for 60 s"));
            }
            return line;
          };
      assertThat(run.run().all(DeviceEnded.class)).noneMatch(DeviceEnded::failed);
      for (Readout readout : run.all(Readout.class)) {
        double trueV =
            run.bench.transistor(readout.device()).orElseThrow().parameters(21).get("v_th_v");
        assertThat(readout.values().getOrDefault(Signal.V_TH, trueV))
            .as("after %d moves", moves)
            .isCloseTo(trueV, within(0.02));
        assertThat(readout.values().getOrDefault(Signal.I_GSS, 1e-9))
            .as("after %d moves", moves)
            .isCloseTo(1e-9, withinPercentage(10));
        missing += readout.note().isEmpty() ? 0 : 1;
      }
      held += run.events(RunEvent.Kind.HOLD).isEmpty() ? 0 : 1;
    }
    assertThat(held).as("a relay that stays closed").isPositive();
    assertThat(missing).as("a relay that stays open").isPositive();
  }
}
