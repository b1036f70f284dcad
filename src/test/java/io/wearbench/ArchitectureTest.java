package io.wearbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.wearbench.input.Bundled;
import io.wearbench.input.YamlFile;
import io.wearbench.model.catalogue.ModelKind;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.wearbench");

  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("time", ""),
          Map.entry("input", ""),
          Map.entry("model", ""),
          Map.entry("physics", ""),
          Map.entry("records", "input"),
          Map.entry("link", "time input"),
          Map.entry("config", "input link physics records model"),
          Map.entry("instrument", "time input link physics config"),
          Map.entry("safety", "time input config instrument"),
          Map.entry("campaign", "time input physics records config instrument safety"),
          Map.entry("setup", "time input link physics config instrument safety"),
          Map.entry("store", "time input records"),
          Map.entry("forecast", "input records model"),
          Map.entry("api", "model forecast"),
          Map.entry("exchange", "input records store"),
          Map.entry("report", "time input physics link records config"),
          Map.entry("plot", ""),
          Map.entry("analysis", "input records model forecast plot"),
          Map.entry("control", "time"),
          Map.entry("trace", "input records config store"),
          Map.entry("document", "input physics records config report model analysis plot trace"),
          Map.entry("alert", "time input records store report"),
          Map.entry("web", "time input records store exchange report trace alert"),
          Map.entry("sim", "time input link physics"));

  @Test
  void everyPackageUsesOnlyWhatItMay() {
    MAY_USE.forEach(
        (name, allowed) -> {
          String[] forbidden =
              Stream.concat(MAY_USE.keySet().stream(), Stream.of("cli"))
                  .filter(
                      other -> !other.equals(name) && !List.of(allowed.split(" ")).contains(other))
                  .map(ArchitectureTest::tree)
                  .toArray(String[]::new);
          noClasses()
              .that()
              .resideInAPackage(tree(name))
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(forbidden)
              .check(PRODUCT);
        });
  }

  @Test
  void everyPackageHasItsRow() {
    classes()
        .should()
        .resideInAnyPackage(
            Stream.concat(MAY_USE.keySet().stream(), Stream.of("cli"))
                .map(ArchitectureTest::tree)
                .toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void modelsAndPhysicsArePure() {
    noClasses()
        .that()
        .resideInAnyPackage(tree("model"), tree("physics"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..", "java.nio..", "java.net..", "java.sql..", "java.time..", "org.slf4j..")
        .check(PRODUCT);
  }

  @Test
  void theBenchSideHasNoClockOrDiskOfItsOwn() {
    noClasses()
        .that()
        .resideInAnyPackage(
            tree("campaign"),
            tree("safety"),
            tree("instrument"),
            tree("forecast"),
            tree("model"),
            tree("physics"))
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Thread.class, "sleep", long.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.sql..", "org.h2..")
        .check(PRODUCT);
  }

  @Test
  void theConfigurationKnowsAModelOnlyByItsName() {
    noClasses()
        .that()
        .resideInAPackage(tree("config"))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage(tree("model"))
                .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(ModelKind.class))))
        .check(PRODUCT);
  }

  @Test
  void theSimulatorCannotReadTheDrivers() {
    noClasses()
        .that()
        .resideInAPackage(tree("sim"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Bundled.class, YamlFile.class)
        .check(PRODUCT);
  }

  /**
   * An interrupt closes H2's file for everyone (h2database issue 227). The web server's pool is
   * told not to.
   */
  @Test
  void noThreadIsEverInterrupted() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Dashboard")
        .should()
        .callMethod(Thread.class, "interrupt")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(Executor.class)
        .check(PRODUCT);
  }

  private static String tree(String name) {
    return "io.wearbench." + name + "..";
  }
}
