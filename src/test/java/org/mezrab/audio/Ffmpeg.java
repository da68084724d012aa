package org.mezrab.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_closep;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_parse_string;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;

/**
 * Writes test files with FFmpeg's libraries. The ffmpeg program that comes with them is not used,
 * because on Linux it needs PulseAudio, ALSA and X11, which a server lacks.
 */
final class Ffmpeg {
  /** The program's default. With it a transport stream starts at 1.4 s and not at 0. */
  private static final int MUX_DELAY_MICROSECONDS = 700_000;

  private Ffmpeg() {}

  /**
   * Makes a file beside the input. The options are those of the ffmpeg program, except that {@code
   * -video} and {@code -cover} each take a filter that draws pictures, such as {@code color}.
   */
  static Path encode(Path input, String name, String options) {
    Decoder.load(); // It also silences FFmpeg.
    Path target = input.resolveSibling(name);
    FfmpegOptions given = new FfmpegOptions(options);
    AVFormatContext container = new AVFormatContext(null);
    BytePointer format = given.take("f").map(BytePointer::new).orElse(null);
    BytePointer path = new BytePointer(target.toString(), StandardCharsets.UTF_8);
    check(avformat_alloc_output_context2(container, null, format, path));
    List<FfmpegTrack> tracks = new ArrayList<>();
    try {
      given.take("video").ifPresent(filter -> tracks.add(FfmpegTrack.video(container, filter)));
      tracks.add(FfmpegTrack.sound(container, input, given));
      given.take("cover").ifPresent(filter -> tracks.add(FfmpegTrack.cover(container, filter)));
      configure(container, given);
      write(container, tracks);
    } finally {
      tracks.forEach(FfmpegTrack::close);
      avformat_free_context(container);
    }
    return target;
  }

  /** Gives the container the options that no track took. It refuses any that it does not know. */
  private static void configure(AVFormatContext container, FfmpegOptions given) {
    AVDictionary tags = new AVDictionary(null);
    check(av_dict_parse_string(tags, given.take("metadata").orElse(""), "=", ",", 0));
    container.metadata(tags);
    container.max_delay(MUX_DELAY_MICROSECONDS);
    given.forEachLeft(
        (name, value) ->
            assertThat(av_opt_set(container, name, value, AV_OPT_SEARCH_CHILDREN))
                .as("-%s %s", name, value)
                .isZero());
  }

  private static void write(AVFormatContext container, List<FfmpegTrack> tracks) {
    AVIOContext file = new AVIOContext(null);
    check(avio_open(file, container.url(), AVIO_FLAG_WRITE));
    try {
      container.pb(file);
      check(avformat_write_header(container, (AVDictionary) null));
      tracks.forEach(FfmpegTrack::write);
      check(av_write_trailer(container));
    } finally {
      avio_closep(file);
    }
  }

  static void check(int status) {
    assertThat(status).as("FFmpeg's status").isNotNegative();
  }
}
