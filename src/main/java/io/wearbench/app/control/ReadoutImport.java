package io.wearbench.app.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.files.ProcessLock;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.Imported;
import io.wearbench.data.tables.Intake;
import io.wearbench.data.tables.ReadoutTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * Adds the read-outs in the table file {@code path} to a run.
 *
 * @param note stored with the file's name and checksum, as the origin of the read-outs
 * @param force whether to accept rows that are implausible or that differ from an earlier import
 */
public record ReadoutImport(Path path, String note, boolean force, Messages messages) {
  /** An import must fit into one record of the journal, which holds 4 MB. */
  private static final int MAX_BYTES = 3_500_000;

  public record Counts(int added, int alreadyThere) {}

  public Counts addTo(PastRun run, String tableName, ReadoutTable table) throws IOException {
    RunFolder folder = run.folder();
    if (table.simulated() && !folder.manifest().simulated()) {
      throw new BadInputException(
          path,
          0,
          "these read-outs are simulated, and the run is real",
          "Import them into a simulated run");
    }
    Intake intake = new Intake(tableName, table);
    List<Imported.Row> rows;
    try (ProcessLock lock = folder.lockImports()) {
      run.scan(entries -> entries.forEach(intake::accept), messages::warn);
      Campaign.Part part = CampaignFiles.stored(folder).setup().campaign().part();
      rows = intake.fresh(ManualReadout.dataSheetValues(part), force);
      if (!rows.isEmpty()) {
        store(folder, new Imported(0, origin(), rows));
      }
    }
    if (intake.empty() > 0) {
      messages.warn(
          path + " has " + Words.count(intake.empty(), "row") + " without a reading, left out");
    }
    return new Counts(rows.size(), intake.repeated());
  }

  private void store(RunFolder folder, Imported imported) throws IOException {
    Request request = new Request(Request.Kind.IMPORT, "", Optional.of(imported));
    if (ControlProtocol.argument(request).getBytes(UTF_8).length > MAX_BYTES) {
      throw new BadInputException(
          path,
          0,
          "these read-outs are too many, or their notes too long, for one record",
          "Split the table");
    }
    new RequestDelivery(folder, Request.Kind.IMPORT, () -> request, messages::warn).deliver();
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
}
