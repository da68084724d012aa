package org.mezrab.nn.ops;

import java.util.function.UnaryOperator;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A layer whose forward operations are in the program.
 *
 * @param output activations of one block, which the backward pass does not need
 * @param backward writes the backward operations: from the output's gradient, which they may
 *     overwrite along with all that was kept, to the input's
 */
record Written(INDArray output, UnaryOperator<INDArray> backward) {}
