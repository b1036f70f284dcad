package io.wearbench.app.export;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.base.Bundled;
import io.wearbench.base.Messages;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.YamlFile;
import io.wearbench.data.export.About;
import io.wearbench.data.export.Cells;
import io.wearbench.data.records.Amended;
import io.wearbench.data.store.RunFolder;
import io.wearbench.data.store.RunTables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects the settings that go with every export, so that its data can be understood later. */
final class ExportMetadata {
  private ExportMetadata() {}

  static About of(RunFolder folder, RunTables tables, Messages messages) {
    Map<String, Object> items = new LinkedHashMap<>();
    items.put("run", String.valueOf(folder.path().toAbsolutePath().normalize().getFileName()));
    items.put("simulated", folder.manifest().simulated());
    for (String column : List.of("campaign", "part_number", "product_version", "timestamp")) {
      items.put(column.equals("timestamp") ? "started" : column, Cells.text(tables.ofRun(column)));
    }
    items.put("exported_by_version", Bundled.version());
    items.put("seed", folder.manifest().seed());
    items.put("instruments", tables.instruments());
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
      items.put(
          prefix + "_time",
          Cells.text(Instant.ofEpochMilli(amended.epochMs()).atOffset(ZoneOffset.UTC)));
      items.put(prefix + "_campaign_yaml", amended.campaign());
      Optional.ofNullable(amended.calibration())
          .ifPresent(text -> items.put(prefix + "_calibration_yaml", text));
    }
    if (!tables.warnings().isEmpty()) {
      items.put("damage", tables.warnings());
    }
    return new About(items);
  }
}
