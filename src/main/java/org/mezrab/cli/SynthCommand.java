package org.mezrab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.mezrab.audio.Audio;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Json;
import org.mezrab.io.Matrix;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.synth.BandRenderer;
import org.mezrab.synth.Corpus;
import org.mezrab.synth.EnsembleRenderer;
import org.mezrab.synth.Instrument;
import org.mezrab.synth.Piece;
import org.mezrab.synth.RecordedNotes;
import org.mezrab.synth.Rendering;
import org.mezrab.synth.Sounds;
import org.mezrab.synth.Synthesizer;
import org.mezrab.synth.TarRenderer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "synth",
    description = "Render MIDI scores or bare chord labels into a labelled data set.")
final class SynthCommand extends Subcommand {
  enum Style {
    PLAIN,
    VARIED,
    COLOURED,
    SYNTHETIC,
    /** The released name of {@link #SYNTHETIC}. */
    STUDIES,
    CHORDLESS,
    TAR,
    MELODY;

    boolean isSynthetic() {
      return this == SYNTHETIC || this == STUDIES || this == CHORDLESS;
    }
  }

  /**
   * The JDK's synthesizer makes it announce a new folder of preferences. A logger must be held to
   * keep its level.
   */
  private static final Logger PREFERENCES = Logger.getLogger("java.util.prefs");

  private static final int AUDIO_RATE = 22_050;

  /** The chord features end near 2 kHz, so half the rate serves and takes half the time. */
  private static final int FEATURE_RATE = 11_025;

  private static final int LONGEST = 1800;
  private static final int LONGEST_SYNTHETIC = 60;

  @Parameters(
      arity = "0..*",
      paramLabel = "INPUT",
      description = "MIDI files with labels beside them, label files alone, or folders of either.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The data set's folder. Clips that it has are kept.")
  private Path folder = Path.of("");

  @Option(
      names = "--style",
      paramLabel = "STYLE",
      description =
          "plain (the default): as written. varied: random instruments, singers, tuning and effects. coloured: the labels alone, with many rare qualities and inversions. synthetic (or studies): art songs, blues and single chords, with no INPUT. chordless: speech, drums, hum and applause as N, with no INPUT. tar: a plucked solo with onset labels. melody: a Persian soloist or ensemble, labelled with the lead's pitch and notes; with no INPUT the melodies are synthetic.")
  private Style style = Style.PLAIN;

  @Option(
      names = "--soundfont",
      paramLabel = "FILE",
      description =
          "A General MIDI sound font; repeat it for a random choice. The JDK's instruments by default.")
  private List<Path> soundFonts = new ArrayList<>();

  @Option(
      names = "--clips",
      paramLabel = "N",
      description = "How many clips to make; one for each piece by default.")
  private int clips;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The longest clip; whole pieces, up to 30 minutes, by default.")
  private double seconds = LONGEST;

  @Option(names = "--features", description = "Store chord features (.npy) in place of audio.")
  private boolean features;

  @Option(
      names = "--averaged",
      paramLabel = "SHARE",
      description =
          "With --features: the share of the clips whose frames are averaged, not sampled; 0 by default.")
  private double averaged;

  @Option(names = "--onsets", description = "Write onset labels in place of chords.")
  private boolean onsets;

  @Option(
      names = "--notes",
      paramLabel = "DIR",
      description =
          "For melody: recorded notes to play on, with a manifest of path, instrument and key.")
  private @Nullable Path recordedNotes;

  @Option(
      names = "--lead",
      split = ",",
      paramLabel = "KIND",
      description =
          "For melody: the instruments that may lead, of tar, santur, modal, recorded, font_plucked, singer, ney, bowed and font_sustained; all that can be played by default.")
  private List<Instrument> leads = new ArrayList<>();

  @Option(
      names = "--ensemble",
      paramLabel = "WHO",
      description =
          "For melody: solo, damped (a solo on stopped strings), drum, or varied (the default).")
  private EnsembleRenderer.Ensemble ensemble = EnsembleRenderer.Ensemble.VARIED;

  @Option(names = "--seed", paramLabel = "N", description = "1 by default.")
  private long seed = 1;

