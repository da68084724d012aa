package org.mezrab.eval;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Track;
import org.mezrab.annotation.Key;
import org.mezrab.chord.format.Notation;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;
import org.mezrab.model.Bundle;
import org.mezrab.synth.BandRenderer;
import org.mezrab.synth.Corpus;
import org.mezrab.synth.Piece;
import org.mezrab.synth.Rendering;
import org.mezrab.synth.Synthesizer;

/**
 * How often the key is the one that a song's MIDI file states. Run by {@code eval/chords.sh keys}.
 */
public final class KeyAccuracy {
  /** The training corpus takes so many songs of POP909, shuffled by this seed. */
  private static final int TRAINED_SONGS = 400;

  private static final int CORPUS_SEED = 3;
  private static final int RENDERED_SONGS = 100;
  private static final int RATE = 11_025;
  private static final int LONGEST_SECONDS = 1800;
  private static final int KEY_SIGNATURE = 0x59;

  private record Song(Piece piece, Key key) {}

  /** How an answer stands to the true key, in the classes of MIREX. */
  private enum Relation {
    SAME,
    RELATIVE,
    FIFTH,
    PARALLEL,
    OTHER;

    static Relation of(Key truth, Key answer) {
      int interval = Math.floorMod(answer.tonic() - truth.tonic(), 12);
      if (truth.minor() == answer.minor()) {
        return interval == 0 ? SAME : interval == 5 || interval == 7 ? FIFTH : OTHER;
      }
      int toRelative = truth.minor() ? 3 : 9;
      return interval == 0 ? PARALLEL : interval == toRelative ? RELATIVE : OTHER;
    }
  }

  private KeyAccuracy() {}

  /** Arguments: a bundle, the folder of POP909, and a sound font. */
  public static void main(String[] args) {
    ChordModel model = ChordModel.of(Bundle.read(Path.of(args[0]), ChordModel.TASK));
    List<Song> songs =
        new SeededRandom(CORPUS_SEED)
            .shuffled(Corpus.find(Path.of(args[1]))).stream()
                .skip(TRAINED_SONGS)
                .flatMap(KeyAccuracy::withOneKey)
                .toList();
    print("from the labels", songs.stream().map(KeyAccuracy::fromLabels).toList());
    BandRenderer band = new BandRenderer(List.of(Synthesizer.of(Path.of(args[2]))), RATE);
    print(
        "from rendered sound",
        Parallel.map(
            "",
            IntStream.range(0, RENDERED_SONGS).boxed().toList(),
            i -> fromSound(songs.get(i), band, model, new SeededRandom(1, i)),
            Feedback.NONE));
  }

  private static Stream<Song> withOneKey(Corpus.Source source) {
    Set<Key> keys = source.midi() == null ? Set.of() : signatures(source.midi());
    return keys.size() == 1
        ? Stream.of(new Song(Piece.read(source.midi(), source.labels()), keys.iterator().next()))
        : Stream.empty();
  }

  private static Set<Key> signatures(Path midi) {
    Set<Key> keys = new HashSet<>();
    try {
      for (Track track : MidiSystem.getSequence(midi.toFile()).getTracks()) {
        for (int i = 0; i < track.size(); i++) {
          if (track.get(i).getMessage() instanceof MetaMessage meta
              && meta.getType() == KEY_SIGNATURE) {
            int sharps = meta.getData()[0];
            boolean minor = meta.getData()[1] == 1;
            keys.add(new Key(Math.floorMod(7 * sharps + (minor ? 9 : 0), 12), minor));
          }
        }
      }
    } catch (IOException | InvalidMidiDataException e) {
      throw new InputException(midi, "cannot be read: " + e.getMessage());
    }
    return keys;
  }

  private static Relation fromLabels(Song song) {
    return judge(song, Key.estimate(song.piece.chords()));
  }

  private static Relation fromSound(
      Song song, BandRenderer band, ChordModel model, SeededRandom random) {
    Rendering rendering = band.varied(song.piece, LONGEST_SECONDS, random);
    return judge(
        song, Notation.key(model.transcribe(rendering.audio(), ChordModel.Options.DEFAULT)));
  }

  private static Relation judge(Song song, Optional<Key> answer) {
    return answer.map(key -> Relation.of(song.key, key)).orElse(Relation.OTHER);
  }

  private static void print(String title, List<Relation> results) {
    System.out.printf("%-20s %3d songs", title, results.size());
    for (Relation relation : Relation.values()) {
      double count = results.stream().filter(relation::equals).count();
      System.out.printf("  %s %s", relation, Numbers.percent(count / results.size()));
    }
    System.out.println();
  }
}
