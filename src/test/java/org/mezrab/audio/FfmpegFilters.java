package org.mezrab.audio;

import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_frame;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_alloc;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_config;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_free;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_get_filter;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_parse_ptr;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.mezrab.audio.Ffmpeg.check;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avfilter.AVFilterInOut;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;

/** A chain of FFmpeg's filters that gives frames of sound or pictures. */
final class FfmpegFilters implements AutoCloseable {
  private final AVFilterGraph graph = avfilter_graph_alloc();
  private final AVFilterContext sink;

  private FfmpegFilters(String chain, String sinkKind) {
    String sinkName = sinkKind + "@end";
    BytePointer text = new BytePointer(chain + "," + sinkName, StandardCharsets.UTF_8);
    check(
        avfilter_graph_parse_ptr(
            graph, text, new AVFilterInOut(null), new AVFilterInOut(null), null));
    check(avfilter_graph_config(graph, null));
    sink = avfilter_graph_get_filter(graph, sinkName);
  }

  static FfmpegFilters sound(Path file, String chain) {
    return new FfmpegFilters("amovie=" + escaped(file) + "," + chain, "abuffersink");
  }

  static FfmpegFilters pictures(String chain) {
    return new FfmpegFilters(chain, "buffersink");
  }

  /** A path is read twice, as a part of the chain and as an option, so it is escaped twice. */
  private static String escaped(Path file) {
    String special = "[\\\\':=,;\\[\\]]";
    String backslashBefore = "\\\\$0";
    return file.toString()
        .replaceAll(special, backslashBefore)
        .replaceAll(special, backslashBefore);
  }

  AVFilterContext sink() {
    return sink;
  }

  /** Fills the frame, and says whether there was one. */
  boolean next(AVFrame frame) {
    int status = av_buffersink_get_frame(sink, frame);
    if (status == AVERROR_EOF) {
      return false;
    }
    check(status);
    return true;
  }

  @Override
  public void close() {
    avfilter_graph_free(graph);
  }
}
