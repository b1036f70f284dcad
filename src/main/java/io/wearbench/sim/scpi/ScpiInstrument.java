package io.wearbench.sim.scpi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses SCPI lines, keeps the error queue, and implements the common commands. */
public abstract class ScpiInstrument implements Firmware {

  private static final int QUEUE_LENGTH = 10;
  private static final int MAX_CACHED_HEADERS = 500;
  private static final int POWER_ON = 128;

  private record Command(Pattern header, Function<Parameters, @Nullable String> action) {}

  /** The time that the simplest reply takes. A model's constructor may set another time. */
  protected double latencyS = 0.005;

  protected String replyEnd = "\n";

  /** Whether a whole number in a reply always has a sign, as in {@code +0}. */
  protected boolean signsIntegers;

  private final Deque<Command> commands = new ArrayDeque<>();
  private final Map<String, Command> headerCache = new HashMap<>();
  private final Deque<ScpiError> errors = new ArrayDeque<>();
  private int events = POWER_ON;
  private double delayS;

  protected ScpiInstrument(String identity) {
    query("*IDN?", () -> identity);
    command("*RST", none -> reset());
    command("*CLS", none -> clearStatus());
    query("*OPC?", () -> "1");
    query(
        "*ESR?",
        () -> {
          int read = events;
          events = 0;
          return integerText(read);
        });
    query("SYSTem:ERRor[:NEXT]?", this::nextError);
  }

  /** Restores the state after {@code *RST}. */
  protected abstract void reset();

  @Override
  public final String replyEnd() {
    return replyEnd;
  }

  protected String errorText(int code, String text) {
    return integerText(code) + ",\"" + text + "\"";
  }

  protected final String integerText(int value) {
    return signsIntegers ? Digits.signed(value) : Integer.toString(value);
  }

  /** Called before each known command. A model may throw here to refuse the command. */
  protected void beforeCommand(String header) {}

  /** Called with the parameters that a command has not read. A model may refuse them. */
  protected void checkUnread(Parameters parameters) {}

  /** Called after each command that was understood. */
  protected void afterCommand() {}

  @Override
  public void powerOn() {
    reset();
    errors.clear();
    events = POWER_ON;
  }

  protected void clearStatus() {
    errors.clear();
    events = 0;
  }

  /** Queues an error, and sets its bit in the standard event register. */
  public void report(ScpiError error) {
    setEventBits(error.eventBit());
    if (errors.size() == QUEUE_LENGTH) {
      errors.removeLast();
      errors.add(new ScpiError(-350, "Queue overflow"));
    } else {
      errors.add(error);
    }
  }

  protected String nextError() {
    ScpiError error = errors.poll();
    return error == null ? errorText(0, "No error") : errorText(error.code(), error.text());
  }

  protected final boolean hasErrors() {
    return !errors.isEmpty();
  }

  protected final void setEventBits(int eventBits) {
    events |= eventBits;
  }

  /** {@code header} uses the notation of {@link Mnemonics}. The last definition wins. */
  protected final void command(String header, Consumer<Parameters> action) {
    query(
        header,
        parameters -> {
          action.accept(parameters);
          return null;
        });
  }

  protected final void query(String header, Supplier<String> action) {
    query(header, none -> action.get());
  }

  protected final void query(String header, Function<Parameters, @Nullable String> action) {
    commands.addFirst(new Command(Mnemonics.pattern(header), action));
  }

  /** Delays the reply by the time that a measurement takes. */
  protected final void addDelay(double seconds) {
    delayS += seconds;
  }

  @Override
  public final double durationS() {
    return latencyS + delayS;
  }

  /** After a refused command, the rest of the line is ignored. */
  @Override
  public @Nullable String execute(String line) {
    delayS = 0;
    String reply = null;
    String path = "";
    try {
      for (String part : line.split(";", -1)) {
        String text = part.strip();
        if (text.isEmpty()) {
          continue;
        }
        int space = text.indexOf(' ');
        String header = space < 0 ? text : text.substring(0, space);
        if (header.startsWith(":")) {
          header = header.substring(1);
        } else if (!header.startsWith("*")) {
          header = path.concat(header);
        }
        path = header.startsWith("*") ? path : header.substring(0, header.lastIndexOf(':') + 1);
        Command command = find(header);
        beforeCommand(header);
        Parameters parameters = Parameters.of(space < 0 ? "" : text.substring(space));
        String answer = command.action().apply(parameters);
        checkUnread(parameters);
        afterCommand();
        reply = answer == null ? reply : reply == null ? answer : reply + ";" + answer;
      }
    } catch (ScpiError e) {
      report(e);
    }
    return reply;
  }

  private Command find(String header) {
    Command command = headerCache.get(header);
    if (command == null) {
      command =
          commands.stream()
              .filter(known -> known.header().matcher(header).matches())
              .findFirst()
              .orElseThrow(() -> new ScpiError(-113, "Undefined header"));
      if (headerCache.size() < MAX_CACHED_HEADERS) {
        headerCache.put(header, command);
      }
    }
    return command;
  }
}
