package org.mezrab;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top down; the empty name is {@code org.mezrab} itself. */
  private static final List<Set<String>> ROWS =
      List.of(
          Set.of("cli", "cluster"),
          Set.of("", "report"),
          Set.of("tasks"),
          Set.of("chord", "dastgah", "onset"),
          Set.of("train"),
          Set.of("nn", "model", "synth"),
          Set.of("dsp", "annotation"),
          Set.of("audio"),
          Set.of("io"));

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location -> !location.matches(Pattern.compile(".*(Test|test-classes).*")))
          .importPackages("org.mezrab");

  private static String part(JavaClass type) {
    return type.getPackageName().replaceFirst("^org\\.mezrab\\.?", "").replaceFirst("\\..*", "");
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
            MAIN.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.mezrab"))
                .filter(
                    use ->
                        !part(use.getOriginClass()).equals(part(use.getTargetClass()))
                            && row(use.getTargetClass()) <= row(use.getOriginClass()))
                .map(Object::toString))
        .isEmpty();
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

  @Test
  void everyPackageIsDescribed() throws IOException {
    try (Stream<Path> paths = Files.walk(Path.of("src/main/java/org/mezrab"))) {
      assertThat(paths.filter(Files::isDirectory))
          .isNotEmpty()
          .allSatisfy(folder -> assertThat(folder.resolve("package-info.java")).exists());
    }
  }
}
