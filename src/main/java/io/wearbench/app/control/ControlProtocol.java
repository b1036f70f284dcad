package io.wearbench.app.control;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearbench.app.run.RunHandle;
import io.wearbench.base.CommandException;
import io.wearbench.base.Json;
import io.wearbench.base.Words;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.DeviceEnded;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunSummary;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The messages between a running controller and commands such as {@code pause}. */
public final class ControlProtocol {
  public static final String STATUS = "status";

  /**
   * A controller's answer. The names of its components are part of the protocol.
   *
   * @param objection why the controller refuses the request, or empty
   * @param handedIn the count of entries that users have handed in before this request
   * @param lent whether the controller has lent its rig to a calibration
   * @param unsafe whether an output is not known to be off when it should be
   */
  public record Answer(
      String objection,
      List<String> lines,
      ObjectNode status,
      long handedIn,
      boolean lent,
      boolean unsafe) {
    public boolean hasState(String state) {
      return status.path("state").asText().equals(state);
    }
  }

  private ControlProtocol() {}

  /** Carries out a request in the controller, and returns the {@link Answer} as JSON. */
  public static String answer(
      String verb, String argument, RunHandle handle, Optional<String> url) {
    RunSummary.Snapshot now = handle.summary().snapshot();
    // The client's entry is stored once the count exceeds this, so queued entries count too.
    long handedIn =
        now.submissionCount() + (verb.equals(STATUS) ? 0 : handle.requests().waitingEntries());
    String objection = "";
    if (!verb.equals(STATUS)) {
      Request request = request(Request.Kind.valueOf(verb.toUpperCase(Locale.ROOT)), argument);
      objection = handle.submit(request).map(Refusal::message).orElse("");
    }
    RunStatus status = new RunStatus(handle.summary().start(), now, true);
    List<String> lines = new ArrayList<>(status.lines());
    Map<String, @Nullable Object> json = status.json();
    boolean lent = handle.hasLentRig();
    if (lent) {
      lines.add("The rig is lent to 'calibrate'.");
    }
    if (url.isPresent()) {
      lines.add("Dashboard: " + url.get());
      json.put("url", url.get());
    }
    return Json.text(
        Map.of(
            "objection",
            objection,
            "lines",
            lines,
            "status",
            json,
            "handedIn",
            handedIn,
            "lent",
            lent,
            "unsafe",
            !now.unsafe().isEmpty()));
  }

  /** Rebuilds a request from the text that {@link #argument} made of it. */
  public static Request request(Request.Kind kind, String argument) {
    try {
      return switch (kind) {
        case RETIRE, NOTE -> new Request(kind, argument);
        case ENTER -> {
          Readout readout = Json.MAPPER.readValue(argument, Readout.class);
          yield new Request(kind, readout.device(), Optional.of(readout));
        }
        case OUTCOME -> {
          DeviceEnded ruling = Json.MAPPER.readValue(argument, DeviceEnded.class);
          yield new Request(kind, ruling.device(), Optional.of(ruling));
        }
        case AMEND ->
            new Request(kind, "", Optional.of(Json.MAPPER.readValue(argument, Amended.class)));
        case IMPORT ->
            new Request(kind, "", Optional.of(Json.MAPPER.readValue(argument, Imported.class)));
        default ->
            new Request(
                kind, argument.isEmpty() ? "by the command '" + Words.key(kind) + "'" : argument);
      };
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The request as text. It is empty if the verb is enough, so that it fits on a full disk. */
  static String argument(Request request) {
    return request
        .entry()
        .map(Json::text)
        .orElseGet(() -> request.equals(request(request.kind(), "")) ? "" : request.detail());
  }

  /** Sends a request. Returns empty if the controller has ended or does not answer. */
  public static Optional<Answer> ask(RunFolder folder, String verb, String argument)
      throws IOException {
    try {
      Optional<String> reply = ControlClient.ask(folder.control(), verb, argument, folder::isInUse);
      return reply.isEmpty()
          ? Optional.empty()
          : Optional.of(Json.MAPPER.readValue(reply.get(), Answer.class));
    } catch (AccessDeniedException e) {
      throw new CommandException("only the user who started this run may send requests to it");
    }
  }
}
