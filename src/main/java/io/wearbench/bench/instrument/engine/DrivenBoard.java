package io.wearbench.bench.instrument.engine;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.BoardRecord;
import io.wearbench.bench.instrument.GateDrive;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.Pending;
import io.wearbench.bench.instrument.Reading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The sensing board run from its driver file. firmware-protocol/ defines the replies. */
final class DrivenBoard extends DrivenOutput implements Board {
  private static final int PROTOCOL = 1;
  private static final int HEARTBEAT_EXPIRED = 1;
  private static final int OVER_CURRENT = 2;
  private static final int RESTARTED = 4;
  private static final int CUT_SHORT = 1;
  private static final int NOT_COOLED = 2;
  private static final int MAX_COUNT = 1000;
  private static final List<State> STATES =
      List.of(State.OFF, State.READY, State.HEATING, State.COOLING, State.SWITCHING, State.BIASED);

  DrivenBoard(DrivenInstrument instrument) {
    super(instrument);
  }

  @Override
  public int channels() {
    Reply reply = instrument.run(Operation.BOARD_LIMITS);
    int protocol = reply.integer("protocol", Integer.MAX_VALUE);
    if (protocol != PROTOCOL) {
      throw new InstrumentException(
          name(), "it uses version " + protocol + " of the protocol, not " + PROTOCOL);
    }
    return reply.integer("channels", MAX_COUNT);
  }

  @Override
  public String resolution() {
    Reply reply = instrument.run(Operation.BOARD_LIMITS);
    String vOnStep = Dimension.VOLTAGE.format(reply.reading("v_on_step").orNaN());
    String diodeStep = Dimension.VOLTAGE.format(reply.reading("diode_step").orNaN());
    return "it resolves " + vOnStep + " of V_on and " + diodeStep + " of a diode's voltage";
  }

  @Override
  public void setUp(double onS, double offS, double gateOnV, Sensing sensing) {
    instrument.run(
        Operation.SET_UP_CYCLE,
        onS,
        offS,
        gateOnV,
        sensing.gateOffV(),
        sensing.currentA(),
        sensing.firstS(),
        sensing.lastS());
  }

  @Override
  public void setChannel(int channel, Mode mode) {
    instrument.run(Operation.SET_CHANNEL, channel, mode.name());
  }

  @Override
  public void protect(double currentLimitA, double deviceLimitV, int inputs) {
    // Without a voltage limit the board runs no cycle, which suits a test that has none.
    instrument.run(
        Operation.PROTECT, currentLimitA, Double.isNaN(deviceLimitV) ? 0.0 : deviceLimitV, inputs);
  }

  @Override
  public void clearInputs(int inputs) {
    instrument.run(Operation.CLEAR_INPUTS, inputs);
  }

  @Override
  public void armHeartbeat(double periodS) {
    startWatchdog(periodS);
  }

  @Override
  public Pending<Boolean> feedHeartbeat() {
    return instrument.start(Operation.FEED_WATCHDOG).map(reply -> true);
  }

  @Override
  public Pending<Status> status() {
    return instrument.start(Operation.BOARD_STATUS).map(DrivenBoard::toStatus);
  }

  private static Status toStatus(Reply reply) {
    int faults = reply.integer("faults", 0xFFFF);
    return new Status(
        STATES.get(reply.integer("state", STATES.size() - 1)),
        (faults & HEARTBEAT_EXPIRED) != 0,
        (faults & OVER_CURRENT) != 0,
        (faults & RESTARTED) != 0,
        reply.integer("open_inputs", 0xFF),
        reply.integer("latched_inputs", 0xFF),
        reply.reading("current"));
  }

  @Override
  public void startCycle(long cycle) {
    instrument.run(Operation.START_CYCLE, cycle);
  }

  @Override
  public void stopHeating() {
    instrument.run(Operation.STOP_HEATING);
  }

  /** Leaves the gates biased. They are released only after the current is confirmed off. */
  @Override
  public void sendOff() {
    instrument.sendUrgent(Operation.STOP_HEATING);
  }

  @Override
  public BoardRecord record() {
    RecordFields fields = new RecordFields(name(), instrument.run(Operation.CYCLE_RECORD));
    int cycle = fields.integer("cycle", Integer.MAX_VALUE);
    int result = fields.integer("result", CUT_SHORT | NOT_COOLED);
    Reading currentA = fields.next();
    Reading stringV = fields.next();
    int channelCount = fields.count("channel count");
    int pointCount = fields.count("sample count");
    List<BoardRecord.Channel> channels = new ArrayList<>();
    for (int i = 0; i < channelCount; i++) {
      int number = fields.count("channel");
      Reading vOnV = fields.next();
      Reading gateA = fields.next();
      Reading coldV = fields.next();
      List<BoardRecord.Point> cooling = new ArrayList<>();
      for (int k = 0; k < pointCount; k++) {
        cooling.add(
            new BoardRecord.Point(fields.integer("delay", 1_000_000) * 1e-6, fields.next()));
      }
      channels.add(new BoardRecord.Channel(number, vOnV, gateA, coldV, cooling));
    }
    return new BoardRecord(
        cycle, (result & CUT_SHORT) != 0, (result & NOT_COOLED) == 0, currentA, stringV, channels);
  }

  @Override
  public void selectSmu(int channel) {
    instrument.run(Operation.SELECT_SMU, channel);
  }

  @Override
  public Reading diodeV(int channel) {
    return instrument.run(Operation.READ_DIODE, channel).reading("voltage");
  }

  @Override
  public void setGateLevel(int channel, double voltageV) {
    instrument.run(Operation.SET_GATE_LEVEL, channel, voltageV);
  }

  @Override
  public GateDrive gates() {
    return new DrivenGates(instrument);
  }

  @Override
  public void wireSmu(Wiring wiring, double gateBiasV) {
    instrument.run(Operation.WIRE_SMU, wiring.name(), gateBiasV);
  }

  @Override
  public Map<Integer, Reading> meanDiodesV() {
    RecordFields fields = new RecordFields(name(), instrument.run(Operation.CALIBRATION_RECORD));
    Map<Integer, Reading> meansV = new HashMap<>();
    for (int left = fields.count("channel count"); left > 0; left--) {
      meansV.put(fields.count("channel"), fields.next());
      fields.next();
    }
    return meansV;
  }

  @Override
  public void selectTransient(int channel) {
    instrument.run(Operation.SELECT_TRANSIENT, channel);
  }

  @Override
  public List<BoardRecord.Point> coolingTransient() {
    List<BoardRecord.Point> points = new ArrayList<>();
    for (int total = 1; points.size() < total; ) {
      RecordFields page =
          new RecordFields(name(), instrument.run(Operation.TRANSIENT_PAGE, points.size()));
      page.integer("cycle", Integer.MAX_VALUE);
      page.count("channel");
      total = page.count("point count");
      int first = page.count("first point");
      int pageSize = page.count("page size");
      if (first != points.size() || (pageSize == 0 && total > 0)) {
        throw new InstrumentException(name(), "it sent the wrong page of the cooling curve");
      }
      for (int i = 0; i < pageSize; i++) {
        points.add(new BoardRecord.Point(page.next().orNaN(), page.next()));
      }
    }
    if (points.stream().anyMatch(point -> !(point.delayS() > 0))) {
      throw new InstrumentException(name(), "its cooling curve has a point without a time");
    }
    return points;
  }
}
