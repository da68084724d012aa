package org.mezrab.audio;

import org.mezrab.io.FloatList;

/** Mono sound that can be streamed at any sample rate: a file, or samples in memory. */
@FunctionalInterface
public interface AudioSource {
  /** Streams all the sound at {@code rate} Hz, and returns the number of samples. */
  long stream(int rate, SampleSink sink);

  /** All the sound in memory, at {@code rate} Hz. */
  default Audio read(int rate) {
    FloatList samples = new FloatList();
    stream(rate, samples::add);
    return new Audio(samples.toArray(), rate);
  }
}
