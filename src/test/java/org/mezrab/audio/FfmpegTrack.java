package org.mezrab.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_FRAME_DURATION;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_QSCALE;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_ch_layout;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_format;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_h;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_sample_rate;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_time_base;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_w;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_set_frame_size;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_NONE;
import static org.bytedeco.ffmpeg.global.avutil.FF_QP2LAMBDA;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_get_sample_fmt_name;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;
import static org.mezrab.audio.Ffmpeg.check;

import java.nio.file.Path;
import java.util.StringJoiner;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.IntPointer;

/** One track of a test file: its filters, its encoder and its stream in the container. */
final class FfmpegTrack implements AutoCloseable {
  private final AVFormatContext container;
  private final FfmpegFilters filters;
  private final AVCodecContext encoder;
  private final AVStream stream;

  private FfmpegTrack(AVFormatContext container, FfmpegFilters filters, AVCodecContext encoder) {
    this.container = container;
    this.filters = filters;
    this.encoder = encoder;
    if ((container.oformat().flags() & AVFMT_GLOBALHEADER) != 0) {
      encoder.flags(encoder.flags() | AV_CODEC_FLAG_GLOBAL_HEADER);
    }
    check(avcodec_open2(encoder, encoder.codec(), (AVDictionary) null));
    stream = avformat_new_stream(container, null).time_base(encoder.time_base());
    check(avcodec_parameters_from_context(stream.codecpar(), encoder));
    if (encoder.frame_size() > 0) {
      av_buffersink_set_frame_size(filters.sink(), encoder.frame_size());
    }
  }

  static FfmpegTrack sound(AVFormatContext container, Path input, FfmpegOptions given) {
    AVCodec codec =
        given
            .take("c:a")
            .map(name -> avcodec_find_encoder_by_name(name))
            .orElseGet(() -> avcodec_find_encoder(container.oformat().audio_codec()));
    String chain = given.take("af").orElse("anull") + "," + conversion(codec, given);
    FfmpegFilters filters = FfmpegFilters.sound(input, chain);
    AVCodecContext encoder = avcodec_alloc_context3(codec);
    encoder.sample_fmt(av_buffersink_get_format(filters.sink()));
    encoder.sample_rate(av_buffersink_get_sample_rate(filters.sink()));
    encoder.time_base(av_make_q(1, encoder.sample_rate()));
    check(av_buffersink_get_ch_layout(filters.sink(), encoder.ch_layout()));
    given.take("strict").map(Integer::parseInt).ifPresent(encoder::strict_std_compliance);
    given
        .take("q:a")
        .map(quality -> Integer.parseInt(quality) * FF_QP2LAMBDA)
        .ifPresent(quality -> encoder.global_quality(quality).flags(AV_CODEC_FLAG_QSCALE));
    return new FfmpegTrack(container, filters, encoder);
  }

  /** The filter that gives the format asked for, or else the nearest that the codec takes. */
  private static String conversion(AVCodec codec, FfmpegOptions given) {
    StringJoiner formats = new StringJoiner("|");
    for (int i = 0; codec.sample_fmts().get(i) != AV_SAMPLE_FMT_NONE; i++) {
      formats.add(av_get_sample_fmt_name(codec.sample_fmts().get(i)).getString());
    }
    StringJoiner rates = new StringJoiner("|");
    IntPointer supported = codec.supported_samplerates();
    for (int i = 0; supported != null && supported.get(i) != 0; i++) {
      rates.add(Integer.toString(supported.get(i)));
    }
    return "aformat=sample_fmts=%s:sample_rates=%s:channel_layouts=%s"
        .formatted(
            given.take("sample_fmt").orElse(formats.toString()),
            given.take("ar").orElse(rates.toString()),
            given.take("ac").map(channels -> channels + "c").orElse(""));
  }

  static FfmpegTrack video(AVFormatContext container, String filter) {
    return pictures(container, filter + ",format=yuv420p", "mpeg4");
  }

  static FfmpegTrack cover(AVFormatContext container, String filter) {
    FfmpegTrack track = pictures(container, filter + ",format=yuvj420p", "mjpeg");
    track.stream.disposition(AV_DISPOSITION_ATTACHED_PIC);
    return track;
  }

  private static FfmpegTrack pictures(AVFormatContext container, String chain, String codec) {
    FfmpegFilters filters = FfmpegFilters.pictures(chain);
    AVCodecContext encoder = avcodec_alloc_context3(avcodec_find_encoder_by_name(codec));
    encoder.pix_fmt(av_buffersink_get_format(filters.sink()));
    encoder.width(av_buffersink_get_w(filters.sink()));
    encoder.height(av_buffersink_get_h(filters.sink()));
    encoder.time_base(av_buffersink_get_time_base(filters.sink()));
    encoder.flags(AV_CODEC_FLAG_FRAME_DURATION);
    return new FfmpegTrack(container, filters, encoder);
  }

  /** Encodes the whole track. The container interleaves it with the others. */
  void write() {
    AVRational timeBase = av_buffersink_get_time_base(filters.sink());
    AVFrame frame = av_frame_alloc();
    while (filters.next(frame)) {
      frame.pts(av_rescale_q(frame.pts(), timeBase, encoder.time_base()));
      check(avcodec_send_frame(encoder, frame));
      av_frame_unref(frame);
      writePackets();
    }
    av_frame_free(frame);
    check(avcodec_send_frame(encoder, null));
    writePackets();
  }

  private void writePackets() {
    AVPacket packet = av_packet_alloc();
    int status = avcodec_receive_packet(encoder, packet);
    while (status == 0) {
      av_packet_rescale_ts(packet, encoder.time_base(), stream.time_base());
      check(av_interleaved_write_frame(container, packet.stream_index(stream.index())));
      status = avcodec_receive_packet(encoder, packet);
    }
    av_packet_free(packet);
    assertThat(status).as("FFmpeg's status").isIn(AVERROR_EAGAIN(), AVERROR_EOF);
  }

  @Override
  public void close() {
    avcodec_free_context(encoder);
    filters.close();
  }
}
