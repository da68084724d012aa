package org.mezrab.eval;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mezrab.annotation.Segment;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.Segments;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;
import org.mezrab.model.Bundle;
import org.mezrab.train.score.FileScores;

/**
 * How much of the time keeps its chord when a recording is delayed. Run by {@code eval/chords.sh
 * steady}.
 */
public final class Steadiness {
  private static final int RATE = 22_050;

  /** In samples: a quarter and a half of a frame, and one that falls between the subframes. */
  private static final List<Integer> DELAYS = List.of(512, 1024, 661);

  private Steadiness() {}

  /** Arguments: a bundle, and folders of audio. */
  public static void main(String[] args) {
    ChordModel model = ChordModel.of(Bundle.read(Path.of(args[0]), ChordModel.TASK));
    for (String folder : List.of(args).subList(1, args.length)) {
      List<Path> files = InputFiles.find(Path.of(folder), AudioFiles.EXTENSIONS);
      List<List<FileScores>> songs =
          Parallel.map("", files, file -> compare(model, file), Feedback.NONE);
      for (int i = 0; i < DELAYS.size(); i++) {
        int delay = i;
        Map<String, Double> scores =
            ChordMetrics.total(songs.stream().map(each -> each.get(delay)).toList()).overall();
        System.out.printf(
            "%-28s %3d files, %d ms later: majmin %s  whole labels %s%n",
            folder,
            files.size(),
            Math.round(1000.0 * DELAYS.get(i) / RATE),
            Numbers.percent(scores.get("majmin")),
            Numbers.percent(scores.get("tetrads_inv")));
      }
    }
  }

  private static List<FileScores> compare(ChordModel model, Path file) {
    float[] samples = AudioFiles.read(file, RATE, Feedback.NONE).samples();
    List<Segment> prompt = delayed(model, samples, 0);
    return DELAYS.stream()
        .map(delay -> ChordMetrics.evaluate("", prompt, delayed(model, samples, delay), false))
        .toList();
  }

  /** The chords of the delayed sound, with the delay taken off their times. */
  private static List<Segment> delayed(ChordModel model, float[] samples, int delay) {
    float[] later = new float[delay + samples.length];
    System.arraycopy(samples, 0, later, delay, samples.length);
    Transcription chords = model.transcribe(new Audio(later, RATE), ChordModel.Options.DEFAULT);
    return Segment.retime(Segments.of(chords), time -> time - (double) delay / RATE);
  }
}
