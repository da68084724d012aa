package org.mezrab.dastgah;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;

/** What is no Persian solo is unknown or doubted, and a short phrase is judged by its notes. */
class TrustTest {
  private static final DastgahRecognizer RECOGNIZER = DastgahRecognizer.shipped();
  private static final int RATE = TinyData.RATE;

  @TempDir private Path folder;

  /** Syllables whose pitch always glides, with pauses between them. */
  private static float[] speech() {
    SeededRandom random = new SeededRandom(1);
    float[] samples = new float[20 * RATE];
    for (int start = 0; start < 19 * RATE; start += (int) (random.uniform(0.25, 0.4) * RATE)) {
      double key = random.uniform(44, 52);
      double glide = random.pick(-1, 1) * random.uniform(1.5, 4);
      int length = RATE / 5;
      double phase = 0;
      for (int i = 0; i < length; i++) {
        phase += 2 * Math.PI * MidiPitch.hz(key + glide * i / length) / RATE;
        double voice = Math.sin(phase) + Math.sin(2 * phase) / 2 + Math.sin(3 * phase) / 3;
        samples[start + i] = (float) (0.2 * voice * Math.sin(Math.PI * i / length));
      }
    }
    return samples;
  }

  private Path midi(double seconds, double... keys) {
    return TinyData.midi(
        folder.resolve("a.mid"),
        IntStream.range(0, keys.length)
            .mapToObj(i -> Note.of(i * seconds, (i + 1) * seconds, 0, keys[i], 90))
            .toList());
  }

  @Test
  void speechAndHumAreUnknown() {
    float[] hum = new float[10 * RATE];
    IntStream.range(0, hum.length)
        .forEach(i -> hum[i] = (float) (0.1 * Math.signum(Math.sin(2 * Math.PI * 50 * i / RATE))));

    for (float[] samples : List.of(speech(), hum)) {
      DastgahAnalysis analysis = RECOGNIZER.analyze(samples, RATE);
      assertThat(analysis.result()).isInstanceOf(DastgahResult.Unknown.class);
      assertThat(analysis.gushehs()).isEmpty();
    }
  }

  @Test
  void bandIsDoubtedAndSoloIsNot() {
    DastgahAnalysis band = RECOGNIZER.analyze(Path.of("data/sample.ogg"));
    DastgahAnalysis solo = RECOGNIZER.analyze(Path.of("data/tar.ogg"));

    assertThat(band.result() instanceof DastgahResult.Unknown || band.caution().isPresent())
        .isTrue();
    assertThat(solo.caution()).isEmpty();
    assertThat(ModeNames.of(solo.result())).isEqualTo("Shur");
    assertThat(Cli.run("dastgah", "data/sample.mid", "--json").json().has("caution")).isFalse();
  }

  @Test
  void leapingSoloIsNotCalledBand() {
    Audio arpeggios = TinyData.play(TinyData.melody(new int[] {0, 400, 700}, 62, 60, 1), 20);
    assertThat(RECOGNIZER.analyze(arpeggios.samples(), RATE).caution().orElseThrow())
        .contains("by leaps");
  }

  @Test
  void chromaticMelodyIsDoubtedEverywhereAndRestsOnPlayedNotes() {
    Path file =
        midi(0.3, IntStream.range(0, 72).mapToDouble(i -> 60 + Math.abs(i % 24 - 12)).toArray());

    DastgahAnalysis analysis = RECOGNIZER.analyze(file);

    String caution = analysis.caution().orElseThrow();
    assertThat(Cli.run("dastgah", file, "--json").json().get("caution").asText())
        .isEqualTo(caution);
    assertThat(Cli.ok("dastgah", file)).contains(caution);
    assertThat(Cli.ok("dastgah", file, "--format", "html")).contains(caution);
    DastgahResult.Recognised found = (DastgahResult.Recognised) analysis.result();
    for (Pitch pitch : List.of(found.tonic(), found.shahed())) {
      double key = MidiPitch.of(pitch.hz());
      assertThat(key).isBetween(59.9, 72.1);
      assertThat(Math.abs(key - Math.rint(key))).isLessThan(0.1);
    }
  }

  @Test
  void shortPhraseWithoutNeutralNotesIsNotShur() {
    Path file = midi(0.4, 60, 62, 64, 65, 67, 65, 64, 62, 60, 59, 60, 62, 64, 62, 60);

    assertThat(((DastgahResult.Recognised) RECOGNIZER.recognize(file)).family())
        .isEqualTo("Mahur/Rast-Panjgah");
  }

  @Test
  void esfahanWithHighLeadingToneKeepsItsFamily() {
    int[] scale = {0, 200, 300, 500, 700, 850, 1110};
    Path file = TinyData.midi(folder.resolve("b.mid"), TinyData.melody(scale, 67, 60, 4));

    assertThat(((DastgahResult.Recognised) RECOGNIZER.recognize(file)).family())
        .isEqualTo("Homayun");
  }

  @Test
  void longPerformanceIsNamedByItsOpeningAndReturn() {
    List<Note> notes = new ArrayList<>();
    for (Mode mode : List.of(Mode.CHAHARGAH, Mode.MAHUR, Mode.SHUR, Mode.CHAHARGAH)) {
      double start = notes.isEmpty() ? 0 : notes.get(notes.size() - 1).end();
      TinyData.melody(mode.scale(), 60, 180, notes.size())
          .forEach(note -> notes.add(note.at(start + note.start(), start + note.end())));
    }

    assertThat(ModeNames.of(RECOGNIZER.recognize(TinyData.midi(folder.resolve("c.mid"), notes))))
        .isEqualTo("Chahargah");
  }
}
