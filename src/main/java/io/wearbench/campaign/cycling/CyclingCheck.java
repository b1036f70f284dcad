package io.wearbench.campaign.cycling;

import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.base.input.Value;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.rig.RelayWiring;
import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.settings.Bounds;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.campaign.settings.Group;
import io.wearbench.campaign.settings.RigCheck;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Signal;
import java.util.List;
import java.util.Optional;

/** Checks one group's cycling settings against each other, the part's ratings and the rig. */
record CyclingCheck(Cycling cycling, Group group, Section top, Section keys, Section limitKeys) {
  /** The size of one device's record with the protocol's most samples, at ten bits a byte. */
  private static final int RECORD_BITS_PER_DEVICE = 1500;

  private static final double USABLE_SCALE = 0.95;

  // AQG 324's bounds on the heating time.
  private static final double PCSEC_BELOW_S = 5;
  private static final double PCMIN_ABOVE_S = 15;

  /** A shared supply needs this long between two strings' pulses, to take its new current. */
  private static final double PULSE_GAP_S = 0.1;

  void run(Optional<RigCheck> rigCheck, List<Group> allGroups) {
    checkSharedSupply(allGroups);
    checkPart();
    checkConsistency();
    cycling.search().ifPresent(this::checkSearch);
    cycling.regulation().ifPresent(this::checkRegulation);
    cycling.between().ifPresent(this::checkBetween);
    cycling.preset().ifPresent(this::checkPreset);
    rigCheck.ifPresent(this::checkRoles);
    rigCheck.ifPresent(this::checkRatings);
  }

  private void checkSharedSupply(List<Group> allGroups) {
    Optional<Rig.Instrument> supply = group.string().instrument(Role.HEATING_SUPPLY);
    List<Cycling> sharing =
        allGroups.stream()
            .filter(other -> other.string().instrument(Role.HEATING_SUPPLY).equals(supply))
            .map(Cycling::of)
            .toList();
    if (supply.isEmpty() || sharing.size() < 2) {
      return;
    }
    double neededS = sharing.stream().mapToDouble(each -> each.onS() + PULSE_GAP_S).sum();
    double periodS = Math.max(neededS, sharing.get(0).periodS());
    if (Math.abs(cycling.periodS() - periodS) > 1e-6) {
      keys.at("off_time")
          .fault(
              "strings that take turns on %s need one period, long enough for all their heating"
                  .formatted(supply.get().name()),
              "Make 'on_time' and 'off_time' add up to %s in each of them"
                  .formatted(Dimension.TIME.format(periodS)));
    }
  }

  private double coldV() {
    return cycling.maxCurrentA() * group.part().rDsOnOhm();
  }

  /** The key that sets the highest current. */
  private Value currentKey() {
    if (cycling.search().isPresent()) {
      return keys.find("max_current").orElse(keys.at("delta_tj"));
    }
    return keys.at(cycling.maxCurrentA() > cycling.currentA() ? "regulate" : "current");
  }

  private void checkPart() {
    Campaign.Part part = group.part();
    Bounds.atMost(
        currentKey(), Dimension.CURRENT, cycling.maxCurrentA(), part.maxCurrentA(), Bounds.PART);
    Bounds.atMost(
        limitKeys.at("junction_temperature"),
        Dimension.TEMPERATURE,
        group.limits().junctionC(),
        part.maxJunctionC(),
        Bounds.PART);
    checkTurnsOn(keys.at("gate_on"), cycling.gateOnV());
    if (cycling.sensing().isPresent()) {
      Board.Sensing sensing = cycling.sensing().get();
      Value key = keys.at("sense_current");
      Bounds.atMost(key, Dimension.CURRENT, sensing.currentA(), part.maxCurrentA(), Bounds.PART);
      Bounds.gateV(keys.at("gate_off"), sensing.gateOffV(), part);
    }
  }

  private void checkTurnsOn(Value key, double gateV) {
    if (Bounds.gateV(key, gateV, group.part()) <= group.part().vThV()) {
      key.fault("this does not turn the device on", "Use a voltage well above the part's v_th");
    }
  }

  private void checkConsistency() {
    Campaign.Limits limits = group.limits();
    Bounds.above(
        keys.at("voltage_limit"),
        Dimension.VOLTAGE,
        cycling.voltageLimitV(),
        coldV() * group.devices().size(),
        "what the cold string needs");
    Bounds.above(
        limitKeys.at("current"),
        Dimension.CURRENT,
        limits.currentA(),
        cycling.supplyA(cycling.maxCurrentA()),
        "the cycling current");
    Bounds.above(
        limitKeys.at("device_voltage"),
        Dimension.VOLTAGE,
        limits.deviceVoltageV(),
        coldV(),
        "a cold device's V_on");
    Bounds.above(
        limitKeys.at("junction_temperature"),
        Dimension.TEMPERATURE,
        limits.junctionC(),
        cycling.hottestC(),
        "the plate's temperature");
    if (cycling.sensing().isPresent()) {
      double senseToS = cycling.sensing().get().lastS();
      Bounds.above(keys.at("off_time"), Dimension.TIME, cycling.offS(), senseToS, "'sense_to'");
    }
  }

