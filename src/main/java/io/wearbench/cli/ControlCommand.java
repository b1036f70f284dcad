package io.wearbench.cli;

import io.wearbench.app.control.ControlProtocol;
import io.wearbench.app.control.RequestDelivery;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.campaign.Request;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.store.RunFolder;
import io.wearbench.report.status.RunStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that ask something of a run, and return once it is done. */
abstract class ControlCommand implements Callable<Integer> {
  @Command(name = "pause", description = "Switches the outputs off until 'continue'.")
  static final class Pause extends ControlCommand {
    Pause() {
      super(Request.Kind.PAUSE);
    }
  }

  @Command(name = "continue", description = "Goes on with a paused run.")
  static final class Continue extends ControlCommand {
    Continue() {
      super(Request.Kind.CONTINUE);
    }
  }

  @Command(
      name = "stop",
      description = "Switches the outputs off and ends the controller. 'resume' goes on later.")
  static final class Stop extends ControlCommand {
    Stop() {
      super(Request.Kind.STOP);
    }
  }

  @Command(
      name = "acknowledge",
      description = "Clears a trip. The heating stays off until 'continue' or 'resume'.")
  static final class Acknowledge extends ControlCommand {
    Acknowledge() {
      super(Request.Kind.ACKNOWLEDGE);
    }
  }

  @Command(
      name = "retire",
      description = "Takes a device out of a run that is paused, tripped or stopped.")
  static final class Retire extends ControlCommand {
    @Parameters(index = "1", paramLabel = "DEVICE")
    String device;

    Retire() {
      super(Request.Kind.RETIRE);
    }

    @Override
    Request request(RunFolder folder) {
      if (!CampaignFiles.stored(folder).setup().rig().fixture().bypass()) {
        console.warn(
            "the rig has no bypass, so bridge or replace the device before the run goes on");
      }
      return new Request(Request.Kind.RETIRE, device);
    }
  }

  @Command(name = "note", description = "Adds a note to a run's events.")
  static final class Note extends ControlCommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "TEXT")
    List<String> words;

    Note() {
      super(Request.Kind.NOTE);
    }

    @Override
    Request request(RunFolder folder) {
      return new Request(Request.Kind.NOTE, String.join(" ", words));
    }
  }

  @Parameters(index = "0", paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Mixin Console console;

  private final Request.Kind kind;

  ControlCommand(Request.Kind kind) {
    this.kind = kind;
  }

  Request request(RunFolder folder) {
    return ControlProtocol.request(kind, "");
  }

  @Override
  public Integer call() throws IOException {
    RunFolder folder = RunFolder.open(path);
    RequestDelivery.Outcome outcome =
        new RequestDelivery(folder, kind, () -> request(folder), console::warn).make();
    if (outcome instanceof RequestDelivery.Answered live) {
      StatusCommand.show(live.answer(), folder, console);
      return kind == Request.Kind.CONTINUE
              && live.answer().status().path("state").asText().equals("tripped")
          ? Exit.TRIPPED
          : Exit.DONE;
    }
    RunSummary summary = ((RequestDelivery.AtRest) outcome).summary();
    StatusCommand.show(new RunStatus(summary.start(), summary.snapshot(), false), folder, console);
    return Exit.DONE;
  }
}
