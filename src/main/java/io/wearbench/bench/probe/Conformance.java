package io.wearbench.bench.probe;

import io.wearbench.base.Bundled;
import io.wearbench.base.Words;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Quantity;
import io.wearbench.base.time.Clock;
import io.wearbench.bench.link.RawLines;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Plays the conformance transcripts against a board, as firmware-protocol/README.md describes. */
public record Conformance(RawLines board, Clock clock) {
  private static final String FOLDER = "conformance";
  private static final double REPLY_S = 1;

  /** This gap keeps a burst within the 128 bytes that a board must accept without a pause. */
  private static final double GAP_S = 0.005;

  private static final int IDENTITY_ATTEMPTS = 4;

  /** Sends only the identity query. Returns empty unless a sensing board answers. */
  public Optional<String> identify() {
    for (int attempt = 0; attempt < IDENTITY_ATTEMPTS; attempt++) {
      board.discard(0.1);
      board.write("*IDN?\n");
      Optional<String> identity =
          board.read(REPLY_S).filter(reply -> reply.startsWith("WEARBENCH,SENSE-BOARD,"));
      if (identity.isPresent()) {
        return identity;
      }
    }
    return Optional.empty();
  }

  /** Returns one finding for each transcript, and leaves the board reset. */
  public List<Finding> run() {
    try {
      return Bundled.list(FOLDER).stream()
          .map(name -> play(name, Bundled.read(FOLDER + "/" + name).text().lines().toList()))
          .toList();
    } finally {
      board.write("*RST\n");
      board.discard(0.1);
    }
  }

  Finding play(String name, List<String> lines) {
    board.write("*RST\n*CLS\n");
    board.discard(0.1);
    Map<String, String> variables = new HashMap<>();
    String command = "";
    int replies = 0;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String rest = line.length() < 2 ? "" : line.substring(2);
      Optional<String> fault = Optional.empty();
      if (line.startsWith("> ")) {
        Matcher names = Pattern.compile("\\{(\\w+)}").matcher(rest);
        command =
            names.replaceAll(
                match -> Matcher.quoteReplacement(variables.getOrDefault(match.group(1), "")));
        board.write(command + "\n");
        clock.sleepUntil(clock.nanosAfter(GAP_S));
      } else if (line.startsWith("< ")) {
        replies++;
        fault = expect(rest, variables);
      } else if (line.startsWith("~ ")) {
        Optional<String> unasked = board.read(Quantity.parse(rest, Dimension.TIME));
        fault = unasked.map(reply -> "it sends " + Words.quote(reply) + " without a query");
      } else if (line.startsWith("? ")
          && Expectation.sameValue(variables.getOrDefault(rest, "0"), "0")) {
        break;
      }
      if (fault.isPresent()) {
        return new Finding(
            name + ":" + (i + 1),
            "after " + Words.quote(command) + " " + fault.get(),
            "See the protocol");
      }
    }
    board.write("SYST:ERR?\n");
    return expect("0,...", variables)
        .map(fault -> "after the last line, to 'SYST:ERR?' " + fault)
        .map(detail -> new Finding(name, detail, "It has refused a command that it should accept"))
        .orElse(Finding.good(name, Words.count(replies, "check") + " passed"));
  }

  private Optional<String> expect(String pattern, Map<String, String> variables) {
    Optional<String> reply = board.read(REPLY_S);
    if (reply.isEmpty()) {
      return Optional.of("it does not answer");
    }
    return Expectation.matches(pattern, reply.get(), variables)
        ? Optional.empty()
        : Optional.of("it answers " + Words.quote(reply.get()) + ", not " + Words.quote(pattern));
  }
}
