package org.mezrab.audio;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.mezrab.audio.Layout.Length;
import org.mezrab.audio.Layout.Part;
import org.mezrab.io.Limits;
import org.mezrab.io.Natives;

/** One pass of FFmpeg over one part of a file: demultiplex, decode, and note what was lost. */
final class Decoder implements AutoCloseable {
  /**
   * Containers that hold their own media. Playlists, and all else that points elsewhere, are not
   * here.
   */
  private static final String CONTAINERS =
      "wav,w64,flac,mp3,ogg,aac,mov,aiff,au,caf,asf,ape,wv,ac3,eac3,amr,matroska,avi,mpeg,mpegts,flv";

  /** Containers that give their length to the sample. */
  private static final Set<String> EXACT = Set.of("wav", "w64", "flac", "ape", "wv");

  private static final Set<Integer> CHECKSUMMED =
      Set.of(
          avcodec.AV_CODEC_ID_FLAC,
          avcodec.AV_CODEC_ID_WAVPACK,
          avcodec.AV_CODEC_ID_AC3,
          avcodec.AV_CODEC_ID_EAC3);

  /** Containers that state only the length of the whole, which the picture may reach alone. */
  private static final Set<String> WHOLE_LENGTH = Set.of("flv", "asf");

  /** How many seconds the sound may fall short of the promised length, in those and in others. */
  private static final double EXACT_SHORTFALL = 0.001;

  private static final double SHORTFALL = 0.25;

  /** The last picture of a video may be shown for this many seconds without saying so. */
  private static final double LONGEST_PICTURE = 1;

  static {
    Natives.logToSlf4j();
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
  }

  private final Path file;
  private final Part part;
  private final Timeline timeline;
  private final AVFormatContext container = new AVFormatContext(null);
  private final AVCodecContext codec = avcodec.avcodec_alloc_context3(null);
  private final AVPacket packet = avcodec.av_packet_alloc();
  private final AVFrame frame = avutil.av_frame_alloc();
  private final FrameSamples samples = new FrameSamples();
  private String format = "";
  private double tickSeconds;
  private double owedSilence;
  private boolean failed;

  Decoder(Path file, Part part, Timeline timeline) {
    this.file = file;
    this.part = part;
    this.timeline = timeline;
    owedSilence = part.lostBefore();
  }

  /** Loads the native libraries, which otherwise happens with the first file. */
  static void load() {
    avformat.avformat_version();
  }

  /**
   * Opens the part, and finds its sound track.
   *
   * @return why it cannot be decoded, if it cannot
   */
  Optional<String> open() {
    if (openContainer() < 0
        || avformat.avformat_find_stream_info(container, (PointerPointer<?>) null) < 0) {
      return Optional.of("not audio in a supported format (playlists are not followed)");
    }
    format = formatName();
    if (soundTrack() < 0) {
      return Optional.of("has no sound track");
    }
    AVStream stream = container.streams(soundTrack());
    AVCodec decoder = avcodec.avcodec_find_decoder(stream.codecpar().codec_id());
    avcodec.avcodec_parameters_to_context(codec, stream.codecpar());
    codec.pkt_timebase(stream.time_base());
    tickSeconds = avutil.av_q2d(stream.time_base());
    if (CHECKSUMMED.contains(stream.codecpar().codec_id())) {
      // A frame that fails its checksum would be loud noise.
      codec.err_recognition(avcodec.AV_EF_CRCCHECK | avcodec.AV_EF_EXPLODE);
    }
    return decoder == null || avcodec.avcodec_open2(codec, decoder, (PointerPointer<?>) null) < 0
        ? Optional.of("its audio codec is not supported")
        : Optional.empty();
  }

  /** FFmpeg's name for the container, or the empty string. In place of {@link #open}. */
  String probe() {
    return openContainer() < 0 ? "" : formatName();
  }

  private String formatName() {
    return container.iformat().name().getString().replaceFirst(",.*", "");
  }

  private int openContainer() {
    boolean whole = part.from() == 0 && part.to() >= Limits.sizeOfRegularFile(file);
    String range = whole ? "" : "subfile,,start," + part.from() + ",end," + part.to() + ",,:";
    AVDictionary options = new AVDictionary(null);
    avutil.av_dict_set(options, "protocol_whitelist", whole ? "file" : "subfile,file", 0);
    avutil.av_dict_set(options, "format_whitelist", CONTAINERS, 0);
    if (part.length() == Length.UNDERSTATED) {
      avutil.av_dict_set(options, "ignore_length", "1", 0);
    }
    AVInputFormat known =
        part.format().isEmpty() ? null : avformat.av_find_input_format(part.format());
    try (BytePointer url =
        new BytePointer(range + "file:" + file.toAbsolutePath(), StandardCharsets.UTF_8)) {
      return avformat.avformat_open_input(container, url, known, options);
    } finally {
      avutil.av_dict_free(options);
    }
  }

  private int soundTrack() {
    return avformat.av_find_best_stream(
        container, avutil.AVMEDIA_TYPE_AUDIO, -1, -1, (PointerPointer<?>) null, 0);
  }

