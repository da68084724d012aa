package org.mezrab.train.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.tasks.Tasks;

/** How the files of a data set pair up, and which task they speak for. */
class ExamplesTest {
  @TempDir private Path folder;
  private final Warnings warnings = new Warnings();

  private void create(String names) {
    for (String name : names.split(" ", -1)) {
      boolean times = name.endsWith(".onsets") || name.startsWith("times");
      TinyData.text(folder.resolve(name), times ? "0.5\n" : "0 1 C\n");
    }
  }

  private List<Example> paired() {
    return Examples.paired(folder, Set.of("ogg"), LabelFiles.EXTENSIONS, warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "audio/a.ogg chords/a.lab|chords/a.lab",
        "a.ogg labels/deep/a.jams|labels/deep/a.jams",
        "a.ogg a.TextGrid|a.TextGrid",
        "audio/a.ogg lab/a.lab jams/a.jams beats/a.txt|lab/a.lab",
        "audio/x/01.ogg audio/y/01.ogg lab/x/01.lab lab/y/01.lab|lab/x/01.lab lab/y/01.lab",
        "test/audio/a.ogg test/lab/a.lab train/audio/a.ogg train/lab/a.lab|test/lab/a.lab train/lab/a.lab"
      })
  void parallelFoldersPairByName(String files, String labels) {
    create(files);
    assertThat(paired().stream().map(Example::labelFile))
        .containsExactlyElementsOf(Stream.of(labels.split(" ", -1)).map(folder::resolve).toList());
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "audio/a.ogg chords/a.lab keys/a.lab|could be paired with",
        "live/a.ogg studio/a.ogg lab/a.lab|would share",
        "x/a.ogg x/a.lab y/a.ogg|has no label file",
        "audio/x/a.ogg audio/y/b.ogg lab/y/a.lab|has no label file"
      })
  void doubtfulPairsAreReportedAndLeftOut(String files, String message) {
    create(files + " plain.ogg plain.lab");
    assertThat(paired())
        .allSatisfy(
            example -> assertThat(example.labelFile()).hasParent(example.file().getParent()));
    assertThat(warnings.messages()).first().asString().contains(message);
  }

  @Test
  void albumIsTheFolderThatBothTreesHave() {
    create("audio/help/a.ogg lab/help/a.lab");
    assertThat(Split.group(paired().get(0), "album")).isEqualTo("help");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.mid other.onsets|path,dastgah~a.mid,Shur|dastgah",
        "a.ogg a.onsets a.lab|path,mode~a.ogg,Shur|dastgah",
        "a.ogg other.lab|path,class~a.ogg,Mine|dastgah",
        "a.ogg a.lab other.onsets|path,mode~a.ogg,minor|chords",
        "a.ogg a.onsets x.csv|path,labels,dastgah~a.ogg,x.csv,Shur|chords",
        "a.ogg a.lab times.txt|path,labels,dastgah~a.ogg,times.txt,Shur|onsets",
        "a.ogg a.onsets|path,performer~a.ogg,Sara|onsets",
        "audio/a.ogg chords/a.csv||chords",
        "a.ogg a.lab other.onsets||chords",
        "audio/a.ogg strokes/a.onsets||onsets",
        "Shur/a.mid||dastgah"
      })
  void columnsDecideTheTaskAndThenPairedFiles(String files, String manifest, String task) {
    create(files);
    if (manifest != null) {
      Path file = TinyData.text(folder.resolve("manifest.csv"), manifest.replace('~', '\n'));
      assertThat(Tasks.guess(file).name()).isEqualTo(task);
    }
    assertThat(Tasks.guess(folder).name()).isEqualTo(task);
  }
}
