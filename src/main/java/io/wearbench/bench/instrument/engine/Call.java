package io.wearbench.bench.instrument.engine;

import io.wearbench.base.Words;
import io.wearbench.bench.driver.Dialect;
import io.wearbench.bench.driver.Form;
import io.wearbench.bench.driver.Operation;
import io.wearbench.bench.driver.Step;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.link.Link;
import io.wearbench.bench.rig.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One running operation: its steps, and then the check of the error queue. It never blocks. */
final class Call {
  /** Instruments queue some 10 to 30 errors. A queue that never empties is broken. */
  private static final int MAX_ERRORS = 40;

  private static final Pattern ERROR_CODE =
      Pattern.compile(
          "([-+]?\\d{1,9}(?:\\.\\d{1,12}[eE][-+]?\\d{1,3})?)\\s*[,\\s]\\s*[\"A-Za-z].*|([-+]?0)");

  private final Rig.Instrument instrument;
  private final Dialect dialect;
  private final Operation operation;
  private final List<String> arguments;
  private final List<Step> steps;
  private final Reply reply;
  private final List<String> complaints = new ArrayList<>();
  private int next;
  private boolean asked;
  private boolean errorsPending;
  private @Nullable RuntimeException failure;

  /** {@code arguments} has the operation's parameters, followed by the instrument's settings. */
  Call(Rig.Instrument instrument, Operation operation, List<String> arguments) {
    this.instrument = instrument;
    this.operation = operation;
    this.dialect = instrument.driver().dialect();
    this.arguments = arguments;
    this.steps = instrument.driver().steps(operation);
    this.reply = new Reply(instrument.name(), dialect);
    this.errorsPending =
        operation.kind() == Operation.Kind.SETTING && !dialect.errorQuery().isEmpty();
  }

  Operation operation() {
    return operation;
  }

  boolean awaitsReply() {
    return asked;
  }

  boolean isOver() {
    return failure != null || (next == steps.size() && !errorsPending);
  }

  void fail(RuntimeException cause) {
    failure = cause;
  }

  /** Returns empty while the operation is in progress. */
  Optional<Reply> result() {
    if (failure != null) {
      throw failure;
    }
    return isOver() ? Optional.of(reply) : Optional.empty();
  }

  /** Sends the next command, or polls until {@code untilNanos}. False means no reply yet. */
  boolean advance(Link link, long untilNanos) {
    if (asked) {
      String line = link.pollReply(untilNanos);
      if (line == null) {
        return false;
      }
      asked = false;
      take(line, link);
    } else if (next == steps.size()) {
      ask(link, dialect.errorQuery(), OptionalDouble.empty());
    } else if (steps.get(next) instanceof Step.Send send && dialect.acknowledgement().isEmpty()) {
      link.send(send.command().fill(arguments), send.pauseS());
      next++;
    } else {
      Step step = steps.get(next);
      OptionalDouble timeoutS =
          step instanceof Step.Query query ? query.timeoutS() : OptionalDouble.empty();
      ask(link, step.command().fill(arguments), timeoutS);
    }
    if (isOver() && !complaints.isEmpty()) {
      String reasons = String.join("; ", complaints.stream().distinct().toList());
      throw new InstrumentException(
          instrument.name(), Words.key(operation) + " failed: " + reasons);
    }
    return true;
  }

  private void ask(Link link, String query, OptionalDouble timeoutS) {
    link.ask(query, timeoutS.orElse(instrument.link().timeoutS()));
    asked = true;
  }

  private void take(String line, Link link) {
    if (next == steps.size()) {
      takeError(line);
      return;
    }
    Step step = steps.get(next++);
    String command = step.command().fill(arguments);
    if (step instanceof Step.Query query && !reply.add(query, line)) {
      throw senseless(command, line);
    }
    if (step instanceof Step.Send send) {
      link.pause(send.pauseS());
      String accepted = dialect.acknowledgement();
      if (!line.regionMatches(true, 0, accepted, 0, accepted.length())) {
        complain("it answers " + command + " with " + Words.quote(line));
      }
    }
    if (step instanceof Step.ReadBack check && !agrees(line, check)) {
      String expected = check.expected().fill(arguments);
      complain(command + " gives " + Words.quote(line) + ", not " + expected);
    }
  }

  /** Later steps depend on the failed step, so they are skipped. The error queue is still read. */
  private void complain(String complaint) {
    complaints.add(complaint);
    next = steps.size();
  }

  private void takeError(String line) {
    Matcher code = ERROR_CODE.matcher(line);
    if (!code.matches()) {
      throw senseless(dialect.errorQuery(), line);
    }
    if (code.group(1) == null || Double.parseDouble(code.group(1)) == 0) {
      errorsPending = false;
    } else {
      complaints.add("it reports " + Words.quote(line));
      errorsPending = complaints.size() < MAX_ERRORS;
    }
  }

  private InstrumentException senseless(String query, String line) {
    return new InstrumentException(
        instrument.name(), "the reply " + Words.quote(line) + " does not fit " + query);
  }

  private boolean agrees(String line, Step.ReadBack check) {
    String expected = check.expected().fill(arguments);
    if (check.form().isEmpty()) {
      return agrees(line, expected, check.tolerance());
    }
    Form form = check.form().get();
    Optional<List<String>> items = form.split(line);
    // StepReader has checked that the form has exactly one field that is not skipped.
    int compared = 0;
    while (form.fields().get(compared).name().equals(Form.SKIPPED)) {
      compared++;
    }
    return items.isPresent()
        && agrees(items.get().get(compared).strip(), expected, check.tolerance());
  }

  private boolean agrees(String line, String expected, double tolerance) {
    OptionalDouble got = Wire.number(line, dialect.units());
    OptionalDouble wanted = Wire.number(expected);
    if (got.isPresent() && wanted.isPresent()) {
      // Instruments answer with six or seven significant digits.
      return Math.abs(got.getAsDouble() - wanted.getAsDouble())
          <= tolerance + 1e-5 * Math.abs(wanted.getAsDouble());
    }
    return line.replace("\"", "").equalsIgnoreCase(expected)
        || (Wire.flag(line).isPresent() && Wire.flag(line).equals(Wire.flag(expected)));
  }
}
