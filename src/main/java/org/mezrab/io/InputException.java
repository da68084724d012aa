package org.mezrab.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Input that cannot be used, or work that failed for a reason outside the program. The message is
 * one line that names the file, the place and the cause, and is fit to show to a user.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * A fault that belongs to no single file.
   *
   * @param message the cause; line breaks become spaces
   */
  public InputException(String message) {
    super(message.strip().replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cntrl}", " "));
  }

  /**
   * A fault in a whole file.
   *
   * @param file the file at fault
   * @param cause what is wrong with it
   */
  public InputException(Path file, String cause) {
    this(file + ": " + cause);
  }

  /**
   * A fault on one line, counted from 1.
   *
   * @param file the file at fault
   * @param line from 1
   * @param cause what is wrong there
   */
  public InputException(Path file, long line, String cause) {
    this(file + ":" + line + ": " + cause);
  }

  /**
   * A failed read or write, with the system's reason put in plain words.
   *
   * @param file the file at fault
   * @param failure kept as the cause
   */
  public InputException(Path file, IOException failure) {
    this(file, reason(failure));
    initCause(failure);
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException e) {
      return e.getFile() + " is a file, where a folder is needed";
    }
    if (failure instanceof ClosedByInterruptException) {
      return "interrupted";
    }
    if (failure instanceof EOFException) {
      return "the file ends too early";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return reason == null ? "cannot be read or written" : reason;
  }
}
