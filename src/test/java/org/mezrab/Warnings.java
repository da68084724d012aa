package org.mezrab;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.mezrab.io.Feedback;

/** Feedback that remembers its warnings and failures. */
public final class Warnings implements Feedback {
  private final List<String> messages = new CopyOnWriteArrayList<>();

  @Override
  public void warn(String message) {
    messages.add(message);
  }

  public List<String> messages() {
    return messages;
  }
}
