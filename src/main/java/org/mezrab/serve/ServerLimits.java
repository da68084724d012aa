package org.mezrab.serve;

import java.time.Duration;

/**
 * What the server takes on.
 *
 * @param uploadBytes the largest body
 * @param workers how many requests are analysed at once
 * @param waiting how many more may be uploading or waiting for their turn
 * @param patience how long a client may take over its headers, and over each {@link #CHUNK} of a
 *     body
 */
public record ServerLimits(long uploadBytes, int workers, int waiting, Duration patience) {
  /** Bodies move in pieces of this many bytes. */
  static final int CHUNK = 1 << 16;

  /** Further connections are closed at once. */
  static final int CONNECTIONS = 256;
}
