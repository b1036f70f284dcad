package io.wearbench.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearbench.campaign.Request;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Failure;
import io.wearbench.control.ControlClient;
import io.wearbench.input.Words;
import io.wearbench.records.Amended;
import io.wearbench.records.Imported;
import io.wearbench.records.Readout;
import io.wearbench.records.RunEvent;
import io.wearbench.records.RunSummary;
import io.wearbench.report.Status;
import io.wearbench.store.RunFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What passes between {@code status}, {@code pause} and their like, and a running controller. */
final class ControlProtocol {
  static final String STATUS = "status";

  /**
   * A controller's answer.
   *
   * @param objection why it refuses the request, or empty
   */
  record Answer(String objection, List<String> lines, ObjectNode status, long handedIn) {}

  private ControlProtocol() {}

  /** The controller's side. */
  static String answer(String verb, String argument, Turn turn, Optional<String> url) {
    RunSummary.Snapshot now = turn.summary().snapshot();
    // The asker's entry is stored when the count passes this, so those ahead of it count too.
    long handedIn = now.handedIn() + (verb.equals(STATUS) ? 0 : turn.inbox().waitingEntries());
    String objection =
        verb.equals(STATUS)
            ? ""
            : turn.submit(request(Request.Kind.valueOf(verb.toUpperCase(Locale.ROOT)), argument))
                .orElse("");
    Status status = new Status(turn.summary().start(), now, true);
    List<String> lines = new ArrayList<>(status.lines());
    Map<String, @Nullable Object> json = status.json();
    url.ifPresent(
        address -> {
          lines.add("Dashboard: " + address);
          json.put("url", address);
        });
    return Console.toJson(
        Map.of("objection", objection, "lines", lines, "status", json, "handedIn", handedIn));
  }

  /** The request that {@link #argument} stands for. */
  static Request request(Request.Kind kind, String argument) {
    try {
      return switch (kind) {
        case RETIRE, NOTE -> new Request(kind, argument);
        case ENTER -> {
          Readout readout = new ObjectMapper().readValue(argument, Readout.class);
          yield new Request(kind, readout.device(), Optional.of(readout));
        }
        case AMEND ->
            new Request(
                kind, "", Optional.of(new ObjectMapper().readValue(argument, Amended.class)));
        case IMPORT ->
            new Request(
                kind, "", Optional.of(new ObjectMapper().readValue(argument, Imported.class)));
        default ->
            new Request(
                kind,
                argument.isEmpty() ? RunEvent.BY_COMMAND + "'" + Words.key(kind) + "'" : argument);
      };
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Empty where the verb says all, so that even a full disk can hold the request. */
  static String argument(Request request) {
    return request
        .entry()
        .map(Console::toJson)
        .orElseGet(() -> request.equals(request(request.kind(), "")) ? "" : request.detail());
  }

  /** The other terminal's side. Empty if the controller has ended or does not answer. */
  static Optional<Answer> ask(RunFolder folder, String verb, String argument) throws IOException {
    try {
      Optional<String> reply = ControlClient.ask(folder.control(), verb, argument, folder::isInUse);
      return reply.isEmpty()
          ? Optional.empty()
          : Optional.of(new ObjectMapper().readValue(reply.get(), Answer.class));
    } catch (AccessDeniedException e) {
      throw new Failure("only the user who started this run may talk to it");
    }
  }
}
