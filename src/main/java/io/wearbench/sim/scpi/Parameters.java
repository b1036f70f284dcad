package io.wearbench.sim.scpi;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the parameters that follow a command's header, from left to right. */
public final class Parameters {
  private static final Parameters NONE = new Parameters(List.of());
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern CHANNELS = Pattern.compile("(\\d{1,4})(?::(\\d{1,4}))?");

  private final List<String> items;
  private int used;

  private Parameters(List<String> items) {
    this.items = items;
  }

  static Parameters of(String text) {
    if (text.isBlank()) {
      return NONE;
    }
    List<String> items = new ArrayList<>();
    int from = 0;
    boolean inList = false;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ',';
      inList = c == '(' || (inList && c != ')' && i < text.length());
      if (c == ',' && !inList) {
        items.add(text.substring(from, i).strip());
        from = i + 1;
      }
    }
    return new Parameters(items);
  }

  public boolean hasMore() {
    return used < items.size();
  }

  /** Refuses any parameter that is left. */
  public void end() {
    if (hasMore()) {
      throw new ScpiError(-108, "Parameter not allowed");
    }
  }

  public double number(double min, double max) {
    return parse(next(), min, max);
  }

  /** Reads {@code MIN}, {@code MAX}, or a number that {@code unit} may follow. */
  public double quantity(double min, double max, String unit) {
    if (accept("MINimum")) {
      return min;
    }
    if (accept("MAXimum")) {
      return max;
    }
    String text = next();
    int unitAt = text.length() - unit.length();
    boolean hasUnit = text.regionMatches(true, unitAt, unit, 0, unit.length());
    return parse(hasUnit ? text.substring(0, unitAt).strip() : text, min, max);
  }

  private static double parse(String text, double min, double max) {
    if (!NUMBER.matcher(text).matches()) {
      throw new ScpiError(-104, "Data type error");
    }
    double value = Double.parseDouble(text);
    if (value < min || value > max) {
      throw ScpiError.outOfRange();
    }
    return value;
  }

  /** Reads a number that must come last, so that {@code CURR 1,5} is refused and not 1 A. */
  public double lastNumber(double min, double max) {
    double value = number(min, max);
    end();
    return value;
  }

  /** Reads a whole number, exact to 64 bits. */
  public long integer(long min, long max) {
    String text = next();
    parse(text, (double) min, (double) max);
    try {
      long value = new BigDecimal(text).longValueExact();
      if (value >= min && value <= max) {
        return value;
      }
    } catch (ArithmeticException | NumberFormatException e) {
      throw ScpiError.outOfRange();
    }
    throw ScpiError.outOfRange();
  }

  public long lastInteger(long min, long max) {
    long value = integer(min, max);
    end();
    return value;
  }

  public boolean flag() {
    String word = word("ON", "OFF", "1", "0");
    return word.equals("ON") || word.equals("1");
  }

  /** Reads one of the choices, in its short or long form, with or without quotes. */
  public String word(String... choices) {
    for (String choice : choices) {
      if (accept(choice)) {
        return choice;
      }
    }
    next();
    throw ScpiError.illegalValue();
  }

  /** Reads all remaining parameters. Each must be one of the choices. */
  public Set<String> words(List<String> choices) {
    Set<String> words = new HashSet<>();
    do {
      words.add(word(choices.toArray(String[]::new)));
    } while (hasMore());
    return words;
  }

  /** Reads one of the choices, which must be in quotes. */
  public String quoted(String... choices) {
    if (hasMore() && !items.get(used).startsWith("\"") && !items.get(used).startsWith("'")) {
      throw new ScpiError(-104, "Data type error");
    }
    return word(choices);
  }

  /** Reads the next parameter only if it is this word. */
  public boolean accept(String word) {
    boolean found =
        hasMore() && Mnemonics.matches(word, items.get(used).replace("\"", "").replace("'", ""));
    used += found ? 1 : 0;
    return found;
  }

  public boolean atChannels() {
    return hasMore() && items.get(used).startsWith("(");
  }

  /** Reads a channel list such as {@code (@101,103:105)}, and keeps its order. */
  public List<Integer> channels() {
    String text = next();
    if (!text.startsWith("(@") || !text.endsWith(")")) {
      throw ScpiError.illegalValue();
    }
    List<Integer> channels = new ArrayList<>();
    if (text.equals("(@)")) {
      return channels;
    }
    for (String part : text.substring(2, text.length() - 1).split(",", -1)) {
      Matcher range = CHANNELS.matcher(part.strip());
      if (!range.matches()) {
        throw ScpiError.illegalValue();
      }
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      IntStream.rangeClosed(first, last).forEach(channels::add);
    }
    return channels;
  }

  private String next() {
    if (!hasMore()) {
      throw new ScpiError(-109, "Missing parameter");
    }
    return items.get(used++);
  }
}
