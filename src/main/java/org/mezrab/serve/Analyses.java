package org.mezrab.serve;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;

/** Admits uploads, and lets a few at a time be analysed, in the order of their arrival. */
final class Analyses {
  /** The parameter that labels the upload. */
  private static final String NAME = "name";

  private final Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
  private final Feedback log;
  private final Semaphore places;
  private final Semaphore workers;
  private final Set<Upload> uploads = ConcurrentHashMap.newKeySet();

  Analyses(ServerLimits limits, Feedback log) {
    this.log = log;
    places = new Semaphore(limits.workers() + limits.waiting());
    workers = new Semaphore(limits.workers(), /* fair= */ true);
  }

  /** The answer to one request. Its upload is gone by the time that this returns. */
  Reply answer(Route route, Client client) throws IOException {
    List<Route.Parameter> parameters = client.parameters();
    Route.Job job =
        route.prepare(parameters.stream().filter(each -> !each.name().equals(NAME)).toList());
    String name =
        parameters.stream()
            .filter(each -> each.name().equals(NAME))
            .map(Route.Parameter::value)
            .findFirst()
            .orElse("");
    client.checkBody(job.takesSeveralFiles());
    if (!places.tryAcquire()) {
      throw new Refusal(
          HttpURLConnection.HTTP_UNAVAILABLE, "too many requests are waiting; try again shortly");
    }
    try (Upload upload = new Upload(temporary, log)) {
      uploads.add(upload);
      try {
        return analyse(job, upload, upload.receive(client, name), client);
      } finally {
        uploads.remove(upload);
      }
    } finally {
      places.release();
    }
  }

  /** Deletes the uploads of analyses that are still running. */
  void abandon() {
    uploads.forEach(Upload::close);
  }

  private Reply analyse(Route.Job job, Upload upload, List<Path> files, Client client)
      throws IOException {
    Set<String> warnings = ConcurrentHashMap.newKeySet();
    Feedback feedback =
        new Feedback() {
          @Override
          public void warn(String message) {
            warnings.add(upload.withoutFolder(message));
          }
        };
    try {
      workers.acquire();
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the server is stopping");
    }
    try {
      Reply reply = Reply.of(job.run(files, feedback));
      warnings.stream().sorted().forEach(client::warn);
      return reply;
    } catch (InputException fault) {
      throw new Refusal(
          Refusal.UNPROCESSABLE, upload.withoutFolder(String.valueOf(fault.getMessage())));
    } catch (OutOfMemoryError e) {
      throw new Refusal(
          HttpURLConnection.HTTP_ENTITY_TOO_LARGE,
          "the recording is too long for the server's memory");
    } finally {
      workers.release();
    }
  }
}
