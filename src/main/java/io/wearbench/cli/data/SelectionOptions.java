package io.wearbench.cli.data;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.OptionNumbers;
import io.wearbench.base.input.OptionWords;
import io.wearbench.base.input.Quantity;
import io.wearbench.data.export.Selection;
import io.wearbench.data.tables.Dates;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose which rows of a run {@code export} writes. */
final class SelectionOptions {

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "Only these devices. Repeat it, or separate the names with commas.")
  List<String> devices = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "WHEN",
      description =
          "A cycle (1000), a time under stress (48h) or a date (2027-01-04T09:30, local unless it"
              + " has an offset).")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "WHEN",
      description = "Written as for --from. Both ends are included.")
  @Nullable String to;

  @Option(
      names = "--every",
      paramLabel = "N",
      description = "Keep every Nth cycle, and each device's first and last.")
  @Nullable String every;

  @Option(
      names = "--source",
      paramLabel = "KIND",
      description = "Only these read-outs: planned, manual, alarm or imported.")
  @Nullable String source;

  private enum Source {
    PLANNED,
    MANUAL,
    ALARM,
    IMPORTED
  }

  Selection selection(List<String> known) {
    List<Selection.Bound> bounds = new ArrayList<>();
    Optional.ofNullable(from).ifPresent(typed -> bounds.add(parseBound("--from", typed, false)));
    Optional.ofNullable(to).ifPresent(typed -> bounds.add(parseBound("--to", typed, true)));
    if (bounds.size() == 2
        && bounds.get(0).column().equals(bounds.get(1).column())
        && bounds.get(0).value() > bounds.get(1).value()) {
      throw new BadInputException("--from", 0, "this lies after --to", "Swap them");
    }
    Set<String> names = new LinkedHashSet<>();
    for (String typed : devices) {
      // The name of a device may itself contain a comma.
      List<String> parts = Stream.of(typed.split(",", -1)).map(String::strip).toList();
      names.addAll(known.contains(typed) ? List.of(typed) : parts);
    }
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "--device",
            0,
            "the run has no device " + Words.quote(name),
            Words.suggest(name, known));
      }
    }
    return new Selection(
        names,
        Optional.ofNullable(source)
            .map(typed -> Words.key(OptionWords.of("--source", typed, Source.class))),
        bounds,
        every == null ? 1 : OptionNumbers.whole("--every", every, 1, Integer.MAX_VALUE));
  }

  private static Selection.Bound parseBound(String option, String typed, boolean upper) {
    String text = typed.strip();
    try {
      if (Dates.isDate(text)) {
        if (!text.matches("\\d{4}\\D.*") && text.contains("/")) {
          throw new BadValueException(
              Words.quote(text) + " has its day and month in an order that differs by country",
              "Write the year first, as in 2027-01-04");
        }
        Dates.Stamp stamp = new Dates().parse(text);
        // An upper bound with no time of day includes the whole day.
        long epochMs =
            upper && stamp.time().isEmpty()
                ? new Dates.Stamp(stamp.date().plusDays(1), stamp.time(), false, stamp.offset())
                        .epochMs(ZoneId.systemDefault())
                    - 1
                : stamp.epochMs(ZoneId.systemDefault());
        return new Selection.Bound("timestamp", (double) epochMs, upper);
      }
      return text.matches(".*\\d|.* (cycle|switching)s?")
          ? new Selection.Bound("cycle", (double) Quantity.parseWhole(text), upper)
          : new Selection.Bound("stress_time_s", Quantity.parse(text, Dimension.TIME), upper);
    } catch (BadValueException e) {
      String choices = "Give a cycle, a time under stress or a date: 1000, 48h or 2027-01-04";
      throw new BadInputException(option, 0, e.fault(), Dates.isDate(text) ? e.remedy() : choices);
    }
  }
}