  private void checkSearch(Cycling.Search search) {
    Value key = keys.at("delta_tj");
    double roomK = group.limits().junctionC() - SwingSearch.MARGIN_K - cycling.hottestC();
    Bounds.atMost(
        key,
        Dimension.TEMPERATURE_DIFFERENCE,
        search.swingK(),
        roomK,
        "what the junction's limit leaves");
    if (!cycling.strategy().equals(CycleDone.CONSTANT_CURRENT) || cycling.plate().changes()) {
      key.fault(
          "the search finds one current, for fixed times and a fixed plate",
          "Write 'current' in its place, or remove what regulates or changes");
    }
  }

  private void checkRegulation(Cycling.Regulation regulation) {
    Value key = keys.at("regulate");
    String start = regulation.byGate() ? "gate_on" : "current";
    double from = regulation.byGate() ? cycling.gateOnV() : cycling.currentA();
    if (from < regulation.min()
        || from > regulation.max()
        || regulation.min() >= regulation.max()) {
      key.fault(
          "it starts from '" + start + "', which must lie between its 'min' and 'max'",
          "Put 'min' below " + regulation.bounds().format(from) + " and 'max' above");
    }
    if (regulation.byGate()) {
      checkTurnsOn(key, regulation.min());
      checkTurnsOn(key, regulation.max());
    }
    if (regulation.byGate() && cycling.timing() != Cycling.Timing.BOARD) {
      key.fault(
          "only the board can set each gate's voltage", "Write 'by: current', or 'timing: board'");
    }
    if (regulation.signal() == Signal.DELTA_TC && cycling.sensing().isPresent()) {
      key.fault(
          "ΔT_c is measured only in host-timed cycles",
          "Write 'timing: host', or regulate 'delta_tj'");
    }
    if (regulation.signal() == Signal.POWER) {
      Bounds.atMost(
          key,
          Dimension.POWER,
          regulation.target(),
          cycling.maxCurrentA()
              * Math.min(cycling.voltageLimitV(), group.limits().deviceVoltageV()),
          "what the current and the voltage limits leave");
    } else {
      Bounds.atMost(
          key,
          Dimension.TEMPERATURE_DIFFERENCE,
          regulation.target(),
          group.limits().junctionC() - cycling.hottestC(),
          "what the junction's limit leaves");
    }
  }

  private void checkBetween(Cycling.Between ends) {
    Value key = keys.at("between");
    Bounds.above(
        key, Dimension.TEMPERATURE, ends.coldC(), cycling.hottestC(), "the plate's temperature");
    Bounds.above(key, Dimension.TEMPERATURE, ends.hotC(), ends.coldC(), "'cold'");
    Bounds.atMost(
        key,
        Dimension.TEMPERATURE,
        ends.hotC(),
        group.limits().junctionC(),
        "the junction's limit");
    if (cycling.sensing().isPresent()) {
      key.fault(
          "the " + Words.key(cycling.timing()) + "'s cycles have fixed times",
          "Write 'timing: host'");
    }
    if (cycling
        .regulation()
        .filter(regulation -> regulation.signal() != Signal.POWER)
        .isPresent()) {
      key.fault("this sets the swing that 'regulate' must keep constant", "Keep one of the two");
    }
  }

  private void checkPreset(Cycling.Preset preset) {
    boolean seconds = preset == Cycling.Preset.PCSEC;
    if (seconds ? cycling.onS() >= PCSEC_BELOW_S : cycling.onS() <= PCMIN_ABOVE_S) {
      String remedy = seconds ? "Use less than 5 s" : "Use more than 15 s";
      keys.at("on_time")
          .fault("this time does not fit the preset '" + Words.key(preset) + "'", remedy);
    }
    Value key = keys.at("preset");
    if (!cycling.strategy().equals(CycleDone.CONSTANT_CURRENT) || cycling.plate().changes()) {
      key.fault(
          "an AQG 324-style test keeps its current, times and coolant fixed",
          "Remove the preset, or what regulates or changes");
    }
    if (cycling.sensing().isEmpty()) {
      key.fault(
          "an AQG 324-style test measures T_j, and host timing computes it",
          "Write 'timing: generator' or 'timing: board', or remove the preset");
    }
  }

