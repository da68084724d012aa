package org.mezrab.audio;

import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputException;
import org.mezrab.io.Natives;

/** Changes the rate of a mono stream with FFmpeg's resampler, which adds no delay. */
final class Resampler implements SampleSink, AutoCloseable {
  private static final int BLOCK = 1 << 14;

  private final SampleSink sink;
  private final @Nullable Native converter;
  private long written;

  Resampler(int from, int to, SampleSink sink) {
    this.sink = sink;
    converter = from == to ? null : new Native(from, to);
  }

  @Override
  public void accept(float[] block, int count) {
    if (converter == null) {
      emit(block, count);
      return;
    }
    for (int at = 0; at < count; at += BLOCK) {
      int size = Math.min(BLOCK, count - at);
      converter.in.put(block, at, size);
      emit(converter.result, converter.convert(size));
    }
  }

  /** Flushes the filter, and returns the number of samples that the sink has had. */
  long finish() {
    if (converter != null) {
      emit(converter.result, converter.convert(0));
    }
    return written;
  }

  private void emit(float[] block, int count) {
    written += count;
    sink.accept(block, count);
  }

  @Override
  public void close() {
    if (converter != null) {
      converter.free();
    }
  }

  /** FFmpeg is loaded only when rates differ. */
  private static final class Native {
    static {
      Natives.logToSlf4j();
    }

    final SwrContext context = swresample.swr_alloc();
    final FloatPointer in = new FloatPointer(BLOCK);
    final FloatPointer out;
    final float[] result;

    // FFmpeg takes a pointer for each channel.
    final PointerPointer<FloatPointer> source = new PointerPointer<>(1);
    final PointerPointer<FloatPointer> target = new PointerPointer<>(1);

    Native(int from, int to) {
      result = new float[(int) ((BLOCK + 1024L) * to / from) + 1024];
      out = new FloatPointer(result.length);
      source.put(0, in);
      target.put(0, out);
      try (AVChannelLayout mono = new AVChannelLayout()) {
        avutil.av_channel_layout_default(mono, 1);
        int format = avutil.AV_SAMPLE_FMT_FLTP;
        swresample.swr_alloc_set_opts2(context, mono, format, to, mono, format, from, 0, null);
      }
      if (swresample.swr_init(context) < 0) {
        free();
        throw new InputException("cannot resample from " + from + " to " + to + " Hz");
      }
    }

    /** Converts {@code count} samples of the input buffer, or flushes if that is zero. */
    int convert(int count) {
      int made =
          Math.max(
              0,
              swresample.swr_convert(
                  context, target, result.length, count == 0 ? null : source, count));
      out.get(result, 0, made);
      return made;
    }

    void free() {
      swresample.swr_free(context);
      source.close();
      target.close();
      in.close();
      out.close();
    }
  }
}
