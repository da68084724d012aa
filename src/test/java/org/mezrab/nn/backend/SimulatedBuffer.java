package org.mezrab.nn.backend;

import org.bytedeco.javacpp.Pointer;

/**
 * A buffer as ND4J's CUDA library keeps it: device memory, host memory only once that is asked for,
 * and the times of the last reads and writes, from which it tells which side is up to date.
 */
final class SimulatedBuffer {
  final long bytes;
  final long device;
  final int gpu;
  long host;

  private Pointer ownHost;
  private long clock;
  private long hostWrite;
  private long hostRead;
  private long deviceWrite;
  private long deviceRead;
  private boolean closed;

  SimulatedBuffer(long bytes, long device, long host, int gpu) {
    this.bytes = bytes;
    this.device = device;
    this.host = host;
    this.gpu = gpu;
  }

  static Pointer at(long location) {
    return location == 0
        ? null
        : new Pointer() {
          {
            address = location;
          }
        };
  }

  /** New memory is all ones, which as floats is NaN, so that reading it unwritten shows. */
  static Pointer poisoned(Pointer memory, long bytes) {
    return Pointer.memset(memory, 0xFF, bytes);
  }

  synchronized void allocateHost() {
    if (host == 0 && bytes > 0) {
      ownHost = poisoned(Pointer.malloc(bytes), bytes);
      host = ownHost.address();
    }
  }

  synchronized void wroteHost() {
    hostWrite = ++clock;
  }

  synchronized void readHost() {
    hostRead = ++clock;
  }

  synchronized void wroteDevice() {
    requireOpen();
    deviceWrite = ++clock;
  }

  synchronized void readDevice() {
    deviceRead = ++clock;
  }

  synchronized boolean hostIsCurrent() {
    return hostWrite > deviceWrite || hostRead > deviceWrite;
  }

  synchronized boolean deviceIsCurrent() {
    return deviceWrite > hostWrite || deviceRead > hostWrite;
  }

  /** Returns the bytes copied. Constants have one memory for both sides. */
  synchronized long download() {
    requireOpen();
    if (hostIsCurrent() || host == device || bytes == 0) {
      return 0;
    }
    allocateHost();
    Pointer.memcpy(at(host), at(device), bytes);
    readHost();
    return bytes;
  }

  /** Returns the bytes copied. */
  synchronized long upload() {
    requireOpen();
    if (host == 0 || host == device || deviceIsCurrent()) {
      return 0;
    }
    Pointer.memcpy(at(device), at(host), bytes);
    readDevice();
    return bytes;
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("a buffer was used after it was closed");
    }
  }

  synchronized void close() {
    closed = true;
    if (ownHost != null) {
      Pointer.free(ownHost);
      ownHost = null;
      host = 0;
    }
  }
}