  private void checkRoles(RigCheck rigCheck) {
    Value timing = keys.at("timing");
    Rig.Fixture fixture = rigCheck.rig().fixture();
    rigCheck.need(Role.HEATING_SUPPLY, top.at("cycling"), "cycling");

    if (cycling.timing() == Cycling.Timing.GENERATOR) {
      new GeneratorCheck(cycling, group, keys, limitKeys, rigCheck).run(currentKey());
      return;
    }
    if (cycling.timing() == Cycling.Timing.BOARD) {
      rigCheck
          .need(Role.BOARD, timing, "board-timed cycling")
          .ifPresent(board -> checkRecordTime(board, rigCheck.rig()));
      if (cycling.regulatesGates()) {
        rigCheck.needOperations(
            Role.BOARD, keys.at("regulate"), "regulation by gate", Operation.SET_GATE_LEVEL);
      }
      return;
    }
    rigCheck.need(Role.VOLTMETER, timing, "host-timed cycling");
    boolean fromAmbient =
        group.part().heatSink().isPresent() && !rigCheck.string().reference().isEmpty();
    if (rigCheck.has(Role.BOARD) || rigCheck.has(Role.GENERATOR)) {
      String timer = rigCheck.has(Role.BOARD) ? "board" : "generator";
      timing.fault(
          "the string of " + rigCheck.file() + " runs through the " + timer + "'s load switch",
          "Write 'timing: " + timer + "', or use a rig without a " + timer);
    } else if (fixture.voltageChannels().isEmpty()
        || (fixture.caseSensors().isEmpty() && !fromAmbient)) {
      timing.fault(
          "host-timed cycling reads each device's voltage and case temperature",
          "Add 'voltage_channels' and 'case_temperatures' under 'string' in "
              + rigCheck.file()
              + ". A 'reference_temperature' and the part's 'heat_sink' can replace the"
              + " case temperatures");
    }
    if (group.part().foster().isEmpty()) {
      timing.fault(
          "host-timed cycling finds T_j from a Foster network", "Add 'foster' under 'part'");
    }
    if (cycling
        .regulation()
        .filter(regulation -> regulation.signal() == Signal.DELTA_TC)
        .isPresent()) {
      rigCheck.needCaseSensors(keys.at("regulate"), "holding ΔT_c");
    }
    cycling.between().ifPresent(ends -> checkCaseSensors(rigCheck, ends.hotC()));
  }

  private void checkCaseSensors(RigCheck rigCheck, double hotC) {
    Value key = keys.at("between");
    rigCheck.needCaseSensors(key, "cycling between temperatures");
    for (String name : rigCheck.rig().fixture().caseSensors()) {
      String bound = "what the rig allows " + name;
      rigCheck
          .rig()
          .sensor(name)
          .ifPresent(
              sensor -> Bounds.atMost(key, Dimension.TEMPERATURE, hotC, sensor.ceilingC(), bound));
    }
  }

  private void checkRatings(RigCheck rigCheck) {
    Rig rig = rigCheck.rig();
    Value currentKey = currentKey();
    Value voltageKey = keys.at("voltage_limit");
    double currentA = cycling.maxCurrentA();
    double voltageV = cycling.voltageLimitV();
    Rig.DeviceString string = rigCheck.string();
    string
        .instrument(Role.HEATING_SUPPLY)
        .ifPresent(
            supply ->
                Bounds.withinSupply(
                    supply, currentKey, cycling.supplyA(currentA), voltageKey, voltageV));
    // A contactor also carries whatever current has not yet reached the hard limit.
    rig.wiring()
        .relays()
        .filter(RelayWiring::hasBypass)
        .ifPresent(
            relays ->
                Bounds.atMost(
                    limitKeys.find("current").orElse(currentKey),
                    Dimension.CURRENT,
                    group.limits().currentA(),
                    relays.bypassA(),
                    "the rig's 'bypass_rating', as the current's hard limit"));
    string
        .instrument(Role.BOARD)
        .ifPresent(
            board -> Bounds.withinRatings(board, currentKey, currentA, voltageKey, voltageV));
    // An ADC reads its full scale for anything above it, which must count as over the limit.
    rig.chip(rig.fixture().voltmeter())
        .ifPresent(
            adc ->
                Bounds.atMost(
                    limitKeys.at("device_voltage"),
                    Dimension.VOLTAGE,
                    group.limits().deviceVoltageV(),
                    USABLE_SCALE * adc.fullScaleV() / rig.fixture().voltageGain(),
                    "what " + adc.name() + " can measure at the rig's 'voltage_gain'"));
  }

  /** While the board sends a cycle's record, its line carries neither a status nor a heartbeat. */
  private void checkRecordTime(Rig.Instrument board, Rig rig) {
    double recordS = (double) RECORD_BITS_PER_DEVICE * group.devices().size() / board.link().baud();
    if (board.address() instanceof Address.Serial
        && recordS > Math.min(board.timeoutS(), rig.protection().watchdogS() / 2)) {
      top.at("devices")
          .fault(
              "at %s baud the board's record of %s can take %s"
                  .formatted(
                      board.link().baud(),
                      Words.count(group.devices().size(), "device"),
                      Dimension.TIME.format(recordS)),
              "In "
                  + rig.source().name()
                  + ", raise its baud rate, or make its time-out longer than that and the watchdog"
                  + " twice as long");
    }
  }
}
