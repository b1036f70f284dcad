package io.wearbench.base;

import io.wearbench.base.input.Dimension;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Formats names, numbers and errors for messages to users. */
public final class Words {
  private static final int MAX_QUOTE_LENGTH = 80;
  private static final int MAX_LISTED = 30;
  private static final int MAX_QUOTED = 6;

  private Words() {}

  /** Quotes untrusted text. Shortens it, and replaces control characters that a terminal obeys. */
  public static String quote(String text) {
    return "'"
        + printable(
            text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "…" : text)
        + "'";
  }

  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** The choice of which {@code typed} is most likely a misspelling. */
  public static Optional<String> nearest(String typed, Collection<String> choices) {
    String word = typed.toLowerCase(Locale.ROOT);
    // Short words and numbers must match exactly. Each is one edit from several others, so a wrong
    // suggestion could pick the wrong channel.
    LevenshteinDistance edits =
        new LevenshteinDistance(
            word.length() < 3 || word.matches("[0-9x]+") ? 0 : word.length() > 4 ? 2 : 1);
    return choices.stream()
        .filter(choice -> edits.apply(word, choice.toLowerCase(Locale.ROOT)) >= 0)
        .min(Comparator.comparingInt(choice -> edits.apply(word, choice.toLowerCase(Locale.ROOT))));
  }

  /** A remedy for a word that is not among the choices. */
  public static String suggest(String typed, Collection<String> choices) {
    return nearest(typed, choices)
        .map(choice -> "Write '" + choice + "'")
        .orElse(choices.isEmpty() ? "Remove it" : "Use one of: " + list(List.copyOf(choices)));
  }

  /**
   * How a constant is spelled in users' files: {@code HEATING_SUPPLY} is {@code heating_supply}.
   */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Formats a whole number with a comma between the thousands. */
  public static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Formats a time of stress. It uses hours even for many days, as test plans do. */
  public static String hours(double seconds) {
    double hours = seconds / 3600;
    if (hours > 0 && hours < 1) {
      return duration(seconds);
    }
    return (hours < 1000 ? figures(hours, 4) : grouped(Math.round(hours))) + " h";
  }

  /** Formats a duration to about two figures: {@code 45 s}, {@code 3 h 20 min}. */
  public static String duration(double seconds) {
    if (seconds < 60) {
      return Dimension.TIME.format(seconds);
    }
    long s = Math.round(seconds);
    long[] parts = {s / 86_400, s / 3600 % 24, s / 60 % 60, s % 60};
    String[] units = {" d", " h", " min", " s"};
    int first = parts[0] > 0 ? 0 : parts[1] > 0 ? 1 : 2;
    return parts[first]
        + units[first]
        + (parts[first + 1] > 0 ? " " + parts[first + 1] + units[first + 1] : "");
  }

  /** Describes a failure. Adds the reason to exceptions whose own message is only a path. */
  public static String cause(Throwable failure) {
    if (failure instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
      return cause(wrapper.getCause());
    }
    String message =
        Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    if (failure instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    return failure instanceof FileAlreadyExistsException
        ? message + ": a file of that name exists already"
        : message;
  }

  private static String list(List<String> choices) {
    return choices.size() > MAX_LISTED
        ? String.join(", ", choices.subList(0, 3)) + " … " + choices.get(choices.size() - 1)
        : String.join(", ", choices);
  }

  /** Rounds to {@code count} significant figures, in a form that an option accepts as input. */
  public static String figures(double value, int count) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(count)).stripTrailingZeros();
    int power = rounded.precision() - rounded.scale() - 1;
    return power < -4 || power >= 9
        ? rounded.movePointLeft(power).stripTrailingZeros().toPlainString()
            + (power < 0 ? "e" : "e+")
            + power
        : rounded.toPlainString();
  }

  /** Quotes the names. Of a long list, only the first names and a count are given. */
  public static String quoteAll(Collection<String> names) {
    return names.stream().limit(MAX_QUOTED).map(Words::quote).collect(Collectors.joining(", "))
        + (names.size() > MAX_QUOTED ? " and " + (names.size() - MAX_QUOTED) + " more" : "");
  }

  /** The text without any character that is special to a file system or a shell. */
  public static String fileName(String text) {
    return text.replaceAll("[^A-Za-z0-9]+", "-").replaceFirst("^-", "");
  }

  /** Joins one or more names as "A, B and C". */
  public static String listed(List<String> names) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
