package org.mezrab.eval;

import java.util.concurrent.TimeUnit;
import org.mezrab.TinyData;
import org.mezrab.audio.Audio;
import org.mezrab.chord.features.Spectrogram;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The chord features of one minute of sound, on one core. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "@jvm.options")
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class CqtBenchmark {
  private final Audio minute = TinyData.chords(15, "C", "G", "Am", "F");

  @Benchmark
  public Spectrogram chordFeatures() {
    return Spectrogram.of(minute, Spectrogram.Frames.AVERAGED);
  }
}
