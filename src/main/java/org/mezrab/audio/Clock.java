package org.mezrab.audio;

import java.util.Set;

/**
 * Turns the time stamps of one container into gaps and overlaps, so that times follow its clock.
 */
final class Clock {
  /** Stamps may be off by this many seconds through rounding, or by a codec's block. */
  private static final double JITTER = 0.04;

  /** A late start shorter than this many seconds is rounding. */
  private static final double LEAST_DELAY = 0.003;

  /** A step back of more seconds than this is a clock that starts again. */
  private static final double LONGEST_OVERLAP = 0.5;

  /** A step forward of more seconds than this, in a broadcast, is another programme's clock. */
  private static final double LONGEST_GAP = 60;

  /** Containers that may hold a picture, and so may start, pause or end their sound at will. */
  private static final Set<String> TIMED =
      Set.of("mov", "matroska", "flv", "avi", "asf", "mpeg", "mpegts");

  private static final Set<String> BROADCASTS = Set.of("mpeg", "mpegts");

  /** Containers whose clock starts at 0, unless they were cut out of a long stream. */
  private static final Set<String> FROM_ZERO = Set.of("mov", "matroska");

  private final boolean timed;
  private final double jitter;
  private final double longestGap;

  /** The stamp that the next sample should have. NaN before a first one that sets the clock. */
  private double expected;

  private boolean started;
  private boolean skipped;

  /**
   * A clock for a container.
   *
   * @param format FFmpeg's name for it
   * @param start the earliest stamp of any of its streams, in seconds; NaN if not known
   * @param seconds its length; 0 if not known
   */
  Clock(String format, boolean hasPicture, double start, double seconds) {
    timed = TIMED.contains(format) || (hasPicture && format.equals("ogg"));
    // Windows Media stamps a packet of several frames with the time of any of them.
    jitter = format.equals("asf") ? 0.25 : JITTER;
    longestGap =
        BROADCASTS.contains(format) || seconds <= 0 ? LONGEST_GAP : Math.max(LONGEST_GAP, seconds);
    if (!timed) {
      expected = Double.NaN;
    } else {
      expected = FROM_ZERO.contains(format) && start <= LONGEST_GAP ? 0 : start;
    }
  }

  /**
   * Takes the next frame.
   *
   * @param stamp in seconds; NaN if it has none
   * @param length in seconds
   * @return the seconds of silence to put before it; if negative, the seconds to drop of it
   */
  double place(double stamp, double length) {
    double gap = stamp - expected;
    boolean late = gap > (started ? jitter : LEAST_DELAY) && gap <= longestGap;
    boolean early = timed && started && gap < -jitter && gap >= -LONGEST_OVERLAP;
    double shift = late ? gap : early ? Math.max(gap, -length) : 0;
    boolean restarts = !started || gap > longestGap || gap < -(timed ? LONGEST_OVERLAP : jitter);
    expected = length + (restarts && !Double.isNaN(stamp) ? stamp : expected + shift);
    started = true;
    skipped |= late;
    return shift;
  }

  /** Whether the stamps have jumped in a format that cannot pause, so that sound is missing. */
  boolean showsLoss() {
    return skipped && !timed;
  }
}
