package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mezrab.dastgah.DastgahAnalysis;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.features.Texture;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.FloatList;
import org.mezrab.io.Matrix;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.spec.HingeSpec;

/**
 * A dastgah network with its reference melodies. It judges a performance passage by passage, with
 * one tuning, lets the gushehs that it recognises speak for their modes, and combines. Thread-safe.
 */
public final class DastgahModel {
  /** The task's name. */
  public static final String TASK = "dastgah";

  /** The seconds between the tracks of a performance, so that each ends a phrase. */
  private static final double PAUSE = 1;

  private final List<String> labels;
  private final List<Optional<Mode>> modes;
  private final DastgahSettings settings;
  private final DecodingRules rules;
  private final Predictor predictor;
  private final Tracker tracker;
  private final GushehMatcher matcher;
  private final ModeChooser chooser;
  private final boolean hasGushehs;

  private final double[] familySizes;

  private final int[] parents;
  private final Classes classes;

  /** Checks a model, and readies it. */
  public DastgahModel(Model<DastgahSettings> model) {
    labels = model.labels();
    settings = model.settings();
    rules = settings.rules();
    model.require(
        model.network().inputs() == TonicCandidates.size(settings.features())
            && model.network().loss() instanceof HingeSpec hinge
            && hinge.classes() == labels.size());
    classes = Classes.of(model);
    modes = classes.modes();
    familySizes = classes.familySizes();
    parents = classes.parents();
    predictor = new Predictor(model.network());
    tracker = Hearing.tracker(model);
    Radif radif = rules.gushehs() ? Radif.of(model) : Radif.EMPTY;
    hasGushehs = !radif.references().isEmpty();
    matcher = new GushehMatcher(radif, labels, rules);
    chooser = new ModeChooser(classes, rules.checks());
  }

  /** Readies the model in a bundle. */
  public static DastgahModel of(Bundle bundle) {
    return new DastgahModel(DastgahSettings.load(bundle));
  }

  public List<String> labels() {
    return labels;
  }

  /** The way from audio to the pitch tracks that it expects. */
  public Tracker tracker() {
    return tracker;
  }

  /** Whether it has melodies to match against. */
  public boolean hasGushehs() {
    return hasGushehs;
  }

  /** The network's scores, [24 candidates, classes]. */
  public Matrix scores(TonicCandidates melody) {
    float[] input = melody.features(settings.features()).values();
    return new Matrix(
        TonicCandidates.COUNT, labels.size(), predictor.logits(input, 1, TonicCandidates.COUNT));
  }

  /** The mode and the gushehs of a whole performance. */
  public DastgahAnalysis analyse(PitchTrack track) {
    TonicCandidates whole = new TonicCandidates(track);
    List<JudgedPassage> passages = new ArrayList<>();
    List<Doubt> doubts = new ArrayList<>();
    int count =
        rules.passageSeconds() == 0
            ? 1
            : (int) Math.max(1, Math.round(track.seconds() / rules.passageSeconds()));
    for (int i = 0; i < count; i++) {
      double start = i * track.seconds() / count;
      TonicCandidates passage =
          count == 1 ? whole : whole.excerpt(start, (i + 1) * track.seconds() / count);
      if (obstacle(passage).isEmpty()) {
        passages.add(new JudgedPassage(start, passage, probabilities(passage)));
      } else if (passage.shortcoming().isEmpty()) {
        doubts.add(Doubt.NO_MELODY);
      }
    }
    if (passages.isEmpty()) {
      // A few notes between long pauses may be enough only when they are taken together.
      Optional<String> obstacle = obstacle(whole);
      if (obstacle.isPresent()) {
        return new DastgahAnalysis(
            new DastgahResult.Unknown(obstacle.get()), List.of(), List.of(), Optional.empty());
      }
      passages.add(new JudgedPassage(0, whole, probabilities(whole)));
    }
    int judged = passages.size() + doubts.size();
    GushehMatches matches = new GushehMatches(matcher.match(passages), rules.matching());
    List<ModeProbabilities> verdicts = new ArrayList<>();
    double[] recognised = new double[passages.size()];
    for (int i = 0; i < passages.size(); i++) {
      double[] matched = matches.modeShares(i, labels);
      verdicts.add(passages.get(i).modes().mixed(matched));
      recognised[i] = Arrays.stream(matched).sum();
      if (rules.checks() && recognised[i] < rules.trust().recognised()) {
        Doubt.of(passages.get(i).melody(), track, rules)
            .filter(this::applies)
            .ifPresent(doubts::add);
      }
    }
    DastgahResult result =
        chooser.describe(
            whole, ModeProbabilities.combine(verdicts, recognised, classes, rules.combination()));
    Optional<String> caution = caution(doubts, judged);
    return new DastgahAnalysis(
        result, matches.likeliest(caution.isPresent()), matches.timeline(), caution);
  }

  /**
   * The mode of some tracks, as if they were played one after another. The opening, the return and
   * the recognised gushehs then count as they do in one long recording.
   */
  public DastgahResult together(List<PitchTrack> tracks) {
    if (tracks.size() == 1) {
      return analyse(tracks.get(0)).result();
    }
    FloatList keys = new FloatList();
    float[] pause = new float[(int) (PAUSE / PitchTrack.STEP)];
    for (PitchTrack track : tracks) {
      keys.add(track.keys(), track.keys().length);
      keys.add(pause, pause.length);
    }
    return analyse(new PitchTrack(keys.toArray())).result();
  }

  /** The user's own classes need have neither Persian scales nor Persian melodies. */
  private boolean applies(Doubt doubt) {
    return doubt == Doubt.BAND || modes.stream().allMatch(Optional::isPresent);
  }

  /** The commonest doubt, if at least half of the passages have one. */
  private static Optional<String> caution(List<Doubt> doubts, int passages) {
    if (2 * doubts.size() < passages) {
      return Optional.empty();
    }
    return Arrays.stream(Doubt.values())
        .max(Comparator.comparingInt(doubt -> Collections.frequency(doubts, doubt)))
        .map(Doubt::sentence);
  }

  /** Why a melody cannot be judged, if it cannot. */
  Optional<String> obstacle(TonicCandidates melody) {
    Optional<String> shortcoming = melody.shortcoming();
    if (shortcoming.isEmpty()
        && rules.checks()
        && Doubt.isNoMelody(Texture.of(melody), rules.trust())) {
      return Optional.of(Doubt.NO_HELD_PITCH);
    }
    return shortcoming;
  }

  /**
   * The network's word on one passage, with the families balanced and the scales held against it.
   */
  ModeProbabilities probabilities(TonicCandidates melody) {
    ModeProbabilities heard = ModeProbabilities.of(scores(melody), settings.temperature());
    if (rules.familyBalance() == 0 && rules.scaleWeight() == 0) {
      return heard;
    }
    double balance =
        rules.familyBalance() * (1 + Math.exp(-melody.line().notes().size() / rules.shortPhrase()));
    ScaleFit fit = new ScaleFit(melody, rules.scale());
    double[][] scaleCosts = fit.costs(modes);
    ModeProbabilities fitted =
        heard.penalised(
            (candidate, label) ->
                balance * familySizes[label] + rules.scaleWeight() * scaleCosts[candidate][label]);
    // A gusheh may dwell anywhere, so the shahed only tells a dastgah from its own avazes.
    return fitted.penalisedWithin(
        parents,
        (candidate, label) ->
            modes
                .get(label)
                .map(mode -> rules.scaleWeight() * fit.shahedCost(candidate, mode))
                .orElse(0.0));
  }
}
