package org.mezrab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.Language;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.format.OnsetPage;
import org.mezrab.onset.format.OnsetReport;
import org.mezrab.onset.format.OnsetWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "onsets",
    description = "Find each note's time, pitch, strength and kind (single, riz, tak-riz).")
final class OnsetsCommand extends AnalysisCommand<OnsetReport> {
  enum Output implements Analysis.Format<OnsetReport> {
    TEXT("onsets"),
    TIMES("times"),
    AUDACITY("txt"),
    JAMS("jams"),
    JSON("json"),
    MIDI("mid"),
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
    public byte[] render(Path file, String name, OnsetReport found, Language language) {
      return switch (this) {
        case TEXT -> Analysis.Format.utf8(OnsetWriter.text(found.onsets()));
        case TIMES -> Analysis.Format.utf8(OnsetWriter.times(found.onsets()));
        case AUDACITY -> Analysis.Format.utf8(OnsetWriter.audacity(found.onsets()));
        case JAMS -> Analysis.Format.utf8(OnsetWriter.jams(found.onsets(), found.seconds()));
        case JSON -> Analysis.Format.utf8(OnsetWriter.json(name, found) + "\n");
        case MIDI -> OnsetWriter.midi(found.onsets(), found.seconds());
        case HTML ->
            Analysis.Format.utf8(OnsetPage.render(file, found.onsets(), found.seconds(), language));
      };
    }
  }

  @Mixin private DetectorOptions method = new DetectorOptions();
  @Mixin private ReferencePitchOption reference = new ReferencePitchOption();

  @Option(names = "--strokes", description = "Give every stroke, with no grouping of tremolo.")
  private boolean strokes;

  @Option(
      names = "--format",
      split = ",",
      paramLabel = "FORMAT",
      defaultValue = "text",
      description = "Any of text (the default), times, audacity, jams, json, midi and html.")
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
    return List.of("strokes", "method", "set", ReferencePitchOption.NAME);
  }

  @Override
  void checkOptions() {
    usage(method.areConsistent(), DetectorOptions.INCONSISTENT);
  }

  @Override
  BiFunction<Path, Feedback, OnsetReport> analyser(Models models) {
    BiFunction<Path, Feedback, OnsetResult> detector = method.create(models);
    return detector.andThen(result -> OnsetReport.of(result, strokes, reference.hz()));
  }
}
