package io.wearbench.app.control;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearbench.app.run.RunHandle;
import io.wearbench.base.CommandException;
import io.wearbench.base.Json;
import io.wearbench.base.Words;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.data.records.Amended;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.store.RunFolder;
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

/** What passes between {@code status}, {@code pause} and their like, and a running controller. */
public final class ControlProtocol {
  public static final String STATUS = "status";

  /**
   * A controller's answer.
   *
   * @param objection why it refuses the request, or empty
   */
  public record Answer(String objection, List<String> lines, ObjectNode status, long handedIn) {
    public boolean hasState(String state) {
      return status.path("state").asText().equals(state);
    }
  }

  private ControlProtocol() {}

  /** The controller's side. */
  public static String answer(
      String verb, String argument, RunHandle handle, Optional<String> url) {
    RunSummary.Snapshot now = handle.summary().snapshot();
    // The asker's entry is stored when the count passes this, so those ahead of it count too.
    long handedIn = now.handedIn() + (verb.equals(STATUS) ? 0 : handle.requests().waitingEntries());
    String objection =
        verb.equals(STATUS)
            ? ""
            : handle
                .submit(request(Request.Kind.valueOf(verb.toUpperCase(Locale.ROOT)), argument))
                .map(Refusal::message)
                .orElse("");
    RunStatus status = new RunStatus(handle.summary().start(), now, true);
    List<String> lines = new ArrayList<>(status.lines());
    Map<String, @Nullable Object> json = status.json();
    url.ifPresent(
        address -> {
          lines.add("Dashboard: " + address);
          json.put("url", address);
        });
    return Json.text(
        Map.of("objection", objection, "lines", lines, "status", json, "handedIn", handedIn));
  }

  /** The request that {@link #argument} stands for. */
  public static Request request(Request.Kind kind, String argument) {
    try {
      return switch (kind) {
        case RETIRE, NOTE -> new Request(kind, argument);
        case ENTER -> {
          Readout readout = Json.MAPPER.readValue(argument, Readout.class);
          yield new Request(kind, readout.device(), Optional.of(readout));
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

  /** Empty where the verb says all, so that even a full disk can hold the request. */
  public static String argument(Request request) {
    return request
        .entry()
        .map(Json::text)
        .orElseGet(() -> request.equals(request(request.kind(), "")) ? "" : request.detail());
  }

  /** The other terminal's side. Empty if the controller has ended or does not answer. */
  public static Optional<Answer> ask(RunFolder folder, String verb, String argument)
      throws IOException {
    try {
      Optional<String> reply = ControlClient.ask(folder.control(), verb, argument, folder::isInUse);
      return reply.isEmpty()
          ? Optional.empty()
          : Optional.of(Json.MAPPER.readValue(reply.get(), Answer.class));
    } catch (AccessDeniedException e) {
      throw new CommandException("only the user who started this run may talk to it");
    }
  }
}
