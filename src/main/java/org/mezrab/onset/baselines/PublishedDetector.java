package org.mezrab.onset.baselines;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.audio.AudioSource;
import org.mezrab.config.ConfigReader;
import org.mezrab.dsp.Cqt;
import org.mezrab.dsp.CqtSpec;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Checks;
import org.mezrab.notation.GroupingRules;
import org.mezrab.notation.Stroke;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.features.Loudness;
import org.mezrab.onset.model.Detector;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.Onsets;

/**
 * The tar onset detector of Farrokhi and Kabir. ED sums the rises of a fine CQT from frame to
 * frame; EPD weights each by the pitch salience. Frames are centred, so a long window rises fastest
 * as its centre passes the stroke.
 */
public final class PublishedDetector implements Detector {
  /** A stroke's pitch is taken from at most this many seconds after it. */
  private static final double PITCH_SECONDS = 0.15;

  /** Silence put before the sound, so that a stroke at 0:00 rises out of something. */
  private static final double LEAD_SECONDS = 0.1;

  private static final double PUBLISHED_DELTA = 0.03;

  private final Constants constants;
  private final boolean weighted;
  private final Cqt cqt;
  private final float[] gains;

  /** The {@code detector} section of a config. */
  public record Constants(
      CqtSpec cqt,
      Scaling scaling,
      int harmonics,
      double lastWeight,
      PeakPicker peaks,
      double runFloor,
      double runSummit,
      GroupingRules rules) {
    /** Checks the values. */
    public Constants {
      Checks.range("harmonics", harmonics, 1, 32);
      Checks.range("last_weight", lastWeight, 0, 1);
      Checks.range("run_floor", runFloor, 0.01, 1);
      Checks.range("run_summit", runSummit, 0, 1);
    }

    /** Those of the packed defaults: the paper's, but for a threshold chosen on real recordings. */
    public static Constants defaults() {
      return ConfigReader.defaultSection(OnsetModel.TASK, "detector", Constants.class);
    }

    /** The paper's own, as in {@code configs/onsets-paper.yaml}. */
    public static Constants published() {
      Constants usual = defaults();
      return new Constants(
          usual.cqt,
          Scaling.PAPER,
          usual.harmonics,
          usual.lastWeight,
          usual.peaks.withDelta(PUBLISHED_DELTA),
          usual.runFloor,
          usual.runSummit,
          usual.rules);
    }
  }

  /** EPD if weighted, otherwise ED. */
  public PublishedDetector(Constants constants, boolean weighted) {
    this.constants = constants;
    this.weighted = weighted;
    cqt = new Cqt(constants.cqt);
    gains = constants.scaling.gains(constants.cqt);
  }

  @Override
  public OnsetResult detect(AudioSource audio) {
    CqtSpec spec = cqt.spec();
    Loudness loudness = Loudness.of(audio, spec.sampleRate());
    if (loudness.isSilent()) {
      return new OnsetResult(loudness.seconds(), List.of(), List.of());
    }
    int lead = (int) (LEAD_SECONDS * spec.sampleRate());
    Pass pass =
        new Pass(
            spec.frames(Math.round(loudness.seconds() * spec.sampleRate()) + lead), loudness.rms());
    cqt.stream(
        (rate, sink) -> {
          sink.accept(new float[lead], lead);
          return lead + audio.stream(rate, sink);
        },
        pass::next);
    pass.fundamentals.next(new float[spec.bins()]);
    List<PeakPicker.Peak> peaks = constants.peaks.pick(pass.curve);
    List<Stroke> strokes = new ArrayList<>();
    for (int i = 0; i < peaks.size(); i++) {
      int frame = peaks.get(i).frame();
      int until =
          Math.min(
              frame + (int) (PITCH_SECONDS / spec.frameSeconds()),
              i + 1 < peaks.size() ? peaks.get(i + 1).frame() : Integer.MAX_VALUE);
      double key =
          pass.fundamentals.bin(frame, until).stream()
              .mapToDouble(bin -> MidiPitch.of(spec.frequency(bin)))
              .findFirst()
              .orElse(0);
      double time = (frame - 0.5) * spec.frameSeconds() - LEAD_SECONDS;
      if (time > -LEAD_SECONDS / 4 && time < loudness.seconds() - OnsetModel.LAST_MOMENT) {
        strokes.add(new Stroke(Math.max(0, time), key, peaks.get(i).height()));
      }
    }
    return Onsets.of(strokes, constants.rules, loudness.seconds());
  }

  /** One sound's way through the detection function. */
  private final class Pass {
    static final int DELAY = Salience.SPAN / 2;

    final float[] curve;
    final Salience salience;
    final Fundamentals fundamentals;
    final float[][] recent = new float[DELAY + 2][cqt.spec().bins()];
    int frame;

    Pass(int frames, double rms) {
      curve = new float[frames];
      salience = new Salience(cqt.spec(), constants.harmonics, constants.lastWeight, rms);
      fundamentals =
          new Fundamentals(cqt.spec().bins(), frames, constants.runFloor, constants.runSummit);
    }

    void next(float[] magnitudes) {
      System.arraycopy(magnitudes, 0, recent[frame % recent.length], 0, magnitudes.length);
      float[] weights = salience.next(magnitudes);
      int ready = frame++ - DELAY;
      if (ready >= 0) {
        fundamentals.next(weights);
      }
      if (ready > 0) {
        float[] now = recent[ready % recent.length];
        float[] before = recent[(ready - 1) % recent.length];
        float sum = 0;
        for (int bin = 0; bin < now.length; bin++) {
          float rise = gains[bin] * (now[bin] - before[bin]);
          sum += (weighted ? weights[bin] : 1) * (rise + Math.abs(rise)) / 2;
        }
        curve[ready] = sum;
      }
    }
  }
}
