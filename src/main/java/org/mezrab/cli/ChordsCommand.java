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
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.Segments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "chords", description = "Transcribe the chords of recordings.")
final class ChordsCommand extends Subcommand {
  enum Output implements Analysis.Format<Transcription> {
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
    public byte[] render(Path file, Transcription result) {
      return switch (this) {
        case LAB -> Analysis.Format.utf8(LabelFiles.format(Segments.of(result)));
        case JAMS -> Analysis.Format.utf8(ChordWriter.jams(result));
        case MIDI -> ChordWriter.midi(result);
        case JSON -> Analysis.Format.utf8(ChordWriter.json(file.toString(), result) + "\n");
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

  @Override
  void run(PrintWriter out, Console console) {
    List<Analysis.Job> jobs =
        analysis.plan(Spectrogram.EXTENSIONS, file -> false, formats, console);
    ChordModel chords = ChordModel.of(model.load(ChordModel.TASK, console));
    analysis.run(
        jobs,
        file -> chords.transcribe(Spectrogram.read(file, console), decoding.get()),
        formats,
        out,
        console);
  }
}