  /** Decodes an open part to the timeline, and tells whether any of its sound was lost. */
  boolean run() {
    int track = soundTrack();
    double stated = statedSeconds(container.streams(track));
    timeline.checkLength(stated);
    double start = timeline.seconds() + owedSilence;
    double soundBefore = timeline.soundSeconds();
    double length = isEstimated() ? 0 : seconds(container.duration());
    Clock clock = new Clock(format, hasPicture(), seconds(container.start_time()), length);
    double reached = decodeAll(track, clock);
    if (WHOLE_LENGTH.contains(format)) {
      double shortfall = (stated > 0 ? stated : length) - reached;
      return failed || shortfall > (hasPicture() ? LONGEST_PICTURE : SHORTFALL);
    }
    boolean compared = part.length() == Length.COMPARED || part.length() == Length.UNDERSTATED;
    double promised = compared ? 0 : stated;
    if (EXACT.contains(format) && promised > 0) {
      // The count of samples settles it, whatever else the file holds.
      return timeline.soundSeconds() - soundBefore < promised - EXACT_SHORTFALL;
    }
    return failed || clock.showsLoss() || timeline.seconds() - start < promised - SHORTFALL;
  }

  /**
   * Decodes one track. Where only the whole has a length, returns the time that any track reached.
   */
  private double decodeAll(int track, Clock clock) {
    for (int i = 0; i < container.nb_streams(); i++) {
      boolean needed = i == track || WHOLE_LENGTH.contains(format);
      container.streams(i).discard(needed ? avcodec.AVDISCARD_DEFAULT : avcodec.AVDISCARD_ALL);
    }
    double reached = 0;
    int status;
    while ((status = avformat.av_read_frame(container, packet)) >= 0) {
      if (WHOLE_LENGTH.contains(format) && packet.pts() != avutil.AV_NOPTS_VALUE) {
        double tick = avutil.av_q2d(container.streams(packet.stream_index()).time_base());
        reached = Math.max(reached, (packet.pts() + packet.duration()) * tick);
      }
      if (packet.stream_index() == track) {
        failed |= (packet.flags() & avcodec.AV_PKT_FLAG_CORRUPT) != 0 && trustsCorruptFlag();
        decode(packet, clock);
      }
      avcodec.av_packet_unref(packet);
    }
    failed |= status != avutil.AVERROR_EOF;
    decode(null, clock);
    return reached;
  }

  /** The length of a stream by its header; 0 if it is only told from a bit rate or a last stamp. */
  private double statedSeconds(AVStream stream) {
    boolean stated = container.duration_estimation_method() == avformat.AVFMT_DURATION_FROM_STREAM;
    return stated && stream.duration() > 0
        ? stream.duration() * avutil.av_q2d(stream.time_base())
        : 0;
  }

  private boolean isEstimated() {
    return container.duration_estimation_method() == avformat.AVFMT_DURATION_FROM_BITRATE;
  }

  /** Where packets have no length of their own, FFmpeg flags the last one of any file. */
  private boolean trustsCorruptFlag() {
    return part.length() == Length.UNCHECKED && (isEstimated() || format.matches("mov|flv"));
  }

  private boolean hasPicture() {
    return IntStream.range(0, container.nb_streams())
        .mapToObj(container::streams)
        .filter(stream -> (stream.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) == 0)
        .anyMatch(stream -> stream.codecpar().codec_type() == avutil.AVMEDIA_TYPE_VIDEO);
  }

  private static double seconds(long containerTime) {
    return containerTime == avutil.AV_NOPTS_VALUE
        ? Double.NaN
        : (double) containerTime / avutil.AV_TIME_BASE;
  }

  /** Decodes a packet, or drains the codec if there is none. */
  private void decode(@Nullable AVPacket next, Clock clock) {
    failed |= avcodec.avcodec_send_packet(codec, next) < 0;
    int status;
    while ((status = avcodec.avcodec_receive_frame(codec, frame)) >= 0) {
      take(clock);
    }
    failed |= status == avutil.AVERROR_INVALIDDATA;
  }

  private void take(Clock clock) {
    int channels = frame.ch_layout().nb_channels();
    int rate = frame.sample_rate();
    int count = frame.nb_samples();
    timeline.checkFormat(channels, rate);
    long ticks = frame.pts();
    double stamp = ticks == avutil.AV_NOPTS_VALUE ? Double.NaN : ticks * tickSeconds;
    double shift = clock.place(stamp, (double) count / rate) + owedSilence;
    owedSilence = 0;
    float[][] planes = samples.read(frame, channels);
    if (shift > 0) {
      timeline.addSilence(shift, channels, rate);
    } else if (shift < 0) {
      int dropped = (int) Math.min(count, Math.round(-shift * rate));
      count -= dropped;
      for (float[] plane : planes) {
        System.arraycopy(plane, dropped, plane, 0, count);
      }
    }
    timeline.add(planes, count, rate);
  }

  @Override
  public void close() {
    avutil.av_frame_free(frame);
    avcodec.av_packet_free(packet);
    avcodec.avcodec_free_context(codec);
    if (!container.isNull()) {
      avformat.avformat_close_input(container);
    }
  }
}
