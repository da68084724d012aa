package org.mezrab.nn.onnx;

import org.mezrab.dsp.Stft;

/** {@link Stft} as ONNX operators. The Fourier basis is computed, which keeps the file small. */
public final class SpectrumOnnx {
  private SpectrumOnnx() {}

  /**
   * The power spectra of the middles of some pieces of sound, [batch, frames, size / 2].
   *
   * @param pieces [batch, frames, pieceLength]
   * @param length of the window, in samples
   * @param size what the window is padded to
   */
  public static Tensor powers(Tensor pieces, int pieceLength, int length, int size) {
    OnnxGraph g = pieces.graph();
    Tensor turns =
        g.constant(ElementType.FLOAT, n -> n, length, 1)
            .times(g.constant(ElementType.FLOAT, k -> (double) k / size, size / 2));
    Tensor angles = turns.minus(turns.floor()).times(2 * Math.PI);
    Tensor window = g.constant(ElementType.FLOAT, n -> Stft.window(n, length), length, 1);
    Tensor middle = pieces.slice(2, (pieceLength - length) / 2, (pieceLength + length) / 2);
    Tensor real = middle.dot(angles.apply("Cos").times(window));
    Tensor imaginary = middle.dot(angles.apply("Sin").times(window));
    return real.times(real).plus(imaginary.times(imaginary));
  }
}
