package io.wearbench.cli;

import io.wearbench.app.control.ControlProtocol;
import io.wearbench.app.control.ManualReadout;
import io.wearbench.app.control.RequestDelivery;
import io.wearbench.app.control.Requests;
import io.wearbench.base.input.OptionWords;
import io.wearbench.campaign.Request;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that send a request to a run, and wait until it has been carried out. */
abstract class ControlCommand implements Callable<Integer> {
  @Command(name = "pause", description = "Switches the outputs off until 'continue'.")
  static final class Pause extends ControlCommand {
    Pause() {
      super(Request.Kind.PAUSE);
    }
  }

  @Command(name = "continue", description = "Continues a paused run.")
  static final class Continue extends ControlCommand {
    Continue() {
      super(Request.Kind.CONTINUE);
    }
  }

  @Command(
      name = "stop",
      description = "Switches the outputs off and ends the controller. 'resume' continues later.")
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
      return Requests.retire(folder, device, console);
    }
  }

  @Command(
      name = "outcome",
      description =
          "Records that a device has failed or is excluded, in a run that is paused, tripped,"
              + " stopped or finished.")
  static final class Outcome extends ControlCommand {
    private enum Ruling {
      FAILED,
      EXCLUDED
    }

    @Parameters(index = "1", paramLabel = "DEVICE")
    String device;

    @Parameters(
        index = "2",
        paramLabel = "failed|excluded",
        description = "An excluded device counts neither as a failure nor as a survivor.")
    String ruling;

    @Option(
        names = "--reason",
        paramLabel = "TEXT",
        required = true,
        description = "What was found. The report prints it.")
    String reason;

    Outcome() {
      super(Request.Kind.OUTCOME);
    }

    @Override
    Request request(RunFolder folder) {
      boolean failed = OptionWords.of("the outcome", ruling, Ruling.class) == Ruling.FAILED;
      return Requests.outcome(folder, device, failed, reason, console);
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

  @Command(
      name = "amend",
      description =
          "Applies an edited campaign file to a paused, tripped or stopped run. The file may add or"
              + " replace devices, and change settings.")
  static final class Amend extends ControlCommand {
    @Parameters(
        index = "1",
        paramLabel = "CAMPAIGN",
        description = "The edited file. Its 'rig' is not read.")
    Path file;

    Amend() {
      super(Request.Kind.AMEND);
    }

    @Override
    Request request(RunFolder folder) {
      return Requests.amend(folder, file);
    }
  }

  @Command(
      name = "enter",
      description =
          "Records values from another instrument in a paused, tripped, stopped or finished run.")
  static final class Enter extends ControlCommand {
    @Parameters(index = "1", paramLabel = "DEVICE")
    String device;

    @Parameters(
        index = "2..*",
        arity = "1..*",
        paramLabel = "KEY=VALUE",
        description =
            "Such as r_ds_cold=162.5mΩ. Keys: v_th, r_ds_cold, v_diode, i_gss, i_dss, rth_steady.")
    List<String> values;

    @Option(
        names = "--note",
        paramLabel = "TEXT",
        description = "Stored with the values, such as the instrument's name.")
    String note = "";

    @Option(names = "--force", description = "Accept a value that is far from the previous one.")
    boolean force;

    Enter() {
      super(Request.Kind.ENTER);
    }

    @Override
    Request request(RunFolder folder) {
      return new ManualReadout(device, values, note, force).toRequest(folder);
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
        new RequestDelivery(folder, kind, () -> request(folder), console::warn).deliver();
    if (outcome instanceof RequestDelivery.Answered live) {
      StatusCommand.show(live.answer(), folder, console);
      return kind == Request.Kind.CONTINUE && live.answer().hasState("tripped")
          ? Exit.TRIPPED
          : Exit.DONE;
    }
    StatusCommand.show(((RequestDelivery.NoController) outcome).status(), folder, console);
    return Exit.DONE;
  }
}
