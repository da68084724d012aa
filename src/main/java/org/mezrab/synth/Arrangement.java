package org.mezrab.synth;

import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.Biquad;
import org.mezrab.dsp.SeededRandom;

/**
 * Everything that sounds in a clip, and its chords.
 *
 * @param score the parts for General MIDI instruments
 * @param voices lines for {@link Singer}s, the lead first
 * @param guitar notes for a {@link PluckedString}
 */
record Arrangement(Score score, List<List<Note>> voices, List<Note> guitar, List<Segment> chords) {
  /** A score as it was written. */
  static Arrangement of(Score score, List<Segment> chords) {
    return new Arrangement(score, List.of(), List.of(), chords);
  }

  /** The mix, before any studio effect. */
  float[] play(Synthesizer synthesizer, SeededRandom random, int rate, int length) {
    float[] mix = new float[length];
    if (!score.notes().isEmpty()) {
      AudioEffects.mix(mix, synthesizer.play(score, rate, length), 1);
    }
    if (!guitar.isEmpty()) {
      AudioEffects.mix(mix, strings(random, rate, length), random.decibels(-8, 2));
    }
    double level = random.decibels(-8, 4);
    for (int i = 0; i < voices.size(); i++) {
      AudioEffects.mix(
          mix,
          new Singer(random, rate).sing(voices.get(i), length),
          i == 0 ? level : level * random.decibels(-10, -1));
    }
    return mix;
  }

  private float[] strings(SeededRandom random, int rate, int length) {
    float[] samples = new float[length];
    PluckedString string = new PluckedString(random, rate, random.uniform(1.5, 6));
    double[] mistuning = IntStream.range(0, 26).mapToDouble(i -> random.normal(0.06)).toArray();
    guitar.forEach(
        n ->
            string.pluck(
                samples,
                Note.of(n.start(), n.end(), 0, n.pitch() + mistuning[n.key() / 5], n.velocity())));
    string.resonate(samples);
    if (random.chance(0.3)) {
      AudioEffects.saturate(samples, random.logUniform(0.5, 8));
      Biquad.highPass(60.0 / rate).apply(samples);
    }
    return samples;
  }
}
