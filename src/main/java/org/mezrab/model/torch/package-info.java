/** A reader of PyTorch checkpoints that builds only tensors, scalars and containers. */
package org.mezrab.model.torch;
