package io.wearbench.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearbench.campaign.Attendance;
import io.wearbench.campaign.Inbox;
import io.wearbench.campaign.Request;
import io.wearbench.control.ControlClient;
import io.wearbench.input.Words;
import io.wearbench.records.Amended;
import io.wearbench.records.Imported;
import io.wearbench.records.Readout;
import io.wearbench.records.RunSummary;
import io.wearbench.report.Status;
import io.wearbench.store.RunFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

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
  static String answer(String verb, String argument, RunSummary summary, Inbox inbox) {
    RunSummary.Snapshot now = summary.snapshot();
    String objection = "";
    if (!verb.equals(STATUS)) {
      Request request = request(Request.Kind.valueOf(verb.toUpperCase(Locale.ROOT)), argument);
      objection = Attendance.objection(request, now, true).orElse("");
      // A 'continue' with nothing to continue must not linger, and release the next pause.
      if (objection.isEmpty() && (request.kind() != Request.Kind.CONTINUE || now.paused())) {
        inbox.submit(request);
      }
    }
    Status status = new Status(summary.start(), now, true);
    return Console.toJson(
        Map.of(
            "objection",
            objection,
            "lines",
            status.lines(),
            "status",
            status.json(),
            "handedIn",
            now.handedIn()));
  }

  /** The request that {@link #argument} stands for. */
  static Request request(Request.Kind kind, String argument) {
    try {
      return switch (kind) {
        case RETIRE -> new Request(kind, argument);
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
        default -> new Request(kind, "by the command '" + Words.key(kind) + "'");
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
        .orElse(request.kind() == Request.Kind.RETIRE ? request.detail() : "");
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
