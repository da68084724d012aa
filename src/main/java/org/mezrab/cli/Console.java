package org.mezrab.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;

/** Feedback on stderr. A terminal gets a moving bar; a log gets a line now and then. */
final class Console implements Feedback, AutoCloseable {
  private static final int WIDTH = 79;

  private final PrintWriter err;
  private final boolean terminal = Boolean.getBoolean("mezrab.terminal");
  private final Set<String> said = new HashSet<>();
  private boolean failures;
  private String stage = "";
  private long began;
  private ProgressLog log = new ProgressLog("", 0);
  private volatile boolean drawing;
  private @Nullable ProgressBar bar;

  Console(PrintWriter err) {
    this.err = err;
  }

  /** Whether any file could not be used. */
  synchronized boolean hasFailures() {
    return failures;
  }

  @Override
  public void warn(String message) {
    once("warning: " + message);
  }

  @Override
  public synchronized void failed(InputException fault) {
    failures = true;
    once("mezrab: " + fault.getMessage());
  }

  private synchronized void once(String line) {
    if (said.add(line)) {
      info(line);
    }
  }

  @Override
  public synchronized void info(String message) {
    err.println((bar != null ? "\r" + " ".repeat(WIDTH) + "\r" : "") + message);
  }

  /** A bar appears only once a stage has lasted a while, so quick commands stay quiet. */
  @Override
  public synchronized void progress(String name, long done, long total) {
    if (!name.equals(stage)) {
      close();
      stage = name;
      began = System.nanoTime();
      log = new ProgressLog(name, done);
    }
    Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
    if (done >= total) {
      close();
    } else if (!terminal) {
      log.line(done, total, elapsed).ifPresent(this::info);
    } else if (bar != null) {
      bar.stepTo(done);
    } else if (elapsed.toMillis() > 500) {
      drawing = true;
      bar =
          new ProgressBarBuilder()
              .setTaskName(name)
              .setInitialMax(total)
              .startsFrom(done, elapsed)
              .showSpeed()
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(250)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
  }

  private void draw(String text) {
    if (drawing) {
      err.print("\r" + text);
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      drawing = false;
      bar.close();
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
    }
    bar = null;
    stage = "";
  }
}
