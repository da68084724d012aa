package org.mezrab.dastgah.training;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.Digests;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.synth.EnsembleRenderer;
import org.mezrab.synth.Piece;
import org.mezrab.synth.Rendering;
import org.mezrab.synth.SanturRenderer;
import org.mezrab.synth.Sounds;
import org.mezrab.synth.TarRenderer;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;

/** The pitch tracks of a data set's recordings, through the feature cache. */
final class PitchTracks {
  private static final int RENDERING_RATE = 16_000;
  private static final double RENDERING_SECONDS = 45;
  private static final double ENSEMBLE_SECONDS = 30;

  private PitchTracks() {}

  /** The way from a file to its keys, [frames, 1]. */
  static FeatureCache.Extractor extractor(Tracker tracker, Feedback feedback) {
    return extractor(tracker, OptionalDouble.empty(), feedback);
  }

  private static FeatureCache.Extractor extractor(
      Tracker tracker, OptionalDouble step, Feedback feedback) {
    return new FeatureCache.Extractor(
        tracker.identity() + (step.isPresent() ? " step " + step.getAsDouble() : ""),
        file -> column(Melodies.read(file, tracker, step, feedback)));
  }

  /** A recording's track, from the cache if there is one. */
  static PitchTrack read(
      Example example, Tracker tracker, @Nullable FeatureCache cache, Feedback feedback) {
    return cache == null
        ? Melodies.read(example.file(), tracker, example.pitchStep(), feedback)
        : load(cache.entry(example.file(), extractor(tracker, example.pitchStep(), feedback)));
  }

  /** The track in an entry of the cache. */
  static PitchTrack load(Path entry) {
    return new PitchTrack(Npy.read(entry).values());
  }

  /**
   * The entries that training draws from, the recording's own first. Users bring pitch tracks from
   * other tools as well as audio, so the network also learns from the autocorrelation trackers.
   */
  static List<Path> forTraining(
      Example example,
      Tracker tracker,
      Augmentation augment,
      FeatureCache cache,
      Feedback feedback) {
    Path file = example.file();
    Path own = cache.entry(file, extractor(tracker, example.pitchStep(), feedback));
    Optional<String> shortcoming = new TonicCandidates(load(own)).shortcoming();
    if (shortcoming.isPresent()) {
      throw new InputException(file, "cannot be trained on: " + shortcoming.get());
    }
    if (Melodies.isAudio(file)) {
      Path praat = cache.entry(file, extractor(Melodies.PRAAT, Feedback.NONE));
      Path fading = cache.entry(file, extractor(Melodies.TRACKER, Feedback.NONE));
      return List.of(own, fading, praat);
    }
    List<Path> entries = new ArrayList<>(List.of(own));
    for (int take = 0; Melodies.isScore(file) && take < augment.renderings(); take++) {
      entries.add(cache.entry(file, rendering(take)));
    }
    if (Melodies.isScore(file) && augment.renderings() > 0 && augment.ringing()) {
      entries.add(
          cache.entry(
              file,
              new FeatureCache.Extractor("santur" + Melodies.TRACKER, PitchTracks::onSantur)));
    }
    for (int take = 0; Melodies.isScore(file) && take < augment.ensembles(); take++) {
      Path entry = cache.entry(file, inEnsemble(take, tracker));
      if (new TonicCandidates(load(entry)).shortcoming().isEmpty()) {
        entries.add(entry);
      }
    }
    return entries;
  }

  private static FeatureCache.Extractor inEnsemble(int take, Tracker tracker) {
    Sounds sounds = Sounds.modelled(RENDERING_RATE);
    EnsembleRenderer players =
        new EnsembleRenderer(sounds, sounds.instruments(), EnsembleRenderer.Ensemble.VARIED);
    return new FeatureCache.Extractor(
        "ensemble " + take + tracker.identity(),
        score -> {
          SeededRandom random = new SeededRandom(take, Digests.of(score).hashCode());
          return heard(players.render(Piece.read(score, null), ENSEMBLE_SECONDS, random), tracker);
        });
  }

  private static FeatureCache.Extractor rendering(int take) {
    Tracker tracker = take % 2 == 0 ? Melodies.PRAAT : Melodies.TRACKER;
    return new FeatureCache.Extractor(
        "tar " + take + tracker.identity(), midi -> onTar(midi, take, tracker));
  }

  private static Matrix onTar(Path midi, int take, Tracker tracker) {
    SeededRandom random = new SeededRandom(take, Digests.of(midi).hashCode());
    return heard(
        TarRenderer.render(Piece.read(midi, null), RENDERING_SECONDS, RENDERING_RATE, random),
        tracker);
  }

  private static Matrix onSantur(Path midi) {
    SeededRandom random = new SeededRandom(Digests.of(midi).hashCode());
    return heard(
        SanturRenderer.render(Piece.read(midi, null), RENDERING_SECONDS, RENDERING_RATE, random),
        Melodies.TRACKER);
  }

  /** What a tracker hears in a rendering, moved back to the written pitch. */
  private static Matrix heard(Rendering rendering, Tracker tracker) {
    return column(tracker.track(rendering.audio()).map(key -> key - rendering.transposition()));
  }

  private static Matrix column(PitchTrack track) {
    return new Matrix(track.keys().length, 1, track.keys());
  }
}
