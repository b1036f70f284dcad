package io.wearbench.report.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Where values lie along an axis, and which of them are labelled. */
public sealed interface Scale {
  record Tick(double value, String text) {}

  /** The result is not finite for a value that cannot be shown. */
  double position(double value);

  /** The ticks between two positions. Where labels overlap, earlier ticks have priority. */
  List<Tick> ticks(double from, double to);

  record Linear() implements Scale {
    @Override
    public double position(double value) {
      return value;
    }

    @Override
    public List<Tick> ticks(double from, double to) {
      double rough = (to - from) / 10;
      int power = (int) Math.floor(Math.log10(rough));
      double digits = rough / Math.pow(10, power);
      BigDecimal step =
          BigDecimal.valueOf(digits > 5 ? 10 : digits > 2 ? 5 : 2).scaleByPowerOfTen(power);
      double size = step.doubleValue();
      return LongStream.rangeClosed((long) Math.ceil(from / size), (long) Math.floor(to / size))
          .mapToObj(count -> tick(step.multiply(BigDecimal.valueOf(count))))
          .toList();
    }
  }

  record Logarithmic() implements Scale {
    @Override
    public double position(double value) {
      return Math.log10(value);
    }

    @Override
    public List<Tick> ticks(double from, double to) {
      if (to - from < 0.6) {
        return new Linear().ticks(Math.pow(10, from), Math.pow(10, to));
      }
      int digitCount = to - from < 1.2 ? 5 : to - from < 3.2 ? 3 : 1;
      List<Tick> ticks = new ArrayList<>();
      for (int digit : List.of(1, 2, 5, 3, 7).subList(0, digitCount)) {
        for (int power = (int) Math.floor(from); power <= Math.ceil(to); power++) {
          ticks.add(tick(BigDecimal.valueOf(digit).scaleByPowerOfTen(power)));
        }
      }
      return ticks;
    }
  }

  /** Fractions, labelled in percent, on the paper that makes one distribution a straight line. */
  record Probability(DoubleUnaryOperator paper) implements Scale {
    @Override
    public double position(double value) {
      return paper.applyAsDouble(value);
    }

    @Override
    public List<Tick> ticks(double from, double to) {
      return Stream.of(
              "10 50 1 90 99 0.1 0.01 0.001 0.0001 0.00001 99.9 5 2 20 30 70 0.5 0.2"
                  .split(" ", -1))
          .map(text -> new Tick(Double.parseDouble(text) / 100, text))
          .toList();
    }
  }

  record Names(List<String> names) implements Scale {
    @Override
    public double position(double value) {
      return value;
    }

    @Override
    public List<Tick> ticks(double from, double to) {
      return IntStream.range(0, names.size()).mapToObj(i -> new Tick(-i, names.get(i))).toList();
    }
  }

  private static Tick tick(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    int power = bare.precision() - bare.scale() - 1;
    if (power >= -4 && power < 6) {
      String plain = String.format(Locale.ROOT, "%,." + Math.max(0, bare.scale()) + "f", bare);
      return new Tick(value.doubleValue(), plain.replace('-', '−'));
    }
    String digits = bare.scaleByPowerOfTen(-power).toPlainString().replace('-', '−');
    StringBuilder text = new StringBuilder(digits.equals("1") ? "10" : digits + "×10");
    Integer.toString(power)
        .chars()
        .forEach(c -> text.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c == '-' ? 0 : c - '0' + 1)));
    return new Tick(value.doubleValue(), text.toString());
  }
}
