package org.mezrab.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;

/** Copies a decoded frame, in any of FFmpeg's sample formats, into one float array a channel. */
final class FrameSamples {
  private float[][] planes = new float[0][0];

  /** The frame's channels; the arrays are reused, and may be longer than the frame. */
  float[][] read(AVFrame frame, int channels) {
    int count = frame.nb_samples();
    if (planes.length != channels || planes[0].length < count) {
      planes = new float[channels][count];
    }
    int format = frame.format();
    int packed = avutil.av_get_packed_sample_fmt(format);
    int width = avutil.av_get_bytes_per_sample(format);
    boolean planar = packed != format;
    int stride = planar ? width : width * channels;
    for (int c = 0; c < channels; c++) {
      ByteBuffer bytes =
          frame.extended_data(planar ? c : 0).capacity((long) stride * count).asByteBuffer();
      copy(
          bytes.order(ByteOrder.nativeOrder()),
          packed,
          planar ? 0 : c * width,
          stride,
          planes[c],
          count);
    }
    return planes;
  }

  private static void copy(
      ByteBuffer bytes, int format, int first, int stride, float[] plane, int count) {
    if (format == avutil.AV_SAMPLE_FMT_FLT && stride == Float.BYTES) {
      bytes.asFloatBuffer().get(plane, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      int at = first + i * stride;
      plane[i] =
          switch (format) {
            case avutil.AV_SAMPLE_FMT_U8 -> ((bytes.get(at) & 0xFF) - 128) * 0x1p-7f;
            case avutil.AV_SAMPLE_FMT_S16 -> bytes.getShort(at) * 0x1p-15f;
            case avutil.AV_SAMPLE_FMT_S32 -> bytes.getInt(at) * 0x1p-31f;
            case avutil.AV_SAMPLE_FMT_S64 -> bytes.getLong(at) * 0x1p-63f;
            case avutil.AV_SAMPLE_FMT_FLT -> bytes.getFloat(at);
            default -> (float) bytes.getDouble(at);
          };
    }
  }
}
