package org.mezrab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;
import org.mezrab.melody.Melody;
import org.mezrab.melody.MelodyRecognizer;
import org.mezrab.melody.format.MelodyPage;
import org.mezrab.melody.format.MelodyWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "melody",
    description = "Write down the lead melody: its notes, its pitch track, or a score.")
final class MelodyCommand extends AnalysisCommand<Melody> {
  enum Output implements Analysis.Format<Melody> {
    TEXT("notes"),
    JSON("json"),
    F0("f0.csv"),
    MIDI("mid"),
    MUSICXML("musicxml"),
    HTML("html");

    private final String extension;

    Output(String extension) {
      this.extension = extension;
    }

    @Override
    public String extension() {
      return extension;
    }

    @Override
    public byte[] render(Path file, String name, Melody melody, Language language) {
      return switch (this) {
        case TEXT -> Analysis.Format.utf8(MelodyWriter.text(melody, language));
        case JSON -> Analysis.Format.utf8(MelodyWriter.json(name, melody) + "\n");
        case F0 -> Analysis.Format.utf8(MelodyWriter.f0(melody));
        case MIDI -> MelodyWriter.midi(melody);
        case MUSICXML ->
            Analysis.Format.utf8(MelodyWriter.musicXml(InputFiles.stem(file), melody, language));
        case HTML -> Analysis.Format.utf8(MelodyPage.render(file, melody, language));
      };
    }
  }

  @Mixin private ReferencePitchOption reference = new ReferencePitchOption();

  @Option(
      names = "--format",
      split = ",",
      paramLabel = "FORMAT",
      defaultValue = "text",
      description = "Any of text (the default), json, f0, midi, musicxml and html.")
  private List<Output> formats = new ArrayList<>();

  @Override
  Set<String> extensions() {
    return AudioFiles.EXTENSIONS;
  }

  @Override
  List<Output> formats() {
    return formats;
  }

  @Override
  List<String> requestOptions() {
    return List.of(ReferencePitchOption.NAME);
  }

  @Override
  BiFunction<Path, Feedback, Melody> analyser(Models models) {
    MelodyRecognizer melody = models.melody();
    OptionalDouble hz = reference.hz();
    return (hz.isPresent() ? melody.withReferencePitch(hz.getAsDouble()) : melody)::transcribe;
  }
}
