package org.mezrab.cluster;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.function.BiPredicate;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local disk under other schemes, which never renames onto a file, and fails when a test says so.
 */
abstract class MockStore extends RawLocalFileSystem {
  private static volatile BiPredicate<Operation, String> fails = (operation, path) -> false;

  enum Operation {
    OPEN,
    RENAME,
    DELETE
  }

  /** Refuses to rename onto a file by returning false, as HDFS does. */
  public static final class Hdfs extends MockStore {
    @Override
    public URI getUri() {
      return URI.create("blocks:///");
    }

    @Override
    boolean refuse(Path target) {
      return false;
    }
  }

  /** Refuses by throwing, as S3A does. */
  public static final class Bucket extends MockStore {
    @Override
    public URI getUri() {
      return URI.create("bucket:///");
    }

    @Override
    boolean refuse(Path target) throws IOException {
      throw new FileAlreadyExistsException(target + " exists");
    }
  }

  /** Makes the operations time out for which the test is true. */
  static void failWhen(BiPredicate<Operation, String> test) {
    fails = test;
  }

  static void mend() {
    failWhen((operation, path) -> false);
  }

  abstract boolean refuse(Path target) throws IOException;

  private static void check(Operation operation, Path path) throws IOException {
    if (fails.test(operation, path.toString())) {
      throw new SocketTimeoutException("timed out");
    }
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    check(Operation.OPEN, path);
    return super.open(path, bufferSize);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    check(Operation.RENAME, to);
    return pathToFile(to).isFile() ? refuse(to) : super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    check(Operation.DELETE, path);
    return super.delete(path, recursive);
  }
}
