package org.mezrab.notation.scores;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mezrab.io.InputException;

/** Follows repeats, endings, and one da capo or dal segno, after which nothing is repeated. */
final class PlayingOrder {
  /** The most measures and notes that are passed through. */
  private static final int MOST_STEPS = 1_000_000;

  private final List<Bar> bars;
  private int sectionStart;
  private int pass = 1;
  private boolean wentBack;

  private PlayingOrder(List<Bar> bars) {
    this.bars = bars;
  }

  /** The measures of a score, as they are played. */
  static List<Bar> of(Path file, List<Bar> bars) {
    for (int i = 1; i < bars.size(); i++) {
      RepeatMarks before = bars.get(i - 1).marks;
      if (!before.closesEnding && before.times == 0 && bars.get(i).marks.passes.isEmpty()) {
        bars.get(i).marks.passes.addAll(before.passes);
      }
    }
    return new PlayingOrder(bars).play(file);
  }

  private List<Bar> play(Path file) {
    List<Bar> played = new ArrayList<>();
    long steps = 0;
    int index = 0;
    while (index < bars.size()) {
      Bar bar = bars.get(index);
      steps += 1 + bar.notes.size() + bar.tempos.size();
      if (steps > MOST_STEPS) {
        throw new InputException(
            file, "with its repeats, has more than the limit of " + MOST_STEPS + " notes");
      }
      boolean afterEndings = index > 0 && isEnding(index - 1) && !isEnding(index);
      if (index != sectionStart && (bar.marks.opensRepeat || afterEndings)) {
        startSection(index);
      }
      if (isSkipped(index)) {
        index++;
      } else {
        played.add(bar);
        index = next(index);
      }
    }
    return played;
  }

  private void startSection(int index) {
    sectionStart = index;
    pass = 1;
  }

  private boolean isEnding(int index) {
    return index < bars.size() && !bars.get(index).marks.passes.isEmpty();
  }

  /** After a da capo, only the last ending is played. */
  private boolean isSkipped(int index) {
    if (!isEnding(index)) {
      return false;
    }
    RepeatMarks marks = bars.get(index).marks;
    return wentBack ? leadsBack(index) : !marks.passes.contains(pass);
  }

  private boolean leadsBack(int index) {
    for (int i = index; isEnding(i); i++) {
      if (bars.get(i).marks.times > 0 || bars.get(i).marks.closesEnding) {
        return bars.get(i).marks.times > 0;
      }
    }
    return false;
  }

  private int next(int index) {
    RepeatMarks marks = bars.get(index).marks;
    if (wentBack) {
      if (marks.fine) {
        return bars.size();
      }
      return marks.toCoda ? find(index + 1, each -> each.coda, index + 1) : index + 1;
    }
    if (marks.times > 0) {
      // An ending that is played leads back in every pass that it lists.
      if (pass < marks.times || isEnding(index)) {
        pass++;
        return sectionStart;
      }
      startSection(index + 1);
    }
    if (marks.daCapo || marks.dalSegno) {
      wentBack = true;
      return marks.daCapo ? 0 : find(0, each -> each.segno, 0);
    }
    return index + 1;
  }

  private int find(int from, Predicate<RepeatMarks> wanted, int otherwise) {
    return IntStream.range(from, bars.size())
        .filter(i -> wanted.test(bars.get(i).marks))
        .findFirst()
        .orElse(otherwise);
  }
}
