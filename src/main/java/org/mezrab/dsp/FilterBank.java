package org.mezrab.dsp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.VectorApi;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Panels;
import org.mezrab.nn.simd.Rows;

/**
 * Several filters of one length, applied at many places of a signal as one matrix product. Without
 * the Vector API that is a plain loop. Thread-safe.
 */
final class FilterBank {
  private static final ThreadLocal<Gemm> PRODUCTS = new ThreadLocal<>();

  private final float[] taps;
  private final int length;
  private final int filters;
  private final @Nullable Panels packed;

  /** The taps are [length, filters]. */
  FilterBank(float[] taps, int filters) {
    this.taps = taps;
    this.filters = filters;
    length = taps.length / filters;
    packed =
        VectorApi.IS_PRESENT
            ? new Panels(length, filters, (tap, filter) -> taps[tap * filters + filter] != 0)
            : null;
    if (packed != null) {
      packed.fill(taps, 0);
    }
  }

  /** Fills in [places, filters], for places that lie {@code stride} samples apart. */
  void apply(float[] samples, int stride, int places, float[] outputs) {
    if (packed != null) {
      if (PRODUCTS.get() == null) {
        PRODUCTS.set(new Gemm());
      }
      PRODUCTS
          .get()
          .multiply(
              new Rows(samples, 0, stride), places, packed, null, new Rows(outputs, 0, filters));
      return;
    }
    Arrays.fill(outputs, 0, places * filters, 0);
    for (int place = 0; place < places; place++) {
      for (int tap = 0; tap < length; tap++) {
        for (int filter = 0; filter < filters; filter++) {
          outputs[place * filters + filter] +=
              samples[place * stride + tap] * taps[tap * filters + filter];
        }
      }
    }
  }
}
