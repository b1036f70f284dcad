package io.wearbench.bench.instrument.engine;

import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.Reading;
import java.util.Iterator;

/** Reads the values of one of the board's records in order. */
final class RecordFields {
  private static final int MAX_COUNT = 10_000;

  private final Reply reply;
  private final Iterator<Reading> values;
  private final String instrument;

  RecordFields(String instrument, Reply reply) {
    this.instrument = instrument;
    this.reply = reply;
    this.values = reply.values().iterator();
  }

  Reading next() {
    if (!values.hasNext()) {
      throw new InstrumentException(instrument, "its record is too short");
    }
    return values.next();
  }

  int integer(String name, int max) {
    return (int) reply.wholeNumber(name, next(), max);
  }

  int count(String name) {
    return integer(name, MAX_COUNT);
  }
}
