package org.mezrab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mezrab.dastgah.DastgahRecognizer;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.format.DastgahPage;
import org.mezrab.dastgah.format.DastgahReport;
import org.mezrab.dastgah.format.DastgahText;
import org.mezrab.dastgah.format.DastgahWriter;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.Language;
import org.mezrab.melody.features.PitchFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "dastgah",
    description =
        "Name the dastgah and the gusheh of audio, pitch tracks (seconds and Hz) or scores.")
final class DastgahCommand extends AnalysisCommand<DastgahReport> {
  enum Output implements Analysis.Format<DastgahReport> {
    TEXT,
    JSON,
    HTML;

    @Override
    public String extension() {
      return this == TEXT ? "dastgah" : name().toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean namesItsFile() {
      return this != HTML;
    }

    @Override
    public byte[] render(Path file, String name, DastgahReport found, Language language) {
      return Analysis.Format.utf8(
          switch (this) {
            case TEXT -> DastgahText.table(name, found, language);
            case JSON -> DastgahWriter.json(name, found) + "\n";
            case HTML -> DastgahPage.render(file, found, language);
          });
    }
  }

  @Option(names = "--json", description = "One JSON object a line; the same as --format json.")
  private boolean json;

  @Option(
      names = "--format",
      split = ",",
      paramLabel = "FORMAT",
      defaultValue = "text",
      description = "Any of text (the default), json and html.")
  private List<Output> formats = new ArrayList<>();

  @Option(
      names = "--timeline",
      description = "Also follow the modulations and the gushehs through the performance.")
  private boolean timeline;

  @Option(
      names = "--together",
      description = "Take each folder's files, in natural order, as one performance.")
  private boolean together;

  @Option(
      names = "--pitch-step",
      paramLabel = "S",
      description = "Seconds from one row to the next, for pitch tracks that have no times.")
  private @Nullable Double pitchStep;

  @Mixin private ReferencePitchOption reference = new ReferencePitchOption();

  @Override
  Set<String> extensions() {
    return Melodies.EXTENSIONS;
  }

  @Override
  List<Output> formats() {
    return json ? List.of(Output.JSON) : formats;
  }

  @Override
  List<String> requestOptions() {
    return List.of("timeline", "together", "pitch-step", ReferencePitchOption.NAME);
  }

  @Override
  boolean isStray(Path file) {
    return PitchFiles.isStray(file);
  }

  @Override
  void checkOptions() {
    usage(
        pitchStep == null || (pitchStep > 0 && pitchStep <= 1),
        "--pitch-step is in seconds, above 0 and at most 1");
  }

  @Override
  BiFunction<Path, Feedback, DastgahReport> analyser(Models models) {
    Double step = pitchStep;
    boolean follows = timeline || formats().contains(Output.HTML);
    DastgahRecognizer dastgah = models.dastgah();
    return (file, feedback) -> {
      PitchTrack track =
          step == null ? dastgah.track(file, feedback) : dastgah.track(file, step, feedback);
      List<Passage> passages = follows ? dastgah.timeline(track) : List.of();
      return DastgahReport.of(
          track, dastgah.analyze(track), dastgah.knowsGushehs(), passages, reference.hz());
    };
  }

  @Override
  Optional<UnaryOperator<List<DastgahReport>>> joiner(Models models) {
    return together ? Optional.of(reports -> join(reports, models.dastgah())) : Optional.empty();
  }

  private static List<DastgahReport> join(List<DastgahReport> reports, DastgahRecognizer dastgah) {
    DastgahResult whole =
        dastgah.recognizeTogether(reports.stream().map(DastgahReport::track).toList());
    return reports.stream().map(report -> report.in(whole)).toList();
  }
}
