package io.wearbench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.wearbench.analysis.model.catalogue.ModelKind;
import io.wearbench.base.Bundled;
import io.wearbench.base.input.YamlFile;
import io.wearbench.campaign.settings.StressKind;
import io.wearbench.web.DashboardSettings;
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
          Map.entry("data", "base"),
          Map.entry("bench", "base physics"),
          Map.entry("analysis", "base data"),
          Map.entry("api", "analysis"),
          Map.entry("campaign", "base physics data bench analysis"),
          Map.entry("sim", "base physics data bench campaign"),
          Map.entry("report", "base physics data analysis campaign"),
          Map.entry("app", "base physics data bench analysis campaign sim report"),
          Map.entry("web", "base data campaign report app"));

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

  /** Not even the registration names a kind in Java, since it is a line in META-INF/services. */
  @Test
  void noCodeOutsideAKindOfStressNamesItsClasses() {
    assertThat(StressKind.ALL)
        .extracting(StressKind::key)
        .contains("cycling", "gate_stress", "program");
    for (StressKind kind : StressKind.ALL) {
      String folder = kind.getClass().getPackageName() + "..";
      noClasses()
          .that()
          .resideOutsideOfPackage(folder)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(folder)
          .check(PRODUCT);
    }
  }

  @Test
  void onlyTheCommandLineOwnsTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage(tree("cli"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(LoggerContext.class, "reset")
        .check(PRODUCT);
  }

  @Test
  void theCommandLineNamesTheWebServerOnlyToHandItToASession() {
    noClasses()
        .that()
        .resideInAPackage(tree("cli"))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage(tree("web"))
                .and(
                    DescribedPredicate.not(
                        JavaClass.Predicates.equivalentTo(DashboardSettings.class))))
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
    // Only sim.setup sees the rig and the campaign, and it passes no command of any driver on.
    noClasses()
        .that()
        .resideInAPackage(tree("sim"))
        .and()
        .resideOutsideOfPackage(tree("sim.setup"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Bundled.class, YamlFile.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(
            tree("bench.driver"), tree("bench.instrument"), tree("bench.rig"), tree("campaign"))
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
