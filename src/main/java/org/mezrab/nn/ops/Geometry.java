package org.mezrab.nn.ops;

import org.nd4j.linalg.api.buffer.DataType;

/**
 * What a {@link Pass} is laid out for.
 *
 * @param type floats or doubles
 * @param batch examples in a batch
 * @param frames frames in an example
 * @param training whether a backward pass may follow
 * @param drops whether dropout is on
 * @param masked whether a mask marks some frames as padding
 */
public record Geometry(
    DataType type, int batch, int frames, boolean training, boolean drops, boolean masked) {}
