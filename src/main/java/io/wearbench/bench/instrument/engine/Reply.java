package io.wearbench.bench.instrument.engine;

import io.wearbench.bench.driver.Dialect;
import io.wearbench.bench.driver.Flag;
import io.wearbench.bench.driver.Form;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.driver.Step;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.Reading;
import io.wearbench.bench.link.Checksum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The results of the queries of one operation. */
final class Reply {

  private final String instrument;
  private final Dialect dialect;
  private final Map<String, Reading> numbers = new LinkedHashMap<>();
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, Boolean> flags = new LinkedHashMap<>();
  private final List<Reading> values = new ArrayList<>();

  Reply(String instrument, Dialect dialect) {
    this.instrument = instrument;
    this.dialect = dialect;
  }

  /** Parses one reply line. Returns false if the line does not match the query. */
  boolean add(Step.Query query, String line) {
    Optional<String> body = query.checksummed() ? Checksum.verify(line) : Optional.of(line);
    Optional<List<String>> items =
        query.form().isPresent()
            ? body.flatMap(query.form().get()::split)
            : body.map(text -> Arrays.asList(text.split(",", -1)));
    if (items.isEmpty()) {
      return false;
    }
    if (query.isList()) {
      return addList(items.get());
    }
    if (items.get().size() != query.fields().size()) {
      return false;
    }
    for (int i = 0; i < query.fields().size(); i++) {
      if (!addField(query.fields().get(i), items.get().get(i).strip())) {
        return false;
      }
    }
    for (Flag flag : query.flags()) {
      if (!addFlag(flag)) {
        return false;
      }
    }
    return true;
  }

  Reading reading(String name) {
    return Objects.requireNonNull(numbers.get(name), name);
  }

  List<Reading> values() {
    return values;
  }

  /** Reads a count or a bit mask. */
  int integer(String name, int max) {
    return (int) wholeNumber(name, reading(name), max);
  }

  long wholeNumber(String name, Reading reading, long max) {
    double value = reading.orNaN();
    if (!(value >= 0 && value <= (double) max && value == Math.rint(value))) {
      throw new InstrumentException(instrument, "its reply has no valid " + name);
    }
    return (long) value;
  }

  /** Returns {@code absent} if the driver does not define the flag. */
  boolean flag(String name, boolean absent) {
    return flags.getOrDefault(name, absent);
  }

  /** Every result by name: a number, a text, a flag, or null for a missing reading. */
  Map<String, @Nullable Object> all() {
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    numbers.forEach(
        (name, reading) ->
            all.put(name, reading instanceof Reading.Valid valid ? valid.value() : null));
    all.putAll(texts);
    all.putAll(flags);
    all.remove(Form.SKIPPED);
    return all;
  }

  /** If the readings carry units, the items without a unit are time stamps and counters. */
  private boolean addList(List<String> items) {
    boolean hasUnits =
        !dialect.units().isEmpty()
            && items.stream()
                .anyMatch(item -> WireFormat.number(item).isEmpty() && number(item).isPresent());
    for (String item : items) {
      Optional<Reading> reading = number(item);
      boolean lacksUnit = hasUnits && WireFormat.number(item).isPresent();
      if (reading.isPresent() && (!lacksUnit || reading.get() instanceof Reading.Missing)) {
        values.add(reading.get());
      } else if (!hasUnits) {
        return false;
      }
    }
    return true;
  }

  private boolean addField(Form.Field field, String text) {
    if (Operation.isFlag(field.name())) {
      Optional<Boolean> value = WireFormat.flag(text);
      value.ifPresent(set -> mergeFlag(field.name(), set));
      return value.isPresent();
    }
    if (field.type() == Form.Type.TEXT || field.type() == Form.Type.LETTER) {
      texts.put(field.name(), text);
      return WireFormat.isPrintable(text);
    }
    Optional<Reading> reading =
        field.type() == Form.Type.HEX
            ? Optional.of(new Reading.Valid((double) Long.parseLong(text, 16)))
            : number(text);
    reading.ifPresent(present -> numbers.put(field.name(), present));
    return reading.isPresent();
  }

  private boolean addFlag(Flag flag) {
    double value = numbers.getOrDefault(flag.field(), Reading.Missing.OVERLOAD).orNaN();
    String text = texts.get(flag.field());
    if (flag instanceof Flag.OneOf among) {
      Predicate<String> matches =
          text != null
              ? text::equalsIgnoreCase
              : choice -> WireFormat.number(choice).orElse(Double.NaN) == value;
      mergeFlag(flag.name(), among.wanted() == among.values().stream().anyMatch(matches));
    } else if (flag instanceof Flag.Bits bits) {
      mergeFlag(flag.name(), ((long) value & bits.mask()) != 0);
    } else if (flag instanceof Flag.Threshold beyond) {
      mergeFlag(flag.name(), beyond.above() ? value > beyond.bound() : value < beyond.bound());
    }
    return text != null || !Double.isNaN(value);
  }

  /** A flag that several queries give is set if any of them sets it. */
  private void mergeFlag(String name, boolean set) {
    flags.merge(name, set, Boolean::logicalOr);
  }

  private Optional<Reading> number(String text) {
    OptionalDouble number = WireFormat.number(text, dialect.units());
    if (number.isEmpty()) {
      return Optional.empty();
    }
    double value = number.getAsDouble();
    return Optional.of(
        Math.abs(value) >= dialect.overload()
            ? Reading.Missing.OVERLOAD
            : new Reading.Valid(value));
  }
}
