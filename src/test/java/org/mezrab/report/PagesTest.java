package org.mezrab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.io.TextFiles;

class PagesTest {
  private static final String MARKUP = "<img src=x onerror=\"a()\">{}&";

  @TempDir private Path folder;

  private static void assertSelfContainedText(String page) {
    assertThat(page)
        .contains("&lt;img src=x onerror=&quot;a()&quot;&gt;{}&amp;", "default-src 'none'")
        .doesNotContain("<img src=x", "NaN%", "href=")
        .doesNotContainPattern("src=\"(?!data:)");
  }

  @ParameterizedTest
  @DisabledOnOs(OS.WINDOWS)
  @ValueSource(strings = {"chords", "dastgah", "onsets"})
  void recordingPagesHoldTheirSoundAndKeepNamesAsText(String task) {
    Path file =
        TinyData.wav(
            folder.resolve(MARKUP + ".wav"),
            TinyData.play(TinyData.melody(Mode.CHAHARGAH.scale(), 60, 40, 3), 12));
    String page = Cli.ok(task, file, "--format", "html");
    assertSelfContainedText(page);
    assertThat(page)
        .contains(
            "data:audio/wav;base64,",
            "id=\"timeline\"",
            task.equals("dastgah") ? "<span lang=\"fa\" dir=\"rtl\">" : "<button data-start");
  }

  @Test
  void evaluationPageKeepsLabelsAsText() {
    Path labels = TinyData.text(folder.resolve("a.lab"), "0\t1\t" + MARKUP + "\n1\t2\tC\n");
    Cli.ok(
        "eval",
        "chords",
        "--ref",
        labels,
        "--est",
        labels,
        "--free-labels",
        "--html",
        folder.resolve("report.html"));
    assertSelfContainedText(TextFiles.read(folder.resolve("report.html")));
  }
}
