package org.mezrab.audio;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.Natives;
import org.mezrab.io.Numbers;

/** One pass of FFmpeg over one file: demultiplex, decode, mix down, resample. */
final class Decoder implements AutoCloseable {
  /**
   * Containers that hold their own media. Playlists, and all else that points elsewhere, are not
   * here.
   */
  private static final String CONTAINERS =
      "wav,w64,flac,mp3,ogg,aac,mov,aiff,au,caf,asf,ape,wv,ac3,eac3,amr,matroska,avi,mpeg,mpegts,flv";

  private static final int MOST_CHANNELS = 64;

  static {
    Natives.logToSlf4j();
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
  }

  private final Path file;
  private final int rate;
  private final SampleSink sink;
  private final AVFormatContext container = new AVFormatContext(null);
  private final AVCodecContext codec = avcodec.avcodec_alloc_context3(null);
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final AVFrame frame = avutil.av_frame_alloc();
  private final FrameSamples samples = new FrameSamples();
  private @Nullable Chain chain;
  private long written;
  private double seconds;
  private boolean damaged;

  /** The stages for one channel count and rate; a file may change either midway. */
  private record Chain(int channels, int rate, Downmix downmix, Resampler resampler) {}

  Decoder(Path file, int rate, SampleSink sink) {
    this.file = file;
    this.rate = rate;
    this.sink = sink;
  }

  /** Decodes everything, and returns the number of samples that the sink has had. */
  long run(Feedback feedback) {
    AVStream stream = open();
    int index = stream.index();
    boolean exact = container.duration_estimation_method() != avformat.AVFMT_DURATION_FROM_BITRATE;
    double promised =
        exact && stream.duration() > 0 ? stream.duration() * avutil.av_q2d(stream.time_base()) : 0;
    checkLength(promised);
    int status;
    while ((status = avformat.av_read_frame(container, packet)) >= 0) {
      if (packet.stream_index() == index) {
        damaged |= (packet.flags() & avcodec.AV_PKT_FLAG_CORRUPT) != 0 && !exact;
        decode(packet);
      }
      avcodec.av_packet_unref(packet);
    }
    damaged |= status != avutil.AVERROR_EOF;
    decode(null);
    finishChain();
    if (written == 0) {
      throw new InputException(file, "holds no sound that can be decoded");
    }
    if (damaged || seconds < promised - 0.25) {
      feedback.warn(
          file
              + ": truncated or damaged; using the "
              + Numbers.fixed(seconds, 1)
              + " s that can be read");
    }
    return written;
  }

  private AVStream open() {
    AVDictionary options = new AVDictionary(null);
    avutil.av_dict_set(options, "protocol_whitelist", "file", 0);
    avutil.av_dict_set(options, "format_whitelist", CONTAINERS, 0);
    int status;
    try (BytePointer url =
        new BytePointer("file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
      status = avformat.avformat_open_input(container, url, null, options);
    } finally {
      avutil.av_dict_free(options);
    }
    if (status < 0 || avformat.avformat_find_stream_info(container, (PointerPointer<?>) null) < 0) {
      throw new InputException(
          file,
          Files.isReadable(file)
              ? "not audio in a supported format (playlists are not followed)"
              : "permission denied");
    }
    int index =
        avformat.av_find_best_stream(
            container, avutil.AVMEDIA_TYPE_AUDIO, -1, -1, (PointerPointer<?>) null, 0);
    if (index < 0) {
      throw new InputException(file, "has no sound track");
    }
    for (int i = 0; i < container.nb_streams(); i++) {
      container.streams(i).discard(i == index ? avcodec.AVDISCARD_DEFAULT : avcodec.AVDISCARD_ALL);
    }
    AVStream stream = container.streams(index);
    AVCodec decoder = avcodec.avcodec_find_decoder(stream.codecpar().codec_id());
    avcodec.avcodec_parameters_to_context(codec, stream.codecpar());
    codec.pkt_timebase(stream.time_base());
    if (decoder == null || avcodec.avcodec_open2(codec, decoder, (PointerPointer<?>) null) < 0) {
      throw new InputException(file, "its audio codec is not supported");
    }
    return stream;
  }

  /** Decodes a packet, or drains the codec if there is none. */
  private void decode(@Nullable AVPacket next) {
    damaged |= avcodec.avcodec_send_packet(codec, next) < 0;
    int status;
    while ((status = avcodec.avcodec_receive_frame(codec, frame)) >= 0) {
      take(frame.ch_layout().nb_channels(), frame.sample_rate(), frame.nb_samples());
    }
    damaged |= status == avutil.AVERROR_INVALIDDATA;
  }

  private void take(int channels, int sourceRate, int count) {
    if (chain == null || chain.channels != channels || chain.rate != sourceRate) {
      if (channels < 1
          || channels > MOST_CHANNELS
          || sourceRate < Audio.LOWEST_RATE
          || sourceRate > Audio.HIGHEST_RATE) {
        throw new InputException(
            file, channels + " channels at " + sourceRate + " Hz are not supported");
      }
      finishChain();
      Resampler resampler = new Resampler(sourceRate, rate, sink);
      chain = new Chain(channels, sourceRate, new Downmix(channels, resampler), resampler);
    }
    float[][] planes = samples.read(frame, channels);
    for (float[] plane : planes) {
      int bad = Audio.firstUnusable(plane, count);
      if (bad >= 0) {
        throw new InputException(
            file,
            "the sample at "
                + Numbers.fixed(seconds + (double) bad / sourceRate, 3)
                + " s is NaN or infinite");
      }
    }
    seconds += (double) count / sourceRate;
    checkLength(seconds);
    chain.downmix.accept(planes, count);
  }

  private void checkLength(double length) {
    if (length > Limits.AUDIO_SECONDS) {
      throw new InputException(
          file, "longer than the limit of " + Limits.AUDIO_SECONDS / 3600 + " hours");
    }
  }

  private void finishChain() {
    if (chain != null) {
      chain.downmix.flush();
      written += chain.resampler.finish();
      chain.resampler.close();
      chain = null;
    }
  }

  @Override
  public void close() {
    if (chain != null) {
      chain.resampler.close();
    }
    avutil.av_frame_free(frame);
    avcodec.av_packet_free(packet);
    avcodec.avcodec_free_context(codec);
    if (!container.isNull()) {
      avformat.avformat_close_input(container);
    }
  }
}
