package io.wearbench.app.export;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Bundled;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.YamlFile;
import io.wearbench.campaign.plan.Plan;
import io.wearbench.data.database.Query;
import io.wearbench.data.database.Rowset;
import io.wearbench.data.database.RunTables;
import io.wearbench.data.export.About;
import io.wearbench.data.export.Cells;
import io.wearbench.data.export.Export;
import io.wearbench.data.export.PathExport;
import io.wearbench.data.export.Selection;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.Amended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The open tables of a run, which can be written to files or queried. The run is not changed. */
public final class RunExport implements AutoCloseable {
  private final RunFolder folder;
  private final Messages messages;
  private final RunTables tables;

  public RunExport(RunFolder folder, Messages messages) {
    this.folder = folder;
    this.messages = messages;
    tables = RunTables.open(folder);
    tables.warnings().forEach(messages::warn);
  }

  /** Prepares an export to {@code out}. Refuses a file among the run's stored settings. */
  public static Export target(Path out, boolean decimalComma, RunFolder folder) throws IOException {
    Path config = folder.config().toFile().getCanonicalFile().toPath();
    if (out.toFile().getCanonicalFile().toPath().startsWith(config)) {
      throw new BadInputException(
          "--out", 0, "the folder config belongs to the run", "Name a file elsewhere");
    }
    return new Export(out, decimalComma);
  }

  public List<String> devices() {
    return tables.devices();
  }

  /** The settings that go with every export, so that its data can be understood years later. */
  public About about() {
    Map<String, Object> items = new LinkedHashMap<>();
    items.put("run", String.valueOf(folder.path().toAbsolutePath().normalize().getFileName()));
    items.put("simulated", folder.manifest().simulated());
    for (String column : List.of("campaign", "part_number", "product_version", "timestamp")) {
      items.put(
          column.equals("timestamp") ? "started" : column, Cells.text(tables.runValue(column)));
    }
    items.put("exported_by_version", Bundled.version());
    items.put("seed", folder.manifest().seed());
    items.put("instruments", tables.instruments());
    List<String> calibrations = calibrationDates();
    if (!calibrations.isEmpty()) {
      items.put("instrument_calibrations", calibrations);
    }
    for (String name :
        List.of(CampaignFiles.CAMPAIGN, CampaignFiles.RIG, CampaignFiles.CALIBRATION)) {
      Path file = folder.config().resolve(name);
      try {
        // There is no calibration file if the campaign file holds the calibration.
        if (!name.equals(CampaignFiles.CALIBRATION) || Files.exists(file)) {
          items.put(name.replace('.', '_'), TextFile.read(file, YamlFile.MAX_MEGABYTES).text());
        }
      } catch (BadInputException e) {
        messages.warn(file + " cannot be read, and does not go with the data");
      }
    }
    int number = 0;
    for (Amended amended : tables.amendments()) {
      String prefix = "amendment_" + ++number;
      Instant time = Instant.ofEpochMilli(amended.epochMs());
      items.put(prefix + "_time", Cells.text(time.atOffset(ZoneOffset.UTC)));
      items.put(prefix + "_campaign_yaml", amended.campaign());
      Optional.ofNullable(amended.calibration())
          .ifPresent(text -> items.put(prefix + "_calibration_yaml", text));
    }
    if (!tables.warnings().isEmpty()) {
      items.put("damage", tables.warnings());
    }
    return new About(items);
  }

  private List<String> calibrationDates() {
    return CampaignFiles.tryReadSetup(folder.path()).stream()
        .flatMap(setup -> new Plan(setup).calibrationDates().entrySet().stream())
        .map(date -> date.getKey() + ": " + date.getValue())
        .toList();
  }

  public Export.Result writeTables(Export target, List<String> names, Selection selection)
      throws IOException {
    About about = about().with("rows", selection.describe());
    List<Rowset> rowsets = names.stream().map(tables::table).map(selection::filter).toList();
    return warnIfEmpty(target.write(rowsets, about), selection);
  }

  /** Writes one signal as a table of device, time and value. */
  public Export.Result writePaths(
      Export target, String signalName, PathExport.Values values, Selection selection)
      throws IOException {
    boolean inSeconds = PastRun.open(folder.path()).start().agesInSeconds();
    PathExport signal = new PathExport(tables, signalName, inSeconds);
    About about =
        about()
            .with("rows", selection.describe())
            .with("time", inSeconds ? "stress_time_s" : "cycle")
            .with("value", signal.name() + " as " + Words.key(values));
    Rowset rowset = signal.table(selection, values, messages::warn);
    return warnIfEmpty(target.write(List.of(rowset), about), selection);
  }

  /** Runs a query on all of the run's tables and on the table of {@code about}. */
  public void query(String sql, About about, Query.Reader reader) throws IOException {
    try (Query query = new Query(sql)) {
      Stream<Rowset> runTables = RunTables.NAMES.stream().map(tables::table);
      query.run(Stream.concat(runTables, Stream.of(about.table())).toList(), reader);
    }
  }

  private Export.Result warnIfEmpty(Export.Result result, Selection selection) {
    if (result.tables().size() == 1 && result.tables().get(0).rows() == 0) {
      boolean byCycle = selection.bounds().stream().anyMatch(end -> end.column().equals("cycle"));
      String hint = byCycle ? "; a time under stress needs its unit, as in 168h" : "";
      messages.warn(
          selection.bounds().isEmpty()
              ? "there are no such rows"
              : "there are no rows with " + selection.describe() + hint);
    }
    return result;
  }

  @Override
  public void close() {
    tables.close();
  }
}
