package io.wearbench.data.journal;

import io.wearbench.data.records.Acceptance;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.BaselineFixed;
import io.wearbench.data.records.CurrentFixed;
import io.wearbench.data.records.Curve;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.DeviceJoined;
import io.wearbench.data.records.DeviceLabelled;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.ForecastMade;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.Measured;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunEvent;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Sample;
import io.wearbench.data.records.Signal;
import io.wearbench.data.records.StressLogged;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Encodes entries as a type byte and a body. A cycle's body is binary, and all others are JSON. */
public final class EntryCodec {
  /** The index is the type byte, so this list may only grow at its end. */
  private static final List<Class<? extends Entry>> TYPES =
      List.of(
          CycleDone.class,
          RunStarted.class,
          Readout.class,
          BaselineFixed.class,
          DeviceEnded.class,
          RunEvent.class,
          ForecastMade.class,
          DeviceJoined.class,
          StressLogged.class,
          Curve.class,
          Measured.class,
          Amended.class,
          Imported.class,
          CurrentFixed.class,
          DeviceLabelled.class,
          Acceptance.class);

  /** The index is the stored byte, so this list may only grow at its end. */
  private static final List<CycleDone.Mark> MARKS =
      List.of(
          CycleDone.Mark.NONE,
          CycleDone.Mark.AFTER_HOLD,
          CycleDone.Mark.OFF_CURRENT,
          CycleDone.Mark.APPROACH,
          CycleDone.Mark.TIMED_OUT);

  /** A sample with this bit joined its group late. The group's age at that time follows. */
  private static final int JOINED_LATE = 1 << 31;

  // These bits say that a sample's missing T_j, or its missing V_on too, was never tried.
  private static final int ONLY_V_ON = 1 << 30;
  private static final int UNREAD = 1 << 29;

  private static final int KNOWN_SIGNALS =
      Signal.PER_CYCLE.stream().mapToInt(Signal::cycleMask).sum();

  private static final int VALUE_BYTES = Double.BYTES * Integer.SIZE;

  private EntryCodec() {}

  public static byte[] encode(List<? extends Entry> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(2048);
    DataOutputStream out = new DataOutputStream(bytes);
    for (Entry entry : entries) {
      out.writeByte(TYPES.indexOf(entry.getClass()));
      if (entry instanceof CycleDone cycle) {
        writeCycle(cycle, out);
      } else {
        byte[] json = StoredJson.MAPPER.writeValueAsBytes(entry);
        out.writeInt(json.length);
        out.write(json);
      }
    }
    return bytes.toByteArray();
  }

  static List<Entry> decode(byte[] payload) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(payload));
    List<Entry> entries = new ArrayList<>();
    for (int type = in.read(); type >= 0; type = in.read()) {
      if (type >= TYPES.size()) {
        throw new IOException("it holds an entry of a later version of Wearbench");
      }
      entries.add(type == 0 ? readCycle(in) : readJson(in, TYPES.get(type)));
    }
    return entries;
  }

  /** A sample is stored as its device, a bit for each signal that is present, and their values. */
  private static void writeCycle(CycleDone cycle, DataOutputStream out) throws IOException {
    out.writeLong(cycle.epochMs());
    out.writeUTF(cycle.group());
    out.writeLong(cycle.cycle());
    out.writeDouble(cycle.stressTimeS());
    out.writeUTF(cycle.tjMethod());
    out.writeUTF(cycle.strategy());
    out.writeByte(MARKS.indexOf(cycle.mark()));
    out.writeShort(cycle.samples().size());
    ByteBuffer values = ByteBuffer.allocate(VALUE_BYTES);
    for (Sample sample : cycle.samples()) {
      out.writeUTF(sample.device());
      int present =
          switch (sample.coverage()) {
            case ALL -> 0;
            case V_ON -> ONLY_V_ON;
            case NONE -> UNREAD;
          };
      values.clear();
      for (Signal signal : Signal.PER_CYCLE) {
        OptionalDouble value = sample.get(signal);
        if (value.isPresent()) {
          present |= signal.cycleMask();
          values.putDouble(value.getAsDouble());
        }
      }
      boolean late = !sample.joinedAt().equals(Age.ZERO);
      out.writeInt(late ? present | JOINED_LATE : present);
      if (late) {
        out.writeLong(sample.joinedAt().cycle());
        out.writeDouble(sample.joinedAt().timeS());
      }
      out.write(values.array(), 0, values.position());
    }
  }

  private static CycleDone readCycle(DataInputStream in) throws IOException {
    long epochMs = in.readLong();
    String group = in.readUTF();
    long cycle = in.readLong();
    double stressTimeS = in.readDouble();
    String tjMethod = in.readUTF();
    String strategy = in.readUTF();
    CycleDone.Mark mark = MARKS.get(in.readByte());
    List<Sample> samples = new ArrayList<>();
    ByteBuffer values = ByteBuffer.allocate(VALUE_BYTES);
    for (int count = in.readUnsignedShort(); count > 0; count--) {
      Sample.Builder sample = Sample.of(in.readUTF());
      int present = in.readInt();
      if ((present & ~(KNOWN_SIGNALS | JOINED_LATE | ONLY_V_ON | UNREAD)) != 0) {
        throw new IOException("it holds a signal of a later version of Wearbench");
      }
      if ((present & JOINED_LATE) != 0) {
        sample.joinedAt(new Age(in.readLong(), in.readDouble()));
      }
      if ((present & (ONLY_V_ON | UNREAD)) != 0) {
        sample.coverage((present & UNREAD) != 0 ? Sample.Coverage.NONE : Sample.Coverage.V_ON);
      }
      in.readFully(
          values.clear().array(), 0, Double.BYTES * Integer.bitCount(present & KNOWN_SIGNALS));
      for (Signal signal : Signal.PER_CYCLE) {
        if ((present & signal.cycleMask()) != 0) {
          sample.put(signal, values.getDouble());
        }
      }
      samples.add(sample.build());
    }
    return new CycleDone(epochMs, group, cycle, stressTimeS, tjMethod, strategy, mark, samples);
  }

  private static Entry readJson(DataInputStream in, Class<? extends Entry> type)
      throws IOException {
    Entry entry = StoredJson.MAPPER.readValue(in.readNBytes(in.readInt()), type);
    // Jackson leaves a field that the JSON lacks null.
    return entry instanceof RunEvent event && event.cause() == null
        ? event.withCause(UntypedEvents.cause(event.kind(), event.message()))
        : entry;
  }
}
