package org.mezrab.melody.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Vectors;
import org.mezrab.dsp.Viterbi;
import org.mezrab.melody.MelodyNote;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.notation.GroupingRules;
import org.mezrab.notation.Stroke;
import org.mezrab.notation.StrokeGroup;

/**
 * From a contour to notes. The voiced frames are cut into tones at each attack, and wherever the
 * pitch moves for long enough without one. The rules of the riz then join tones into notes.
 */
final class NoteFinder {
  /** An attack is the likeliest frame within this many on each side. */
  private static final int ATTACK_REACH = 1;

  /** The voicing may begin this many frames after an attack, or before it. */
  private static final int ATTACK_LAG = 2;

  /** Pitch changes are sought on a grid of this many semitones. */
  private static final double GRID = 0.25;

  /** A frame further than this many semitones from a tone counts no more against it. */
  private static final double FAR = 1;

  private final Contour contour;
  private final DecodingConfig decoding;
  private final float[] attacks;
  private final List<Tone> tones = new ArrayList<>();

  /** A stroke with the time at which its sound ends. Its strength is 0 if it had no attack. */
  private record Tone(Stroke stroke, double end) {}

  private NoteFinder(Contour contour, DecodingConfig decoding) {
    this.contour = contour;
    this.decoding = decoding;
    attacks = new float[contour.frames()];
    for (int frame = 0; frame < attacks.length; frame++) {
      attacks[frame] = contour.probability(Outputs.Question.ATTACK, frame);
    }
  }

  /** The notes of a contour, in order of time. They have no names yet. */
  static List<MelodyNote> find(Contour contour, DecodingConfig decoding) {
    NoteFinder finder = new NoteFinder(contour, decoding);
    finder.findTones();
    return finder.notes();
  }

  private boolean isVoiced(int frame) {
    return contour.probability(Outputs.Question.VOICED, frame) >= decoding.voicing();
  }

  private boolean isAttack(int frame) {
    return attacks[frame] >= decoding.attack()
        && Vectors.isLocalMaximum(attacks, frame, ATTACK_REACH);
  }

  private void findTones() {
    int from = 0;
    while (from < attacks.length) {
      boolean attacked = isAttack(from);
      int to = from + 1;
      if (attacked || isVoiced(from)) {
        while (to < attacks.length
            && !isAttack(to)
            && (isVoiced(to) || (attacked && to - from < ATTACK_LAG))) {
          to++;
        }
        boolean leadsIn = !attacked && to - from <= ATTACK_LAG;
        if (!leadsIn && IntStream.range(from, to).anyMatch(this::isVoiced)) {
          addTones(from, to, attacked);
        }
      }
      from = to;
    }
  }

  /** Adds the tones of some frames that have no attack but, perhaps, in the first. */
  private void addTones(int from, int to, boolean attacked) {
    double[] keys = IntStream.range(from, to).mapToDouble(contour::key).toArray();
    double lowest = Arrays.stream(keys).min().orElseThrow();
    int states = 2 + (int) ((Arrays.stream(keys).max().orElseThrow() - lowest) / GRID);
    Viterbi.Scorer nearness =
        Viterbi.byState(
            (frame, state) ->
                -MelodyFeatures.STEP
                    * Math.min(FAR, Math.abs(keys[frame] - lowest - state * GRID)));
    for (Viterbi.Stretch stretch :
        Viterbi.path(0, keys.length, states, decoding.changePenalty(), nearness)) {
      double key = Vectors.quantile(Arrays.copyOfRange(keys, stretch.from(), stretch.to()), 0.5);
      Stroke stroke =
          attacked && stretch.from() == 0
              ? new Stroke(attackTime(from), key, attacks[from])
              : new Stroke(edge(from + stretch.from()), key, 0);
      add(new Tone(stroke, edge(from + stretch.to())));
    }
  }

  /** The time between a frame and the one before. */
  private double edge(int frame) {
    return Math.max(0, Math.min(contour.seconds(), (frame - 0.5) * MelodyFeatures.STEP));
  }

  private double attackTime(int frame) {
    boolean inner = frame > 0 && frame < attacks.length - 1;
    double offset =
        inner ? Vectors.parabolicOffset(attacks[frame - 1], attacks[frame], attacks[frame + 1]) : 0;
    return (frame + offset) * MelodyFeatures.STEP;
  }

  /** A tone without an attack that soon takes up the pitch of the last is that tone's remainder. */
  private void add(Tone tone) {
    int last = tones.size() - 1;
    if (last >= 0 && tone.stroke.strength() == 0 && goesOn(tones.get(last), tone.stroke)) {
      tones.set(last, new Tone(tones.get(last).stroke, tone.end));
    } else if (tone.end - tone.stroke.time() >= decoding.shortestNote()) {
      tones.add(tone);
    }
  }

  /** Whether a stroke comes soon after a tone, at its pitch in any octave. */
  private boolean goesOn(Tone tone, Stroke stroke) {
    GroupingRules rules = decoding.rules();
    return stroke.time() - tone.end < rules.rizGap()
        && 100 * Math.abs(MidiPitch.fold(stroke.key() - tone.stroke.key()))
            <= rules.samePitchCents();
  }

  /**
   * The strokes that repeat the pitch before them without a sure attack. They can keep a riz going,
   * but a drum or a swell is as likely to have caused them, so they begin no note.
   */
  private Set<Stroke> doubtfulRepeats() {
    return IntStream.range(1, tones.size())
        .filter(i -> goesOn(tones.get(i - 1), tones.get(i).stroke))
        .mapToObj(i -> tones.get(i).stroke)
        .filter(stroke -> stroke.strength() < decoding.repeat())
        .collect(Collectors.toSet());
  }

  /** A note ends with the last tone before the next note. */
  private List<MelodyNote> notes() {
    GroupingRules rules = decoding.rules();
    Set<Stroke> doubtful = doubtfulRepeats();
    List<StrokeGroup> groups =
        rules.notes(
            rules.group(tones.stream().map(Tone::stroke).toList()).stream()
                .filter(group -> !doubtful.contains(group.first()))
                .toList());
    List<MelodyNote> notes = new ArrayList<>();
    int last = 0;
    for (int i = 0; i < groups.size(); i++) {
      StrokeGroup group = groups.get(i);
      double next = i + 1 < groups.size() ? groups.get(i + 1).first().time() : contour.seconds();
      while (last + 1 < tones.size() && tones.get(last + 1).stroke.time() < next) {
        last++;
      }
      double[] keys = group.strokes().stream().mapToDouble(Stroke::key).sorted().toArray();
      notes.add(
          new MelodyNote(
              group.first().time(),
              Math.min(next, tones.get(last).end),
              MidiPitch.hz(keys[keys.length / 2]),
              "",
              MelodyNote.Kind.valueOf(group.kind().name())));
    }
    return notes;
  }
}
