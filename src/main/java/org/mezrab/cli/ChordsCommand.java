package org.mezrab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.chord.ChordRecognizer;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.format.ChordPage;
import org.mezrab.chord.format.ChordWriter;
import org.mezrab.chord.format.Notation;
import org.mezrab.chord.model.Segments;
import org.mezrab.io.Feedback;
import org.mezrab.io.Language;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "chords", description = "Transcribe the chords of recordings.")
final class ChordsCommand extends AnalysisCommand<ChordsCommand.Finding> {
  record Finding(Transcription chords, Notation notation) {}

  enum Output implements Analysis.Format<Finding> {
    LAB,
    JAMS,
    MIDI,
    JSON,
    HTML;

    @Override
    public String extension() {
      return this == MIDI ? "mid" : name().toLowerCase(Locale.ROOT);
    }

    @Override
    public byte[] render(Path file, String name, Finding found, Language language) {
      Transcription result = found.chords;
      return switch (this) {
        case LAB ->
            Analysis.Format.utf8(LabelFiles.format(Segments.of(found.notation.apply(result))));
        case JAMS -> Analysis.Format.utf8(ChordWriter.jams(result));
        case MIDI -> ChordWriter.midi(result);
        case JSON -> Analysis.Format.utf8(ChordWriter.json(name, result, found.notation) + "\n");
        case HTML -> Analysis.Format.utf8(ChordPage.render(file, result, language));
      };
    }
  }

  @Mixin private DecodingOptions decoding = new DecodingOptions();

  @Option(
      names = "--format",
      split = ",",
      paramLabel = "FORMAT",
      defaultValue = "lab",
      description = "Any of lab (the default), jams, midi, json and html.")
  private List<Output> formats = new ArrayList<>();

  @Option(
      names = "--notation",
      paramLabel = "KIND",
      description =
          "For lab and json: harte (D:7/5, the default) or leadsheet (D7/A, spelt by the key).")
  private Notation notation = Notation.HARTE;

  @Override
  Set<String> extensions() {
    return Spectrogram.EXTENSIONS;
  }

  @Override
  List<Output> formats() {
    return formats;
  }

  @Override
  List<String> requestOptions() {
    return List.of("vocabulary", "no-smoothing", "notation");
  }

  @Override
  BiFunction<Path, Feedback, Finding> analyser(Models models) {
    ChordRecognizer chords = decoding.applyTo(models.chords());
    return (file, feedback) -> new Finding(chords.transcribe(file, feedback), notation);
  }
}
