package org.ringside.server;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("org.ringside");

  /** The way of a picture. */
  private static final List<String> STAGES =
      List.of("ingest", "sync", "depth", "rectify", "coding", "hub", "web");

  @Test
  void theModelHasNoInputOutputThreadsOrNatives() {
    classes()
        .that()
        .resideInAPackage("org.ringside.model..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.ringside.model..",
            "org.ejml..",
            "org.jspecify..",
            "java.lang",
            "java.lang.invoke",
            "java.lang.runtime",
            "java.math",
            "java.nio",
            "java.util",
            "java.util.function",
            "java.util.regex",
            "java.util.stream",
            "java.util.zip",
            "")
        .check(CODE);
  }

  @Test
  void theProtocolKnowsOnlyTheModelJcodecJacksonAndNettysBuffers() {
    classes()
        .that()
        .resideInAPackage("org.ringside.proto..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.ringside.proto..",
            "org.ringside.model..",
            "org.jcodec..",
            "com.fasterxml.jackson..",
            "io.netty.buffer",
            "org.jspecify..",
            "java..",
            "")
        .check(CODE);
  }

  @Test
  void noStageKnowsALaterOne() {
    for (int stage = 0; stage < STAGES.size(); stage++) {
      Stream<String> later =
          Stream.concat(STAGES.stream().skip(stage + 1L), Stream.of("pipeline", "show", "cli"));
      noClasses()
          .that()
          .resideInAnyPackage(packages(STAGES.get(stage)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(later.toArray(String[]::new)))
          .check(CODE);
    }
  }

  @Test
  void thePipelineKnowsNoSink() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("pipeline"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("hub", "web", "relay", "recorder", "replay", "show"))
        .check(CODE);
  }

  @Test
  void onlyThePipelineTurnsCamerasIntoViews() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("pipeline"))
        .should()
        .callConstructorWhere(target(owner(simpleName("DepthStage"))))
        .check(CODE);
  }

  @Test
  void eventLoopsCannotReachPixelWork() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("hub", "web", "relay"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("media", "depth", "rectify", "coding", "synthesis"))
        .check(CODE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.ringside.server.(*)..").should().beFreeOfCycles().check(CODE);
    slices().matching("org.ringside.model.(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void eachLibraryStaysInItsPackages() {
    confine("picocli..", "cli");
    confine("boofcv..", "calibration");
    confine("io.vertx..", "web", "labelling.page", "probe");
    confine("io.nats..", "relay");
    confine("com.nimbusds..", "web.access");
    confine("org.bytedeco..", "media", "ingest", "coding");
  }

  private static void confine(String library, String... serverPackages) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(serverPackages))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CODE);
  }

  private static String[] packages(String... names) {
    return Stream.of(names)
        .map(name -> "org.ringside.server." + name + "..")
        .toArray(String[]::new);
  }
}
