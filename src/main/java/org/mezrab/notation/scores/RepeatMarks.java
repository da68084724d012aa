package org.mezrab.notation.scores;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The signs of one measure that decide the order of playing. */
final class RepeatMarks {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,3}");

  boolean opensRepeat;

  /** How often the section that ends here is played; 0 if none ends here. */
  int times;

  /** The passes in which the measure is played, if it lies under a first or a later ending. */
  final Set<Integer> passes = new HashSet<>();

  boolean closesEnding;
  boolean segno;
  boolean coda;
  boolean daCapo;
  boolean dalSegno;
  boolean toCoda;
  boolean fine;

  void readBarline(Measure measure, Xml barline) {
    for (Xml repeat : barline.all("repeat")) {
      String written = repeat.attribute("times");
      if (repeat.attribute("direction").equals("forward")) {
        opensRepeat = true;
      } else {
        times = written.isEmpty() ? 2 : (int) Math.max(1, measure.number("times", written));
      }
    }
    for (Xml ending : barline.all("ending")) {
      NUMBER
          .matcher(ending.attribute("number"))
          .results()
          .forEach(pass -> passes.add(Integer.parseInt(pass.group())));
      closesEnding |= !ending.attribute("type").equals("start");
    }
    readSound(barline);
  }

  void readSound(Xml sound) {
    segno |= !sound.attribute("segno").isEmpty();
    coda |= !sound.attribute("coda").isEmpty();
    daCapo |= sound.attribute("dacapo").equals("yes");
    dalSegno |= !sound.attribute("dalsegno").isEmpty();
    toCoda |= !sound.attribute("tocoda").isEmpty();
    fine |= !sound.attribute("fine").isEmpty();
  }
}
