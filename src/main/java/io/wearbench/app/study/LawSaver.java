package io.wearbench.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.analysis.model.StressTerm;
import io.wearbench.analysis.model.life.Family;
import io.wearbench.analysis.model.life.Life;
import io.wearbench.analysis.model.mission.CycleStress;
import io.wearbench.analysis.study.LifeStudy;
import io.wearbench.analysis.study.LifeWarnings;
import io.wearbench.analysis.study.SavedLaw;
import io.wearbench.base.Bundled;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.YamlFile;
import io.wearbench.data.files.DurableFiles;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.tables.PhysicalUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Saves a fitted stress law as a model file. */
record LawSaver(
    LifeSource source, LifeSource.Lives lives, LifeResult result, List<String> dataWarnings) {
  private static final String OPTION = "--save";

  /** Refuses what cannot be saved, before any data are read. */
  static void check(Path file, Family family, List<StressTerm> terms) throws IOException {
    if (!file.toString().matches("(?is).*\\.ya?ml") || Files.isDirectory(file)) {
      throw new BadInputException(
          OPTION,
          0,
          Words.quote(file.toString()) + " is not the name of a model file",
          "Name a file that ends in .yaml");
    }
    if (Files.isRegularFile(file)
        && Files.size(file) > 0
        && !TextFile.read(file, YamlFile.MAX_MEGABYTES).text().contains("stresses:")) {
      throw new BadInputException(
          OPTION, 0, file + " is not a model, and is not overwritten", "Name another file");
    }
    if (terms.isEmpty()) {
      throw new BadInputException(
          OPTION, 0, "there is no stress law to save", "Give one with --law or --stress");
    }
    if (!family.distribution().scalesAllLives()) {
      throw new BadInputException(
          OPTION,
          0,
          "Miner's rule assumes that a stress only scales the life, and that is not true for this"
              + " distribution",
          "Use weibull, lognormal or exponential");
    }
  }

  void save(Path file, Messages messages) throws IOException {
    LifeStudy study = result.study();
    List<String> warnings = new ArrayList<>(dataWarnings);
    warnings.addAll(LifeWarnings.forReport(study));
    if (source.mechanism() != null) {
      warnings.add(
          "only the failures by "
              + Words.quote(source.mechanism())
              + " count, so a device can fail sooner in another way");
    }
    result.comparisons().stream()
        .filter(lots -> lots.ratio().lower() > 1 || lots.ratio().upper() < 1)
        .forEach(lots -> warnings.add("the model pools lots that differ. " + lots.conclusion()));
    String stated =
        result.time().unit().isEmpty() && PhysicalUnit.of(result.time().name()).isPresent()
            ? result.time().name()
            : result.time().unit();
    Optional<PhysicalUnit> cycles =
        PhysicalUnit.of(stated).filter(unit -> unit.base().equals(SavedLaw.CYCLES));
    String unit = cycles.isPresent() ? SavedLaw.CYCLES : stated;
    if (stated.isEmpty()) {
      boolean hasSwing =
          study.stresses().names().stream()
              .anyMatch(CycleStress.DELTA_TJ_K.column()::equalsIgnoreCase);
      unit = hasSwing ? SavedLaw.CYCLES : "unknown";
      messages
          .keepingWarnings(warnings)
          .accept(
              "the table does not name the unit of its lives, so the model was saved with 'unit: "
                  + unit
                  + "'; correct that if it is wrong");
    }
    String origin =
        "A fit by Wearbench %s to %s in %s, of which %s failed"
                .formatted(
                    Bundled.version(),
                    Words.count(Life.devices(study.lives()), "device"),
                    source.name(),
                    Life.failures(study.lives()))
            + (source.mechanism() == null ? "" : " by " + source.mechanism());
    SavedLaw saved =
        new SavedLaw(
            SavedLaw.lawOf(study, cycles.map(PhysicalUnit::size).orElse(1.0)),
            unit,
            origin,
            lives.runs().stream().map(RunStarted::partNumber).distinct().toList(),
            lives.runs().stream().anyMatch(RunStarted::simulated),
            warnings);
    DurableFiles.write(file, new ModelFileWriter(saved).text().getBytes(UTF_8));
    messages.inform("Wrote the model to " + file);
  }
}