  @Override
  void run(PrintWriter out, Console console) {
    usage(
        clips >= 0 && seconds >= 2 && seconds <= LONGEST,
        "--clips cannot be negative, and --seconds should be from 2 to " + LONGEST);
    usage(!features || labels() == Corpus.Labels.CHORDS, "--features is for chords only");
    usage(
        averaged == 0 || (features && averaged > 0 && averaged <= 1),
        "--averaged takes a share from 0 to 1, and needs --features");
    usage(
        style == Style.MELODY
            || (recordedNotes == null
                && leads.isEmpty()
                && ensemble == EnsembleRenderer.Ensemble.VARIED),
        "--notes, --lead and --ensemble are for --style melody");
    boolean synthetic = style.isSynthetic() || (style == Style.MELODY && inputs.isEmpty());
    usage(
        synthetic ? inputs.isEmpty() && clips > 0 : !inputs.isEmpty(),
        "give an INPUT, or --style synthetic, chordless or melody with --clips and no INPUT");
    usage(
        !onsets || (style != Style.CHORDLESS && style != Style.COLOURED),
        "--onsets is not for this style");
    List<Corpus.Source> sources =
        synthetic
            ? Corpus.synthetic(clips)
            : inputs.stream().flatMap(input -> Corpus.find(input).stream()).toList();
    if (sources.isEmpty()) {
      throw new InputException(inputs.get(0), "holds no MIDI or label files");
    }
    PREFERENCES.setLevel(Level.SEVERE);
    BiFunction<Piece, SeededRandom, Rendering> renderer = renderer(synthetic, console);
    Corpus.claim(folder, recipe());
    new Corpus(renderer, features ? this::featuresOf : null, labels(), seed)
        .build(sources, clips == 0 ? sources.size() : clips, folder, console);
    out.println(folder.resolve("manifest.csv"));
  }

  private Corpus.Labels labels() {
    if (onsets || style == Style.TAR) {
      return Corpus.Labels.ONSETS;
    }
    return style == Style.MELODY ? Corpus.Labels.MELODY : Corpus.Labels.CHORDS;
  }

  private BiFunction<Piece, SeededRandom, Rendering> renderer(
      boolean synthetic, Feedback feedback) {
    List<Synthesizer> fonts = soundFonts.stream().map(Synthesizer::of).toList();
    BandRenderer band =
        new BandRenderer(
            fonts.isEmpty() ? List.of(Synthesizer.builtIn()) : fonts,
            features ? FEATURE_RATE : AUDIO_RATE);
    double length = synthetic ? Math.min(seconds, LONGEST_SYNTHETIC) : seconds;
    return switch (style) {
      case PLAIN -> (piece, random) -> band.plain(piece, length, random);
      case VARIED -> (piece, random) -> band.varied(piece, length, random);
      case SYNTHETIC, STUDIES -> (piece, random) -> band.syntheticPiece(length, random);
      case COLOURED -> (piece, random) -> band.coloured(piece, length, random);
      case CHORDLESS -> (piece, random) -> band.chordless(length, random);
      case TAR -> (piece, random) -> TarRenderer.render(piece, length, 2 * AUDIO_RATE, random);
      case MELODY -> {
        EnsembleRenderer players = players(fonts, feedback);
        yield (piece, random) -> players.render(piece, length, random);
      }
    };
  }

  private EnsembleRenderer players(List<Synthesizer> fonts, Feedback feedback) {
    int rate = onsets ? AUDIO_RATE : MelodyFeatures.RATE;
    RecordedNotes notes =
        recordedNotes == null
            ? RecordedNotes.NONE
            : RecordedNotes.read(recordedNotes, rate, feedback);
    Sounds sounds = new Sounds(fonts, notes, rate);
    usage(
        sounds.instruments().containsAll(leads),
        "--lead recorded needs --notes, and the font's instruments need --soundfont");
    return new EnsembleRenderer(sounds, leads.isEmpty() ? sounds.instruments() : leads, ensemble);
  }

  private Matrix featuresOf(Audio audio, SeededRandom random) {
    Spectrogram.Frames frames =
        random.chance(averaged) ? Spectrogram.Frames.AVERAGED : Spectrogram.Frames.SAMPLED;
    return Spectrogram.of(audio, frames).values();
  }

  /** The settings that decide the clips. A folder is continued only under the same text. */
  private String recipe() {
    ObjectNode recipe =
        Json.object()
            .put("format", 1)
            .put("style", style.name())
            .put("seconds", seconds)
            .put("seed", seed)
            .put("features", features)
            .put("onsets", onsets);
    recipe.set("soundfonts", Json.tree(soundFonts.stream().map(InputFiles::name).toList()));
    if (averaged > 0) {
      recipe.put("averaged", averaged);
    }
    if (style == Style.MELODY) {
      recipe.put("notes", recordedNotes == null ? "" : InputFiles.name(recordedNotes));
      recipe.put("ensemble", ensemble.name()).set("leads", Json.tree(leads));
    }
    return Json.pretty(recipe);
  }
}
