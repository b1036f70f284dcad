package io.wearbench.sim.instruments.board;

import io.wearbench.sim.instruments.Features;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.Lead;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import io.wearbench.sim.scpi.ScpiInstrument;
import io.wearbench.sim.world.Circuit;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.SmuTerminals;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The sensing board's commands. The {@link Sequencer} carries them out. */
public final class SensingBoard extends ScpiInstrument implements Features.HasOutput {
  private static final int MAX_LINE_LENGTH = 80;
  private static final int ALL_INPUTS = 0xFF;
  private static final double MIN_HEARTBEAT_S = 0.1;
  private static final double MAX_HEARTBEAT_S = 60;

  private final Circuit circuit;
  private final Noise noise;
  private final BoardSettings settings = new BoardSettings();
  private final Routing routing;
  private final Sequencer sequencer;

  /** {@code leads} has one lead per channel. The number of NTC inputs follows the wiring. */
  public SensingBoard(
      List<Lead> leads, Circuit circuit, InstrumentContext context, Runnable onGateStress) {
    super("WEARBENCH,SENSE-BOARD," + SERIAL + ",1.0");
    latencyS = 0.0002;
    this.circuit = circuit;
    noise = context.noise();
    routing = new Routing(leads, circuit, settings);
    sequencer = new Sequencer(circuit, settings, routing, context, onGateStress);

    query("SYSTem:PROTocol?", () -> "1");
    query("SYSTem:CHANnels?", () -> Integer.toString(routing.size()));
    query(
        "SYSTem:LIMits?",
        () -> "8," + sequencer.ntcs.count() + "," + TransientRecorder.POINTS + ",1E-5,1E-5,1E-4");
    settings.byHeader.forEach(this::setting);
    defineProtection();
    defineRouting();
    defineCycling();
    defineReadings();
    defineGateStress();
  }

  /** The device on the SMU's terminals. */
  public Optional<SmuTerminals> smuTerminals() {
    return routing.smuTerminals(sequencer.state());
  }

  public void setInput(int input, boolean open) {
    sequencer.setInput(input, open);
  }

  @Override
  public @Nullable String execute(String line) {
    if (line.length() > MAX_LINE_LENGTH) {
      report(new ScpiError(-363, "Input buffer overrun"));
      return null;
    }
    return super.execute(line);
  }

  @Override
  public boolean isOn() {
    return sequencer.state() != BoardState.OFF;
  }

  @Override
  public void powerOn() {
    super.powerOn();
    sequencer.latches.powerOn();
  }

  @Override
  protected void reset() {
    sequencer.reset();
  }

  private void defineProtection() {
    Latches latches = sequencer.latches;
    command("HEARtbeat", none -> sequencer.feedHeartbeat());
    command(
        "HEARtbeat:TIME",
        p -> sequencer.setHeartbeat(p.lastNumber(MIN_HEARTBEAT_S, MAX_HEARTBEAT_S)));
    query(
        "HEARtbeat:TIME?",
        p ->
            Digits.fixed(
                valueOrLimit(p, sequencer.heartbeatS(), MIN_HEARTBEAT_S, MAX_HEARTBEAT_S), 3));
    intSetting(
        "PROTection:INPuts",
        ALL_INPUTS,
        () -> latches.watchedInputs,
        mask -> latches.watchedInputs = mask);
    command("PROTection:CLEar", p -> latches.clearInputs((int) p.lastInteger(0, ALL_INPUTS)));
    command("OUTPut", p -> sequencer.switchTo(p.flag()));
    query("OUTPut?", () -> Digits.flag(isOn()));
    command("ABORt", none -> sequencer.abort());
    query("STATus?", this::status);
  }

  private void defineRouting() {
    idleCommand(
        "ROUTe:MODE",
        p ->
            routing.setMode(
                (int) p.integer(1, routing.size()),
                Routing.Mode.valueOf(p.word("UNUSED", "TEST", "BYPASS"))));
    query("ROUTe:MODE?", p -> routing.mode(channel(p)).name());
    intSetting(
        "ROUTe:SMU",
        routing.size(),
        routing::smuChannel,
        channel -> routing.selectSmu(channel, sequencer.state()));
    idleCommand(
        "ROUTe:WIRing",
        p -> {
          routing.connection = SmuTerminals.Connection.valueOf(p.word("TIED", "GATE", "DRAIN"));
          routing.biasGates(sequencer.state());
        });
    query("ROUTe:WIRing?", () -> routing.connection.name());
  }

