package io.wearbench.sim;

import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Plant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Changes one digit of one reply, so that the reply is wrong but still well-formed. */
final class WrongDigit implements UnaryOperator<String> {
  /** A status check takes several queries, so the reply is picked from this many. */
  private static final int CANDIDATE_REPLIES = 4;

  private static final Pattern NUMBER = Pattern.compile("\\d[\\d.]*(?:[eE][-+]?\\d+)?");

  private final Noise noise;
  private final Plant plant;
  private final String instrument;
  private int repliesToSkip;

  WrongDigit(Noise noise, Plant plant, String instrument) {
    this.noise = noise;
    this.plant = plant;
    this.instrument = instrument;
    repliesToSkip = pick(CANDIDATE_REPLIES);
  }

  @Override
  public String apply(String reply) {
    List<MatchResult> numbers = NUMBER.matcher(reply).results().toList();
    if (numbers.isEmpty() || repliesToSkip-- > 0) {
      return reply;
    }
    MatchResult number = numbers.get(pick(numbers.size()));
    int[] digits =
        IntStream.range(number.start(), number.end())
            .filter(i -> Character.isDigit(reply.charAt(i)))
            .toArray();
    // Most digits of a reading are noise, so half of the changes go to the first two digits.
    int index = digits[pick(pick(2) == 0 ? Math.min(2, digits.length) : digits.length)];
    char[] changed = reply.toCharArray();
    int digit = changed[index] - '0';
    // A flag is 0 or 1. Any other digit would only make the reply malformed.
    int other =
        digits.length == 1 && digit < 2 && pick(2) == 0 ? 1 - digit : (digit + 1 + pick(9)) % 10;
    changed[index] = Character.forDigit(other, 10);
    String wrong = new String(changed);
    plant.report(
        "digit_changed", Map.of("instrument", instrument, "sent", reply, "received", wrong));
    return wrong;
  }

  private int pick(int choices) {
    return (int) noise.between(0, choices);
  }
}
