package org.mezrab.cluster;

/**
 * A file system failed, in a way that may pass and that says nothing of the file. Unlike an {@code
 * InputException} it marks no recording and no trial as bad: it fails the task, and Spark runs that
 * again.
 */
final class StorageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StorageException(String message, Throwable cause) {
    super(message, cause);
  }
}
