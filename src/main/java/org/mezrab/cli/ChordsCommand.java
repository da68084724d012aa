package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.format.ChordPage;
import org.mezrab.chord.format.ChordWriter;
import org.mezrab.chord.format.Notation;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.Segments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "chords", description = "Transcribe the chords of recordings.")
final class ChordsCommand extends Subcommand {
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
    public byte[] render(Path file, Finding found) {
      Transcription result = found.chords;
      return switch (this) {
        case LAB ->
            Analysis.Format.utf8(LabelFiles.format(Segments.of(found.notation.apply(result))));
        case JAMS -> Analysis.Format.utf8(ChordWriter.jams(result));
        case MIDI -> ChordWriter.midi(result);
        case JSON ->
            Analysis.Format.utf8(ChordWriter.json(file.toString(), result, found.notation) + "\n");
        case HTML -> Analysis.Format.utf8(ChordPage.render(file, result));
      };
    }
  }

  @Mixin private Analysis analysis = new Analysis();
  @Mixin private ModelOption model = new ModelOption();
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
  void run(PrintWriter out, Console console) {
    List<Analysis.Job> jobs =
        analysis.plan(Spectrogram.EXTENSIONS, file -> false, formats, console);
    ChordModel chords = ChordModel.of(model.load(ChordModel.TASK, console));
    analysis.run(
        jobs,
        file -> new Finding(chords.transcribe(file, decoding.get(), console), notation),
        formats,
        out,
        console);
  }
}
