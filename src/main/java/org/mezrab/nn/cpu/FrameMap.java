package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/** The linear map and the bias of a dense layer, whose weights may be shared. */
sealed interface FrameMap permits SpreadMap, CircularMap {
  /** Takes a copy of the layer's weights. */
  void load(FloatBuffer source);

  /** Readies the weights for a backward pass, and returns how many gradients a lane sums. */
  int prepareBackward(boolean toInput);

  /** Writes the lanes' summed gradients in the layout of the layer's weights. */
  void store(float[] sum, FloatBuffer target);

  /** One thread's room, for sequences of so many frames. */
  Lane newLane(int frames);

  /** The products of one thread. */
  interface Lane {
    /** y = x · map + bias. */
    void forward(Frames x, Frames y);

    /** Adds to the gradients of the weights, and sets that of the input if it is wanted. */
    void backward(Frames x, Frames dy, float[] gradients, @Nullable Frames dx);
  }
}
