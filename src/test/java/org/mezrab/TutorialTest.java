package org.mezrab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.TextFiles;
import org.mezrab.melody.features.MelodyFeatures;

/** Follows docs/tutorial.md, in a temporary folder. */
class TutorialTest {
  private static final String LAUNCHER = "./mezrab ";
  private static final String SHORT_TRAINING =
      " --set training.epochs=1 --set training.least_steps=2 --set training.steps_per_epoch=2"
          + " --set training.batch_size=2 --set finetune.folds=2";

  @Test
  void commandsRunAndTheProgramNamesTheMode(@TempDir Path folder) throws IOException {
    String page = TextFiles.read(Path.of("docs/tutorial.md"));
    StringBuilder printed = new StringBuilder();
    for (String line : page.lines().filter(each -> each.startsWith(LAUNCHER)).toList()) {
      String command =
          line.substring(LAUNCHER.length()) + (line.contains("finetune") ? SHORT_TRAINING : "");
      printed.append(
          Cli.ok(
              Arrays.stream(command.split(" "))
                  .map(word -> word.matches("(work|runs)/.*") ? folder.resolve(word) : word)
                  .toArray()));
    }
    assertThat(printed).contains("Problems: none", "chance of a gain", "Overall Accuracy");

    Matcher program = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(page);
    assertThat(program.find()).isTrue();
    String onnxRuntime =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.contains("onnxruntime"))
            .collect(Collectors.joining(File.pathSeparator));
    Audio solo = AudioFiles.read(Path.of("data/tar.ogg"), MelodyFeatures.RATE, Feedback.NONE);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                onnxRuntime,
                TinyData.text(folder.resolve("NameTheMode.java"), program.group(1)).toString(),
                folder.resolve("work/tutorial/melody.onnx").toString(),
                folder.resolve("work/tutorial/dastgah.onnx").toString(),
                TinyData.wav(folder.resolve("solo.wav"), solo).toString())
            .redirectErrorStream(true)
            .start();
    assertThat(process.inputReader().lines()).containsExactly("Shur");
  }
}
