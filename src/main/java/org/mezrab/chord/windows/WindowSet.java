package org.mezrab.chord.windows;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.dsp.Windows;

/**
 * The half-overlapping windows of some recordings, by number. It needs memory only for each
 * recording.
 */
public final class WindowSet {
  private final List<Recording> recordings;
  private final FrontEnd frontEnd;
  private final Windows grid;

  /** Windows of the front end's size. */
  public WindowSet(List<Recording> recordings, FrontEnd frontEnd) {
    this.recordings = recordings;
    this.frontEnd = frontEnd;
    grid =
        new Windows(
            recordings.stream().mapToInt(Recording::frames).toArray(),
            frontEnd.features().window());
  }

  /** The number of windows. */
  public long size() {
    return grid.count();
  }

  /** A window, counted through the recordings in their order. */
  public Window get(long index) {
    Windows.Window place = grid.get(index);
    return Window.at(recordings.get(place.recording()), frontEnd, place.start());
  }

  /** The recording that came from a file. */
  public Optional<Recording> recordingOf(Path file) {
    return recordings.stream()
        .filter(recording -> recording.file().toAbsolutePath().equals(file))
        .findFirst();
  }
}
