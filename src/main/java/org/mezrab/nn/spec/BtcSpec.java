package org.mezrab.nn.spec;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.io.Checks;

/**
 * One layer of the bidirectional transformer (Park et al., ISMIR 2019): a block that looks back in
 * time, one that looks ahead, and a linear merge.
 *
 * @param streams sequences that lie side by side in a frame and share the weights; 1 in the paper
 * @param width channels of one stream
 * @param filter channels between a block's two convolutions
 */
public record BtcSpec(int streams, int width, int heads, int filter, double dropout)
    implements LayerSpec {
  /**
   * The prefixes of the two blocks' weights. The forward block sees keys at or before the query.
   */
  public static final List<String> BLOCKS = List.of("forward", "backward");

  /** Frames in each convolution. */
  public static final int KERNEL = 3;

  /** Checks the sizes. */
  public BtcSpec {
    Checks.range("streams", streams, 1, 24);
    Checks.range("width", width, 2, 2048);
    Checks.range("filter", filter, 1, 8192);
    Checks.that(heads > 0 && width % heads == 0, "heads should divide width");
    Checks.range("dropout", dropout, 0, 0.9);
  }

  @Override
  public LayerKind kind() {
    return LayerKind.BTC;
  }

  @Override
  public int inputs() {
    return streams * width;
  }

  @Override
  public int outputs() {
    return inputs();
  }

  @Override
  public List<Param> params() {
    List<Param> params = new ArrayList<>();
    for (String block : BLOCKS) {
      params.addAll(NormSpec.params(block + "Norm1", width));
      params.add(Param.matrix(block + "Qkv", width, 3 * width, 0.7));
      params.add(Param.matrix(block + "Out", width, width, 0.4));
      params.addAll(NormSpec.params(block + "Norm2", width));
      params.add(Param.matrix(block + "Conv1", KERNEL * width, filter, 1));
      params.add(Param.constant(block + "Conv1Bias", filter, 0));
      params.add(Param.matrix(block + "Conv2", KERNEL * filter, width, 0.6));
      params.add(Param.constant(block + "Conv2Bias", width, 0));
    }
    params.add(Param.matrix("merge", 2 * width, width, 0.8));
    params.add(Param.constant("mergeBias", width, 0));
    return params;
  }

  /** The factor on each query: one over the root of the head size. */
  public double queryScale() {
    return Math.sqrt((double) heads / width);
  }
}
