package io.wearbench.data.tables;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column that a command needs, and how to recognise it in a header.
 *
 * @param option the option with which the user names the column
 * @param names a pattern for the column's usual {@link Heading#name}s
 * @param foreign a pattern for the names of other quantities that have the same unit
 * @param typed the value of that option
 */
record Column(
    String noun,
    String option,
    Measure measure,
    String names,
    String foreign,
    Optional<String> typed) {
  private static final int MOST_LISTED = 30;

  /**
   * Where the column was found.
   *
   * @param size of its unit, in volts, amperes or seconds
   * @param guessed whether neither its name nor the user said that this is the one
   */
  record Choice(int index, double size, boolean guessed) {}

  boolean isCalled(String cell) {
    return heading(cell).name().matches(names);
  }

  boolean isForeign(String cell) {
    return heading(cell).name().matches(foreign);
  }

  /** The columns that could be this one, by the best evidence that the header has. */
  List<Integer> matches(Header header) {
    Stream<Predicate<String>> evidence =
        typed.isPresent()
            ? Stream.of(
                typed.get()::equals,
                typed.get()::equalsIgnoreCase,
                cell -> !cell.isEmpty() && heading(cell).name().equals(heading(typed.get()).name()))
            : Stream.of(
                cell -> isCalled(cell) && mayHaveUnit(cell),
                cell -> isMagnitude(cell) && mayHaveUnit(cell),
                this::isCalled,
                cell -> hasUnit(cell) && !isForeign(cell));
    List<String> cells = header.cells();
    return evidence
        .map(test -> IntStream.range(0, cells.size()).filter(i -> test.test(cells.get(i))))
        .map(indices -> indices.boxed().toList())
        .filter(indices -> !indices.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Takes the {@code likely} column if the header points to none, or to that one among others. */
  Choice choose(String fileName, Header header, Optional<Integer> likely) {
    List<Integer> found = matches(header);
    if (found.isEmpty() && typed.isPresent()) {
      found =
          typed.filter(text -> text.matches("[1-9]\\d{0,5}")).stream()
              .map(number -> Integer.parseInt(number) - 1)
              .filter(index -> index < header.cells().size())
              .toList();
    } else if (typed.isEmpty()
        && likely.isPresent()
        && (found.isEmpty() || found.contains(likely.get()))) {
      found = List.of(likely.get());
    }
    if (found.size() != 1) {
      List<Integer> all = IntStream.range(0, header.cells().size()).boxed().toList();
      throw new BadInputException(
          fileName,
          header.line(),
          found.isEmpty()
              ? typed
                  .map(text -> "there is no column " + Words.quote(text))
                  .orElse("no column is known to be the " + noun)
              : "several columns could be the " + noun,
          "Give "
              + option
              + " the name or number of one: "
              + list(header, found.isEmpty() ? all : found));
    }
    String cell = header.cells().get(found.get(0));
    String unit = heading(cell).unit();
    if (!mayHaveUnit(cell)) {
      throw new BadInputException(
          fileName,
          header.line(),
          "the " + noun + " cannot be in " + Words.quote(unit),
          "Give "
              + option
              + " a column in "
              + measure.symbol
              + ", or fix the heading "
              + Words.quote(cell));
    }
    boolean guessed = typed.isEmpty() && !isCalled(cell) && !isMagnitude(cell);
    return new Choice(found.get(0), measure.size(unit).orElse(1), guessed);
  }

  /** Such as abs(Id), which serves if the signed column is missing. */
  private boolean isMagnitude(String cell) {
    return measure == Measure.AMPS && heading(cell).name().matches("abs(" + names + ")");
  }

  private boolean mayHaveUnit(String cell) {
    return heading(cell).unit().isEmpty() || hasUnit(cell);
  }

  private boolean hasUnit(String cell) {
    return measure.size(heading(cell).unit()).isPresent();
  }

  private Heading heading(String cell) {
    return Heading.of(cell, measure);
  }

  private static String list(Header header, List<Integer> indices) {
    return indices.stream()
        .limit(MOST_LISTED)
        .map(i -> (i + 1) + (header.isBlank() ? "" : " " + Words.quote(header.cells().get(i))))
        .collect(Collectors.joining(", ", "", indices.size() > MOST_LISTED ? ", …" : ""));
  }
}
