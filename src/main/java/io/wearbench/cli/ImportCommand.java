package io.wearbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.app.control.ControlProtocol;
import io.wearbench.app.control.RequestDelivery;
import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.TableOptions;
import io.wearbench.data.records.Imported;
import io.wearbench.data.records.Signal;
import io.wearbench.data.store.Indexer;
import io.wearbench.data.store.ProcessLock;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.tables.Intake;
import io.wearbench.data.tables.ReadoutTable;
import io.wearbench.data.tables.TableFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description =
        "Adds read-outs that were taken elsewhere to a run that is paused, tripped, stopped or"
            + " finished.",
    sortOptions = false)
final class ImportCommand implements Callable<Integer> {
  /** One record of the journal holds 4 MB, and an import must be one. */
  private static final int MOST_BYTES = 3_500_000;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A table with device; cycle, stress_time_s or timestamp; and parameters such as v_th_v.")
  Path path;

  @Option(names = "--into", paramLabel = "DIR", required = true, description = "The run's folder.")
  Path into;

  @Option(
      names = "--note",
      paramLabel = "TEXT",
      description = "Stored as part of their origin, such as the instrument's name.")
  String note = "";

  @Option(
      names = ReadoutTable.DEVICE_OPTION,
      paramLabel = "C",
      description = "Default: device, unit or dut.")
  @Nullable String deviceColumn;

  @Option(
      names = ReadoutTable.PARAMETER_OPTION,
      paramLabel = "KEY",
      description = "What a column called value holds, such as v_th.")
  @Nullable String parameter;

  @Option(
      names = "--force",
      description =
          "Take rows whose age or value is unlikely, or that differ from an earlier import.")
  boolean force;

  @Mixin TableOptions reading;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    PastRun run = PastRun.open(into);
    RunFolder folder = run.folder();
    TableFile file =
        reading.read(path, console::warn, Objects.requireNonNullElse(deviceColumn, "device"));
    ReadoutTable table =
        ReadoutTable.read(
            file,
            new ReadoutTable.Layout(
                Optional.ofNullable(deviceColumn),
                Optional.ofNullable(parameter).map(ImportCommand::signal),
                run.start().agesInSeconds(),
                ZoneId.systemDefault()));
    if (table.simulated() && !folder.manifest().simulated()) {
      throw new BadInputException(
          path,
          0,
          "these read-outs are simulated, and the run is real",
          "Import them into a simulated run");
    }
    Intake intake = new Intake(file.name(), table);
    List<Imported.Row> rows;
    try (ProcessLock lock = folder.lockImports()) {
      run.scan(entries -> entries.forEach(intake::accept), console::warn);
      Campaign.Part part = CampaignFiles.stored(folder).setup().campaign().part();
      rows =
          intake.fresh(Map.of(Signal.V_TH, part.vThV(), Signal.R_DS_COLD, part.rDsOnOhm()), force);
      if (!rows.isEmpty()) {
        store(folder, new Imported(0, origin(), rows));
      }
    }
    if (intake.empty() > 0) {
      console.warn(
          path + " has " + Words.count(intake.empty(), "row") + " without a reading, left out");
    }
    console.result(
        () ->
            List.of(
                "Added "
                    + Words.count(rows.size(), "read-out")
                    + " to "
                    + into
                    + (intake.repeated() > 0
                        ? "; passed over " + Words.count(intake.repeated(), "row") + " that it has"
                        : "")),
        () ->
            new JsonObject()
                .put("added", rows.size())
                .put("already_there", intake.repeated())
                .put("warnings", console.warnings()));
    return Exit.DONE;
  }

  private void store(RunFolder folder, Imported imported) throws IOException {
    Request request = new Request(Request.Kind.IMPORT, "", Optional.of(imported));
    if (ControlProtocol.argument(request).getBytes(UTF_8).length > MOST_BYTES) {
      throw new BadInputException(
          path,
          0,
          "these read-outs are too many, or their notes too long, for one record",
          "Split the table");
    }
    RequestDelivery delivery =
        new RequestDelivery(folder, Request.Kind.IMPORT, () -> request, console::warn);
    delivery.make();
    if (!folder.isInUse()) {
      Indexer.update(folder, console::warn)
          .ifPresent(
              cause ->
                  console.warn(
                      "H2 is behind the journal (" + cause + "); 'resume' brings it up to date"));
    }
  }

  private String origin() throws IOException {
    String checksum = "";
    if (Files.isRegularFile(path)) {
      try (InputStream in = Files.newInputStream(path)) {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        checksum = ", SHA-256 " + HexFormat.of().formatHex(digest.digest());
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("every Java has SHA-256", e);
      }
    }
    return Words.printable(path.getFileName() + checksum + (note.isBlank() ? "" : "; " + note));
  }

  private static Signal signal(String typed) {
    return Signal.parse(ReadoutTable.PARAMETER_OPTION, typed, Signal.PARAMETERS, "is not known");
  }
}