  private void defineCycling() {
    command("CYCLe:STARt", p -> sequencer.startCycle(p.lastInteger(1, Integer.MAX_VALUE)));
    query("CYCLe:DATA?", sequencer::record);
    intSetting(
        "TRANsient:CHANnel",
        routing.size(),
        () -> sequencer.transientChannel,
        channel -> sequencer.transientChannel = channel);
    query("TRANsient:DATA?", sequencer.coolingCurve::page);
    idleCommand(
        "GATE:LEVel",
        p -> {
          int channel = (int) p.integer(1, routing.size());
          double levelV = p.lastNumber(settings.gateOnV.min(), settings.gateOnV.max());
          circuit.change(controls -> controls.onLevelsV.put(channel, levelV));
        });
    query(
        "GATE:LEVel?",
        p -> Digits.scientific(circuit.onLevelV(channel(p)).orElse(settings.gateOnV.get()), 8));
  }

  private void defineReadings() {
    query(
        "MEASure:DIODe?",
        p -> {
          sequencer.requireReady();
          return sequencer.readDiode(channel(p));
        });
    query(
        "MEASure:GATE?",
        p -> {
          if (sequencer.state() != BoardState.READY && sequencer.state() != BoardState.BIASED) {
            throw ScpiError.conflict();
          }
          sequencer.catchUpGates();
          return BoardCapture.readGate(routing.channel(channel(p)), noise);
        });
    query("MEASure:NTC?", p -> sequencer.ntcs.read(p));
    query("CALibration:DATA?", this::calibrationRecord);
  }

  private String status() {
    String current = Digits.fixed(circuit.currentA(), 3);
    return sequencer.state().code + "," + sequencer.latches.status() + "," + current;
  }

  private String calibrationRecord() {
    sequencer.requireReady();
    circuit.settle();
    StringJoiner fields = new StringJoiner(",").add(Integer.toString(routing.tested().size()));
    routing.tested().forEach(channel -> fields.add(BoardCapture.calibration(channel, noise)));
    return BoardCapture.withChecksum(fields.add(sequencer.ntcs.readAll()).toString());
  }

  private void defineGateStress() {
    SwitchCounter counter = sequencer.counter;
    command(
        "SWITch:STARt",
        p -> {
          sequencer.requireReady();
          sequencer.startSwitching(p.lastInteger(1, Long.MAX_VALUE - counter.count()));
        });
    idleCommand("SWITch:COUNt", p -> counter.set(p.lastInteger(0, Long.MAX_VALUE)));
    query("SWITch:COUNt?", () -> BoardCapture.withChecksum(Long.toString(counter.count())));
    command(
        "GATE:HOLD",
        p -> {
          sequencer.requireReady();
          sequencer.hold(p.flag());
        });
  }

  private void setting(String header, Level level) {
    idleCommand(
        header,
        p -> {
          level.set(p.lastNumber(level.min(), level.max()));
          if (level.equals(settings.gateOnV)) {
            circuit.change(controls -> controls.onLevelsV.clear());
          }
          routing.biasGates(sequencer.state());
        });
    query(
        header + "?",
        p -> Digits.scientific(valueOrLimit(p, level.get(), level.min(), level.max()), 8));
  }

  private void intSetting(String header, int max, IntSupplier get, IntConsumer set) {
    idleCommand(header, p -> set.accept((int) p.lastInteger(0, max)));
    query(header + "?", () -> Integer.toString(get.getAsInt()));
  }

  private void idleCommand(String header, Consumer<Parameters> action) {
    command(
        header,
        p -> {
          sequencer.requireIdle();
          action.accept(p);
        });
  }

  private int channel(Parameters parameters) {
    return (int) parameters.lastInteger(1, routing.size());
  }

  /** A query returns the setting, or its minimum or maximum if the query asks for that. */
  private static double valueOrLimit(Parameters parameters, double value, double min, double max) {
    if (!parameters.hasMore()) {
      return value;
    }
    return parameters.word("MINimum", "MAXimum").equals("MINimum") ? min : max;
  }
}
