package org.mezrab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mezrab.chord.ChordRecognizer;
import org.mezrab.dastgah.DastgahRecognizer;
import org.mezrab.melody.MelodyRecognizer;
import org.mezrab.onset.OnsetDetector;

class ArchitectureTest {
  private static final String KERNELS = "nn.simd";

  /** From the top down; the empty name is {@code org.mezrab} itself. */
  private static final List<Set<String>> ROWS =
      List.of(
          Set.of("cli", "cluster"),
          Set.of("", "report", "serve"),
          Set.of("tasks"),
          Set.of("chord", "dastgah", "onset"),
          Set.of("melody"),
          Set.of("train"),
          Set.of("model", "config"),
          Set.of("nn", "synth"),
          Set.of("notation"),
          Set.of("dsp", "annotation", "html"),
          Set.of("audio", KERNELS),
          Set.of("io"));

  private static final List<String> TASKS = List.of("chord", "dastgah", "melody", "onset");

  /** The sub-packages of a task, from the top down. */
  private static final List<String> TASK_LAYERS =
      List.of(
          "training", "datavec", "windows", "format", "metrics", "baselines", "model", "features");

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location -> !location.matches(Pattern.compile(".*(Test|test-classes|/eval/).*")))
          .importPackages("org.mezrab");

  private static String part(JavaClass type) {
    String name = type.getPackageName().replaceFirst("^org\\.mezrab\\.?", "");
    return name.equals(KERNELS) ? name : name.replaceFirst("\\..*", "");
  }

  private static boolean isInsideTask(JavaClass type) {
    return TASKS.contains(part(type)) && !layer(type).isEmpty();
  }

  private static String layer(JavaClass type) {
    return type.getPackageName().replaceFirst("^org\\.mezrab\\.\\w+\\.?", "");
  }

  private static Stream<Dependency> uses() {
    return MAIN.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().startsWith("org.mezrab"));
  }

  private static int row(JavaClass type) {
    return IntStream.range(0, ROWS.size())
        .filter(i -> ROWS.get(i).contains(part(type)))
        .findFirst()
        .orElseThrow(() -> new AssertionError(type.getName() + " is in no row"));
  }

  @Test
  void packagesImportOnlyFromRowsBelow() {
    assertThat(MAIN.size()).isGreaterThan(100);
    assertThat(
            uses()
                .filter(
                    use ->
                        !part(use.getOriginClass()).equals(part(use.getTargetClass()))
                            && row(use.getTargetClass()) <= row(use.getOriginClass()))
                .map(Object::toString))
        .isEmpty();
  }

  @Test
  void subPackagesOfEachTaskImportOnlyDownwards() {
    assertThat(
            MAIN.stream()
                .filter(ArchitectureTest::isInsideTask)
                .map(ArchitectureTest::layer)
                .distinct())
        .containsExactlyInAnyOrderElementsOf(TASK_LAYERS);
    assertThat(
            uses()
                .filter(
                    use -> isInsideTask(use.getOriginClass()) && isInsideTask(use.getTargetClass()))
                .filter(
                    use ->
                        TASK_LAYERS.indexOf(layer(use.getTargetClass()))
                            < TASK_LAYERS.indexOf(layer(use.getOriginClass()))))
        .isEmpty();
  }

  @Test
  void subPackagesTakeOnlyResultsFromTheirTask() {
    assertThat(
            uses()
                .filter(use -> isInsideTask(use.getOriginClass()))
                .map(Dependency::getTargetClass)
                .map(JavaClass::getBaseComponentType)
                .filter(type -> TASKS.contains(part(type)) && !isInsideTask(type)))
        .isNotEmpty()
        .allMatch(type -> type.isRecord() || type.isEnum() || type.reflect().isSealed());
  }

  /** A task's own package is left out: it uses the model, which makes its result records. */
  @Test
  void packagesFormNoCycles() {
    JavaClasses inner =
        MAIN.that(
            DescribedPredicate.describe(
                "are not a task's API", type -> !TASKS.contains(part(type)) || isInsideTask(type)));
    SlicesRuleDefinition.slices()
        .matching("org.mezrab.(**)")
        .should()
        .beFreeOfCycles()
        .check(inner);
  }

  @Test
  void runningModelsNeedsNothingOfTraining() {
    Set<JavaClass> reached = new HashSet<>();
    Stream.of(
            ChordRecognizer.class,
            DastgahRecognizer.class,
            MelodyRecognizer.class,
            OnsetDetector.class)
        .forEach(type -> reach(MAIN.get(type), reached));
    assertThat(reached.stream().map(JavaClass::getPackageName))
        .contains("org.mezrab.nn.cpu")
        .noneMatch(name -> name.contains(".train") || name.endsWith(".format"));
  }

  private static void reach(JavaClass type, Set<JavaClass> reached) {
    if (type.getPackageName().startsWith("org.mezrab") && reached.add(type)) {
      type.getDirectDependenciesFromSelf().forEach(use -> reach(use.getTargetClass(), reached));
    }
  }

  @Test
  void onlyTheRegistryAndTheTasksOwnCommandsNameTasks() {
    assertThat(
            uses()
                .filter(
                    use ->
                        TASKS.contains(part(use.getTargetClass()))
                            && !TASKS.contains(part(use.getOriginClass())))
                .map(use -> use.getOriginClass().getName().replaceAll(".*\\.|\\$.*", "")))
        .contains("Tasks")
        .isSubsetOf(
            "Tasks",
            "ChordsCommand",
            "DastgahCommand",
            "MelodyCommand",
            "OnsetsCommand",
            "EvalCommand",
            "Models",
            "DecodingOptions",
            "DetectorOptions",
            "FeaturesCommand",
            "ImportCommand",
            "SynthCommand");
  }

  @Test
  void jsonTreesComeOnlyFromTheParsers() {
    assertThat(
            MAIN.stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> !member.getModifiers().contains(JavaModifier.PRIVATE))
                .filter(
                    member ->
                        !member.isAnnotatedWith(JsonCreator.class)
                            && !member.isAnnotatedWith(JsonValue.class))
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .anyMatch(type -> type.isAssignableTo(JsonNode.class)))
                .map(member -> member.getOwner().getSimpleName()))
        .containsOnly("Json", "Yaml");
  }

  @Test
  void onlyTheCommandLinesPrintOrExit() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages("..cli..", "..cluster..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "me.tongfei..")
        .check(MAIN);
  }

  @Test
  void onlyTheKernelsUseTheIncubator() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("..nn.simd..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(MAIN);
  }

  /** On CUDA an array may have no host memory, or a stale copy there. */
  @Test
  void onlyTheCpuHelperReachesArraysByPointer() {
    assertThat(
            MAIN.stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(call -> call.getTargetOwner().getPackageName().startsWith("org.nd4j"))
                .filter(call -> call.getName().matches("(?i).*(pointer|address|indexer|opaque).*"))
                .map(call -> call.getOriginOwner().getPackageName()))
        .containsOnly("org.mezrab.nn.cpu");
  }

  @Test
  void everyPackageIsDescribed() throws IOException {
    try (Stream<Path> paths = Files.walk(Path.of("src/main/java/org/mezrab"))) {
      assertThat(paths.filter(Files::isDirectory))
          .isNotEmpty()
          .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).exists());
    }
  }
}
