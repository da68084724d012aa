package org.mezrab.chord.datavec;

import java.net.URI;
import org.datavec.api.records.metadata.RecordMetaData;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.io.Numbers;

/**
 * Where a record came from. It is enough for a reader with the same settings to make the record
 * again.
 *
 * @param recording the audio file, or the file of stored features
 * @param firstFrame the window's first frame in the recording, from 0; a frame is 2048 samples at
 *     22,050 Hz
 * @param frames how many of the window's frames are not padding
 * @param semitones how far the steps shifted the window, upwards
 * @param seed of the generator that the steps were given
 */
public record WindowMetaData(URI recording, int firstFrame, int frames, int semitones, long seed)
    implements RecordMetaData {
  /**
   * When the window starts.
   *
   * @return seconds from the start of the recording
   */
  public double startSeconds() {
    return Spectrogram.frameStart(firstFrame);
  }

  /**
   * When the window's last frame ends, without the padding.
   *
   * @return seconds from the start of the recording
   */
  public double endSeconds() {
    return Spectrogram.frameStart(firstFrame + frames);
  }

  @Override
  public String getLocation() {
    return recording
        + ", "
        + Numbers.fixed(startSeconds(), 2)
        + " to "
        + Numbers.fixed(endSeconds(), 2)
        + " s";
  }

  @Override
  public URI getURI() {
    return recording;
  }

  @Override
  public Class<?> getReaderClass() {
    return ChordRecordReader.class;
  }
}
