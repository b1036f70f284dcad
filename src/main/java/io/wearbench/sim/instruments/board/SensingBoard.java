package io.wearbench.sim.instruments.board;

import io.wearbench.sim.instruments.Lead;
import io.wearbench.sim.instruments.Surroundings;
import io.wearbench.sim.instruments.Traits;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Level;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.scpi.ScpiError;
import io.wearbench.sim.scpi.ScpiInstrument;
import io.wearbench.sim.world.Circuit;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Terminals;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The sensing board's commands. The {@link Sequencer} carries them out. */
public final class SensingBoard extends ScpiInstrument implements Traits.Live {
  private static final int LONGEST_LINE = 80;
  private static final int ALL_INPUTS = 0xFF;
  private static final double SHORTEST_HEARTBEAT_S = 0.1;
  private static final double LONGEST_HEARTBEAT_S = 60;

  private final Circuit circuit;
  private final Noise noise;
  private final Settings settings = new Settings();
  private final Routing routing;
  private final Sequencer sequencer;

  /** {@code leads} has one lead per channel. The number of NTC inputs follows the wiring. */
  public SensingBoard(List<Lead> leads, Circuit circuit, Surroundings at, Runnable onGateStress) {
    super("WEARBENCH,SENSE-BOARD," + SERIAL + ",1.0");
    latencyS = 0.0002;
    this.circuit = circuit;
    noise = at.noise();
    routing = new Routing(leads, circuit, settings);
    sequencer = new Sequencer(circuit, settings, routing, at, onGateStress);

    query("SYSTem:PROTocol?", () -> "1");
    query("SYSTem:CHANnels?", () -> Integer.toString(routing.size()));
    query(
        "SYSTem:LIMits?",
        () -> "8," + sequencer.ntcs.count() + "," + Transient.POINTS + ",1E-5,1E-5,1E-4");
    settings.byHeader.forEach(this::setting);
    defineProtection();
    defineRouting();
    defineCycling();
    defineReadings();
    defineGateStress();
  }

  /** The device on the SMU's terminals. */
  public Optional<Terminals> smuTerminals() {
    return routing.smuTerminals(sequencer.state());
  }

  public void setInput(int input, boolean open) {
    sequencer.setInput(input, open);
  }

  @Override
  public @Nullable String execute(String line) {
    if (line.length() > LONGEST_LINE) {
      report(new ScpiError(-363, "Input buffer overrun"));
      return null;
    }
    return super.execute(line);
  }

  @Override
  public boolean isOn() {
    return sequencer.state() != State.OFF;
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
    command("HEARtbeat", none -> sequencer.feed());
    command(
        "HEARtbeat:TIME",
        p -> sequencer.setHeartbeat(p.onlyNumber(SHORTEST_HEARTBEAT_S, LONGEST_HEARTBEAT_S)));
    query(
        "HEARtbeat:TIME?",
        p ->
            Digits.fixed(
                asked(p, sequencer.heartbeatS(), SHORTEST_HEARTBEAT_S, LONGEST_HEARTBEAT_S), 3));
    wholeSetting(
        "PROTection:INPuts",
        ALL_INPUTS,
        () -> latches.watchedInputs,
        mask -> latches.watchedInputs = mask);
    command("PROTection:CLEar", p -> latches.clearInputs((int) p.onlyWhole(0, ALL_INPUTS)));
    command("OUTPut", p -> sequencer.switchTo(p.flag()));
    query("OUTPut?", () -> Digits.flag(isOn()));
    command("ABORt", none -> sequencer.abort());
    query("STATus?", this::status);
  }

  private void defineRouting() {
    whileIdle(
        "ROUTe:MODE",
        p ->
            routing.setMode(
                (int) p.whole(1, routing.size()),
                Routing.Mode.valueOf(p.word("UNUSED", "TEST", "BYPASS"))));
    query("ROUTe:MODE?", p -> routing.mode(channel(p)).name());
    wholeSetting(
        "ROUTe:SMU",
        routing.size(),
        routing::smuChannel,
        channel -> routing.selectSmu(channel, sequencer.state()));
    whileIdle(
        "ROUTe:WIRing",
        p -> {
          routing.wired = Terminals.Wired.valueOf(p.word("TIED", "GATE", "DRAIN"));
          routing.biasGates(sequencer.state());
        });
    query("ROUTe:WIRing?", () -> routing.wired.name());
  }

  private void defineCycling() {
    command("CYCLe:STARt", p -> sequencer.startCycle(p.onlyWhole(1, Integer.MAX_VALUE)));
    query("CYCLe:DATA?", sequencer::record);
    wholeSetting(
        "TRANsient:CHANnel",
        routing.size(),
        () -> sequencer.transientChannel,
        channel -> sequencer.transientChannel = channel);
    query("TRANsient:DATA?", sequencer.cooling::page);
    whileIdle(
        "GATE:LEVel",
        p -> {
          int channel = (int) p.whole(1, routing.size());
          double levelV = p.onlyNumber(settings.gateOnV.min(), settings.gateOnV.max());
          circuit.change(wiring -> wiring.onLevelsV.put(channel, levelV));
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
          return sequencer.diodeNow(channel(p));
        });
    query(
        "MEASure:GATE?",
        p -> {
          if (sequencer.state() != State.READY && sequencer.state() != State.BIASED) {
            throw ScpiError.conflict();
          }
          sequencer.catchUpGates();
          return BoardCapture.gateNow(routing.channel(channel(p)), noise);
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
    return BoardCapture.sealed(fields.add(sequencer.ntcs.all()).toString());
  }

  private void defineGateStress() {
    SwitchCounter counter = sequencer.counter;
    command(
        "SWITch:STARt",
        p -> {
          sequencer.requireReady();
          sequencer.startSwitching(p.onlyWhole(1, Long.MAX_VALUE - counter.count()));
        });
    whileIdle("SWITch:COUNt", p -> counter.set(p.onlyWhole(0, Long.MAX_VALUE)));
    query("SWITch:COUNt?", () -> BoardCapture.sealed(Long.toString(counter.count())));
    command(
        "GATE:HOLD",
        p -> {
          sequencer.requireReady();
          sequencer.hold(p.flag());
        });
  }

  private void setting(String header, Level level) {
    whileIdle(
        header,
        p -> {
          level.set(p.onlyNumber(level.min(), level.max()));
          if (level.equals(settings.gateOnV)) {
            circuit.change(wiring -> wiring.onLevelsV.clear());
          }
          routing.biasGates(sequencer.state());
        });
    query(header + "?", p -> Digits.scientific(asked(p, level.get(), level.min(), level.max()), 8));
  }

  private void wholeSetting(String header, int max, IntSupplier get, IntConsumer set) {
    whileIdle(header, p -> set.accept((int) p.onlyWhole(0, max)));
    query(header + "?", () -> Integer.toString(get.getAsInt()));
  }

  private void whileIdle(String header, Consumer<Parameters> action) {
    command(
        header,
        p -> {
          sequencer.requireIdle();
          action.accept(p);
        });
  }

  private int channel(Parameters parameters) {
    return (int) parameters.onlyWhole(1, routing.size());
  }

  /** A query returns the setting, or its minimum or maximum if the query asks for that. */
  private static double asked(Parameters parameters, double value, double min, double max) {
    if (!parameters.hasMore()) {
      return value;
    }
    return parameters.word("MINimum", "MAXimum").equals("MINimum") ? min : max;
  }
}
