package org.mezrab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What the name of a column says about it: "Start (ms)" is a {@link Role#START} in {@link
 * Unit#MILLISECONDS}.
 *
 * @param name as it was written
 * @param rank among the names of one role, the lowest is the most specific
 */
public record Heading(String name, Role role, Unit unit, int rank) {
  /** A column without a name. */
  public static final Heading NONE = new Heading("", Role.UNKNOWN, Unit.UNSTATED, 0);

  /** Words that leave the meaning alone: "note onset time" is an onset. */
  private static final Set<String> FILLERS =
      words(
          "time times t in of at note chord segment event stroke interval frame beat est ref"
              + " زمان به نت اکورد نام");

  /** Words that make a count of whatever stands before them. */
  private static final Set<String> COUNTERS = words("index idx number num no nr");

  /** What a column holds. Each role lists its names, the most specific first. */
  public enum Role {
    START(
        "start onset onsets starts begin beginning from tmin xmin time times timestamp t position"
            + " شروع اغاز ابتدا زمان"),
    END("end offset offsets ends stop to tmax xmax finish until پایان انتها خاتمه"),
    DURATION("duration durations dur length len dauer durée duración مدت طول کشش"),
    LABEL("chord chords label labels shorthand symbol text value name annotation mark اکورد برچسب"),
    ROOT("root"),
    QUALITY("quality type kind"),
    BASS("bass"),
    /** Tells apart several annotations in one table. */
    TIER("tier tiername layer file filename"),
    PITCH(
        "f0 frequency frequencies freq fundamental fundamentalfrequency pitch note key فرکانس بسامد"),
    /** True or false: whether a frame has a pitch. */
    VOICED("voicedflag voiced isvoiced voicing vuv"),
    /** The input to a tracker's own decision on voicing. */
    VOICED_PROBABILITY("voicedprob voicedprobs voicedprobability voicingprobability"),
    CONFIDENCE("confidence conf pitchconfidence f0confidence probability prob periodicity اطمینان"),
    /** Known to be neither a time, a pitch nor a label. */
    OTHER(
        "index idx id no nr n number line row rowlabel unnamed0 level0 level velocity strength"
            + " onsetstrength amplitude energy intensity salience weight score bar measure channel"
            + " ردیف شماره"),
    UNKNOWN("");

    private final String names;

    Role(String names) {
      this.names = names;
    }

    private int rank(String name) {
      return name.isEmpty() ? -1 : (" " + names + " ").indexOf(" " + name + " ");
    }
  }

  /** A unit that a name may state. */
  public enum Unit {
    SECONDS(1, "s sec secs second seconds ثانیه"),
    MILLISECONDS(1e-3, "ms msec msecs millis millisec millisecond milliseconds میلیثانیه"),
    MICROSECONDS(1e-6, "us μs usec microseconds"),
    MINUTES(60, "min mins minutes دقیقه"),
    /** Steps of a length that the table does not give. */
    STEPS(Double.NaN, "frame frames sample samples tick ticks beat beats quarters"),
    HERTZ(Double.NaN, "hz hertz هرتز"),
    MIDI(Double.NaN, "midi"),
    /** A pitch above a reference that the table does not give. */
    RELATIVE(Double.NaN, "cent cents st semitone semitones mel erb bark"),
    UNSTATED(1, "");

    private final double seconds;
    private final String names;

    Unit(double seconds, String names) {
      this.seconds = seconds;
      this.names = names;
    }

    /** The length of the unit in seconds; NaN if it has none. */
    public double seconds() {
      return seconds;
    }

    private static Unit named(String word) {
      return Arrays.stream(values())
          .filter(unit -> words(unit.names).contains(word))
          .findFirst()
          .orElse(UNSTATED);
    }
  }

  /** Reads a name in any case, with its words joined in any way. */
  public static Heading of(String name) {
    String key =
        Table.key(
            Folding.plain(name)
                .replace("میلی ثانیه", "ms")
                .replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})", " "));
    Heading whole = lookUp(name, key.replace("_", ""), Unit.UNSTATED);
    // "Duration (s)" states a unit, and is no plural.
    if ((whole.isKnown() && !key.endsWith("_s")) || key.isEmpty()) {
      return whole;
    }
    if (key.matches("note_?(number|num|no|nr)|midi_?(note|pitch)")) {
      return new Heading(name, Role.PITCH, Unit.MIDI, 0);
    }
    List<String> words = new ArrayList<>(List.of(key.split("_", -1)));
    Unit unit = takeUnit(words);
    List<String> telling = words.stream().filter(word -> !FILLERS.contains(word)).toList();
    if (words.isEmpty()) {
      return unitAlone(name, key, unit);
    }
    Heading plain = lookUp(name, String.join("", words), unit);
    if (plain.isKnown()) {
      return plain;
    }
    String last = words.get(words.size() - 1);
    return lookUp(name, telling.isEmpty() ? last : String.join("", telling), unit);
  }

  /** Removes the unit from the words of a name. "Frame time" is a time, and not in frames. */
  private static Unit takeUnit(List<String> words) {
    int last = words.size() - 1;
    if (last > 0
        && COUNTERS.contains(words.get(last))
        && words.stream().anyMatch(word -> Unit.named(word) != Unit.UNSTATED)) {
      words.remove(last--);
    }
    for (int i = last; i >= 0; i--) {
      Unit unit = Unit.named(words.get(i));
      if (unit != Unit.UNSTATED && (unit != Unit.STEPS || i == last)) {
        words.remove(i);
        return unit;
      }
    }
    return Unit.UNSTATED;
  }

  /** A column called "beats" may count them, or hold their times. */
  private static Heading unitAlone(String name, String key, Unit unit) {
    if (key.matches("beats?")) {
      return new Heading(name, Role.UNKNOWN, Unit.UNSTATED, 0);
    }
    boolean pitch = unit == Unit.HERTZ || unit == Unit.MIDI || unit == Unit.RELATIVE;
    return new Heading(name, pitch ? Role.PITCH : Role.START, unit, Integer.MAX_VALUE);
  }

  private static Heading lookUp(String name, String word, Unit unit) {
    for (Role role : Role.values()) {
      if (role.rank(word) >= 0) {
        return new Heading(name, role, unit, role.rank(word));
      }
    }
    return new Heading(name, Role.UNKNOWN, unit, 0);
  }

  /** Whether the name has a known meaning. */
  public boolean isKnown() {
    return role != Role.UNKNOWN;
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
