package org.mezrab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;

class LanguageTest {
  @Test
  void everyTextInTheSourceHasItsPersian() throws IOException {
    Pattern said = Pattern.compile("\\bsay\\(\\s*\"([^\"]+)\"");
    List<String> texts;
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      texts =
          files
              .filter(Files::isRegularFile)
              .flatMap(file -> said.matcher(TextFiles.read(file)).results())
              .map(match -> match.group(1))
              .toList();
    }
    assertThat(texts)
        .hasSizeGreaterThan(40)
        .allSatisfy(text -> assertThat(Language.PERSIAN.say(text)).isNotEqualTo(text))
        .allSatisfy(
            text ->
                assertThat(Language.PERSIAN.say(text).split("\\{}", -1))
                    .hasSameSizeAs(text.split("\\{}", -1)));
  }

  @Test
  void finishedSentenceKeepsItsNumbers() {
    String reason = "too little melody: 3 notes in 1.5 s of pitched sound";
    assertThat(Language.ENGLISH.translate(reason)).isEqualTo(reason);
    assertThat(Language.PERSIAN.translate(reason)).contains("۳ نت در ۱٫۵ ثانیه");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dastgah", "melody", "onsets"})
  void persianPageRunsFromTheRightAndHasNoEnglish(String task) {
    String page = Cli.ok(task, "data/tar.ogg", "--format", "html", "--language", "fa");
    String words =
        page.replaceAll(
            "(?s)<(style|script)>.*?</\\1>|<[^>]*>|&\\w+;|tar\\.ogg|" + Resources.version(), "");
    assertThat(page).contains("<html lang=\"fa\" dir=\"rtl\">");
    assertThat(words).contains("مدل نوشته").doesNotContainPattern("[A-Za-z]");
  }

  @Test
  void jsonIsTheSameInEveryLanguage() {
    assertThat(Cli.ok("dastgah", "data/sample.mid", "--language", "fa"))
        .contains("مایه", "شور", "ر ۴");
    assertThat(Cli.ok("dastgah", "data/sample.mid", "--json", "--language", "fa"))
        .isEqualTo(Cli.ok("dastgah", "data/sample.mid", "--json"));
    assertThat(Cli.run("dastgah", "data/sample.mid", "--language", "de").code()).isEqualTo(2);
  }
}
