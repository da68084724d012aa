package org.mezrab.notation;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mezrab.annotation.Note;
import org.mezrab.io.Language;

/**
 * A written note, which prints as {@code A4}, {@code Bb3} or {@code E4 koron}.
 *
 * @param octave that of its letter; middle C begins octave 4
 */
public record NoteName(PitchName pitch, int octave) {
  /** The sign may stand before or after the octave. */
  private static final Pattern WRITTEN =
      Pattern.compile("([a-g]) ?([^\\d\\s-]*) ?(-1|\\d{1,2}) ?(\\S*)");

  /** Reads a printed name. Koron may also be {@code p} or {@code k}, and sori {@code >} or s. */
  public static Optional<NoteName> parse(String text) {
    Matcher parts = WRITTEN.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    Letter letter = Letter.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
    int octave = Integer.parseInt(parts.group(3));
    return accidental(parts.group(2) + parts.group(4))
        .map(sign -> new NoteName(new PitchName(letter, sign), octave));
  }

  /** Reads a name that this program printed. */
  public static NoteName of(String text) {
    return parse(text).orElseThrow(() -> new IllegalArgumentException("no note is called " + text));
  }

  private static Optional<Accidental> accidental(String sign) {
    return switch (sign) {
      case "b", "♭" -> Optional.of(Accidental.FLAT);
      case "koron", "p", "k" -> Optional.of(Accidental.KORON);
      case "", "♮" -> Optional.of(Accidental.NATURAL);
      case "sori", ">", "s" -> Optional.of(Accidental.SORI);
      case "#", "♯" -> Optional.of(Accidental.SHARP);
      default -> Optional.empty();
    };
  }

  /** The written pitch as a MIDI key, which ends in .5 for a koron or a sori. */
  public double key() {
    return 12 * (octave + 1) + pitch.semitones();
  }

  /** This note for a MIDI file. A koron or a sori is its letter's own key, bent. */
  public Note played(double start, double end, double velocity) {
    Note nearest = Note.of(start, end, 0, key(), velocity);
    boolean bentUp = pitch.accidental() == Accidental.SORI && nearest.key() > 0;
    return new Note(start, end, 0, key(), nearest.key() - (bentUp ? 1 : 0), nearest.velocity());
  }

  /** As it is printed in a language. */
  public String in(Language language) {
    return language == Language.ENGLISH
        ? toString()
        : pitch.persian() + " " + language.digits(String.valueOf(octave));
  }

  @Override
  public String toString() {
    return pitch.with(String.valueOf(octave));
  }
}
