package org.mezrab.synth;

import java.util.Arrays;
import java.util.List;

/**
 * What a renderer may play on beside its own models.
 *
 * @param fonts General MIDI sound fonts; there may be none
 * @param rate of the rendering, in Hz
 */
public record Sounds(List<Synthesizer> fonts, RecordedNotes notes, int rate) {
  /** Only the modelled instruments. */
  public static Sounds modelled(int rate) {
    return new Sounds(List.of(), RecordedNotes.NONE, rate);
  }

  /** The kinds of instrument that can be played with these. */
  public List<Instrument> instruments() {
    return Arrays.stream(Instrument.values())
        .filter(instrument -> !(instrument.needsSoundFont() && fonts.isEmpty()))
        .filter(instrument -> !(instrument == Instrument.RECORDED && notes.isEmpty()))
        .toList();
  }
}
