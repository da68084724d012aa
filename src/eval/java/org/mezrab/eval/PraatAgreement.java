package org.mezrab.eval;

import java.nio.file.Path;
import java.util.Set;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;

/**
 * The share of the frames that both trackers call voiced on which they agree within 50 cents. Run
 * by {@code eval/dastgah.sh praat}.
 */
public final class PraatAgreement {
  private PraatAgreement() {}

  /** Arguments: a folder of recordings, and one of Praat's tracks of them. */
  public static void main(String[] args) {
    long[] counts = new long[4];
    for (Path file : InputFiles.find(Path.of(args[0]), Set.of("mp3"))) {
      float[] ours = Melodies.read(file, Melodies.PRAAT, Feedback.NONE).keys();
      float[] theirs =
          Melodies.read(
                  Path.of(args[1], InputFiles.stem(file) + ".txt"), Melodies.TRACKER, Feedback.NONE)
              .keys();
      for (int i = 0; i < Math.min(ours.length, theirs.length); i++) {
        boolean both = ours[i] > 0 && theirs[i] > 0;
        counts[0]++;
        counts[1] += ours[i] > 0 == theirs[i] > 0 ? 1 : 0;
        counts[2] += both ? 1 : 0;
        counts[3] += both && Math.abs(ours[i] - theirs[i]) <= 0.5 ? 1 : 0;
      }
    }
    System.out.println(
        "within 50 cents: "
            + Numbers.percent((double) counts[3] / counts[2])
            + "% of "
            + counts[2]
            + " frames; same voicing: "
            + Numbers.percent((double) counts[1] / counts[0])
            + "%");
  }
}
