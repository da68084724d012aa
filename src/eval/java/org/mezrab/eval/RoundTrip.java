package org.mezrab.eval;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Digests;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;
import org.mezrab.melody.Melody;
import org.mezrab.melody.MelodyNote;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.format.MelodyWriter;
import org.mezrab.melody.model.Contour;
import org.mezrab.melody.model.DecodingConfig;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.melody.model.MelodySettings;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.notation.NoteName;
import org.mezrab.notation.scores.ScoreFiles;
import org.mezrab.synth.EnsembleRenderer;
import org.mezrab.synth.Instrument;
import org.mezrab.synth.Piece;
import org.mezrab.synth.RecordedNotes;
import org.mezrab.synth.Rendering;
import org.mezrab.synth.Sounds;
import org.mezrab.synth.Synthesizer;

/**
 * The radif's scores are rendered, written down as MusicXML, and read back. Run by {@code
 * eval/melody.sh round_trip}.
 */
public final class RoundTrip {
  private static final int PAN_FLUTE = 75;
  private static final int SHAKUHACHI = 77;
  private static final double SECONDS = 30;
  private static final double TOLERANCE_SECONDS = 0.05;
  private static final double TOLERANCE_KEYS = 0.5;

  /** MIDI keeps no letters, so these are the names that the printed radif has for its pitches. */
  private static final List<NoteName> RADIF_NAMES =
      Pattern.compile(" ")
          .splitAsStream("C Cs Db Dp D Ds Eb Ep E Fp F Fs F# Gp G Gs Ab Ap A As Bb Bp B Cp")
          .map(name -> NoteName.of(name + 4))
          .toList();

  private RoundTrip() {}

  /** One rendering, as the model heard it. */
  private record Take(Rendering rendering, Contour contour) {}

  /**
   * The notes that were played and that were read back, those that match, and those spelt alike.
   */
  private record Counts(int played, int read, int matched, int spelt) {
    Counts plus(Counts other) {
      return new Counts(
          played + other.played, read + other.read, matched + other.matched, spelt + other.spelt);
    }
  }

  /**
   * Arguments: a bundle, a sound font, and a folder of scores. Any more are trials of another
   * decoding, such as {@code attack=0.3}.
   */
  public static void main(String[] args) {
    Model<MelodySettings> model =
        Model.of(Bundle.read(Path.of(args[0]), MelodyModel.TASK), MelodySettings.class);
    MelodyModel network = new MelodyModel(model);
    Sounds sounds =
        new Sounds(
            List.of(withoutShakuhachi(Synthesizer.of(Path.of(args[1])))),
            RecordedNotes.NONE,
            MelodyFeatures.RATE);
    List<Path> scores = InputFiles.find(Path.of(args[2]), ScoreFiles.EXTENSIONS);
    for (Instrument lead : List.of(Instrument.FONT_PLUCKED, Instrument.FONT_SUSTAINED)) {
      for (EnsembleRenderer.Ensemble ensemble :
          List.of(EnsembleRenderer.Ensemble.SOLO, EnsembleRenderer.Ensemble.DRUM)) {
        EnsembleRenderer players = new EnsembleRenderer(sounds, List.of(lead), ensemble);
        List<Take> takes =
            Parallel.map("", scores, score -> take(score, players, network), Feedback.NONE);
        DecodingConfig decoding = model.settings().decoding();
        print(lead + ", " + ensemble, takes, decoding);
        for (String trial : List.of(args).subList(3, args.length)) {
          print("  " + trial, takes, Trials.changed(decoding, DecodingConfig.class, trial));
        }
      }
    }
  }

  /**
   * TimGM6mb's shakuhachi begins each note over a tone too high, so its score is not what sounds.
   */
  private static Synthesizer withoutShakuhachi(Synthesizer font) {
    UnaryOperator<Score.Control> swap =
        control ->
            control.equals(Score.Control.program(0, SHAKUHACHI))
                ? Score.Control.program(0, PAN_FLUTE)
                : control;
    return (score, rate, length) ->
        font.play(
            new Score(score.notes(), score.controls().stream().map(swap).toList()), rate, length);
  }

  private static Take take(Path score, EnsembleRenderer players, MelodyModel network) {
    Rendering rendering =
        players.render(
            Piece.read(score, null), SECONDS, new SeededRandom(Digests.of(score).hashCode()));
    return new Take(rendering, network.listen(rendering.audio()));
  }

  private static void print(String name, List<Take> takes, DecodingConfig decoding) {
    Counts all =
        takes.stream().map(take -> count(take, decoding)).reduce(Counts::plus).orElseThrow();
    System.out.printf(
        "%-32s %3d files %5d notes  F %s  precision %s  recall %s  spelt as in the score %s%n",
        name,
        takes.size(),
        all.played,
        Numbers.percent(2.0 * all.matched / (all.played + all.read)),
        Numbers.percent((double) all.matched / all.read),
        Numbers.percent((double) all.matched / all.played),
        Numbers.percent((double) all.spelt / all.matched));
  }

  /** Free rhythm keeps no times, so the notes of the score take theirs from the transcription. */
  private static Counts count(Take take, DecodingConfig decoding) {
    Melody melody = MelodyModel.transcribe(take.contour, decoding, OptionalDouble.empty());
    List<Note> read = readBack(melody);
    List<Note> played = take.rendering.lead().notes();
    int matched = 0;
    int spelt = 0;
    int next = 0;
    for (Note note : played) {
      for (int i = next; i < read.size(); i++) {
        MelodyNote heard = melody.notes().get(i);
        if (Math.abs(heard.start() - note.start()) <= TOLERANCE_SECONDS
            && Math.abs(MidiPitch.of(heard.hz()) - note.pitch()) <= TOLERANCE_KEYS) {
          int step =
              Math.floorMod(
                  Math.round(2 * (note.pitch() - take.rendering.transposition())),
                  RADIF_NAMES.size());
          NoteName name = NoteName.of(heard.name());
          matched++;
          spelt +=
              name.pitch().equals(RADIF_NAMES.get(step).pitch())
                      && read.get(i).pitch() == name.key()
                  ? 1
                  : 0;
          next = i + 1;
          break;
        }
      }
    }
    return new Counts(played.size(), read.size(), matched, spelt);
  }

  private static List<Note> readBack(Melody melody) {
    Path file = Path.of("work/round-trip.musicxml");
    AtomicFiles.write(file, MelodyWriter.musicXml("", melody, Language.ENGLISH));
    List<Note> notes = ScoreFiles.read(file).notes();
    if (notes.size() != melody.notes().size()) {
      throw new IllegalStateException(
          "the score has " + notes.size() + " notes of " + melody.notes().size());
    }
    return notes;
  }
}
