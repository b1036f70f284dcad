package io.wearbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.base.Bundled;
import io.wearbench.base.input.YamlFile;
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
          Map.entry("base", ""),
          Map.entry("physics", ""),
          Map.entry("data", "base campaign"),
          Map.entry("bench", "base physics data campaign"),
          Map.entry("analysis", "base data report"),
          Map.entry("api", "analysis"),
          Map.entry("campaign", "base physics data bench analysis"),
          Map.entry("sim", "base physics data bench campaign app"),
          Map.entry("report", "base physics data analysis campaign app"),
          Map.entry("app", "base physics data bench analysis campaign sim report web cli"),
          Map.entry("web", "base data app"));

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
        .resideInAnyPackage(tree("analysis.model"), tree("physics"))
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
        .resideOutsideOfPackage(tree("campaign.settings"))
        .and()
        .resideInAnyPackage(
            tree("campaign"),
            tree("bench.safety"),
            tree("bench.instrument"),
            tree("analysis.forecast"),
            tree("analysis.model"),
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
        .resideInAPackage(tree("campaign"))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage(tree("analysis.model"))
                .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(ModelKind.class))))
        .check(PRODUCT);
  }

  @Test
  void theSimulatorCannotReadTheDrivers() {
    noClasses()
        .that()
        .resideInAPackage(tree("sim"))
        .and()
        .resideOutsideOfPackages(tree("sim.setup"), tree("sim.serve"))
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
