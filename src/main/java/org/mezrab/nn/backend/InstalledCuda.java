package org.mezrab.nn.backend;

import java.io.File;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.nd4j.nativeblas.NativeOps;

/** The CUDA of this machine. Its classes are optional, and so are reached by reflection. */
final class InstalledCuda implements CudaRuntime {
  private static final String RUNTIME = "org.bytedeco.cuda.global.cudart";

  // Values of the runtime's enums cudaError and cudaDeviceAttr.
  private static final int DRIVER_TOO_OLD = 35;
  private static final int NO_DEVICE = 100;
  private static final int COMPUTE_MAJOR = 75;
  private static final int COMPUTE_MINOR = 76;

  private static final Pattern MISSING_LIBRARY =
      Pattern.compile("([\\w.+-]+): cannot open shared object");

  /** The driver's own files on Linux and under WSL, or its library on Windows. */
  @Override
  public boolean hasDriver() {
    return Stream.of(
            "/dev/nvidiactl",
            "/proc/driver/nvidia/version",
            "/usr/lib/wsl/lib/libcuda.so.1",
            System.getenv("SystemRoot") + "/System32/nvcuda.dll")
        .anyMatch(path -> new File(path).exists());
  }

  @Override
  public List<Card> cards() throws UnusableException {
    Class<?> runtime = load(RUNTIME, "CUDA");
    int[] count = {0};
    List<Card> cards = new ArrayList<>();
    try {
      require(
          runtime,
          runtime.getMethod("cudaGetDeviceCount", int[].class).invoke(null, (Object) count));
      require(runtime, count[0] == 0 ? NO_DEVICE : 0);
      Method attribute =
          runtime.getMethod("cudaDeviceGetAttribute", int[].class, int.class, int.class);
      for (int card = 0; card < count[0]; card++) {
        int[] major = {0};
        int[] minor = {0};
        require(runtime, attribute.invoke(null, major, COMPUTE_MAJOR, card));
        require(runtime, attribute.invoke(null, minor, COMPUTE_MINOR, card));
        cards.add(new Card(major[0], minor[0]));
      }
    } catch (ReflectiveOperationException e) {
      throw new UnusableException("CUDA does not answer: " + firstCause(e));
    }
    return cards;
  }

  private static void require(Class<?> runtime, Object status)
      throws UnusableException, ReflectiveOperationException {
    int code = (Integer) status;
    if (code == DRIVER_TOO_OLD) {
      throw new UnusableException(
          "the NVIDIA driver is too old for CUDA 11.6, or its library is missing");
    }
    if (code == NO_DEVICE) {
      throw new UnusableException(
          "the NVIDIA driver shows no GPU (see nvidia-smi and CUDA_VISIBLE_DEVICES)");
    }
    if (code != 0) {
      BytePointer text =
          (BytePointer) runtime.getMethod("cudaGetErrorString", int.class).invoke(null, code);
      throw new UnusableException("CUDA reports error " + code + ", " + text.getString());
    }
  }

  @Override
  public void loadKernels() throws UnusableException {
    load("org.bytedeco.cuda.global.cublas", "cuBLAS");
    Class<?> kernels = load("org.nd4j.linalg.jcublas.bindings.Nd4jCuda", "ND4J's CUDA library");
    try {
      // ND4J's library has its own copy of the runtime.
      if (((NativeOps) kernels.getConstructor().newInstance()).getAvailableDevices() == 0) {
        throw new UnusableException("ND4J's CUDA library finds no GPU");
      }
    } catch (ReflectiveOperationException e) {
      throw new UnusableException("CUDA does not answer: " + firstCause(e));
    }
  }

  @Override
  public void open(int card) throws UnusableException {
    Class<?> runtime = load(RUNTIME, "CUDA");
    try {
      Method setDevice = runtime.getMethod("cudaSetDevice", int.class);
      require(runtime, setDevice.invoke(null, card));
      // Freeing nothing is the usual way to make CUDA open a device.
      require(runtime, runtime.getMethod("cudaFree", Pointer.class).invoke(null, new Pointer()));
      require(runtime, setDevice.invoke(null, 0));
    } catch (ReflectiveOperationException e) {
      throw new UnusableException("CUDA does not answer: " + firstCause(e));
    }
  }

  /** These classes load their native libraries as they are initialised. */
  private static Class<?> load(String className, String title) throws UnusableException {
    try {
      return Class.forName(className);
    } catch (ClassNotFoundException | LinkageError e) {
      String cause = firstCause(e);
      Matcher missing = MISSING_LIBRARY.matcher(cause);
      throw new UnusableException(
          title
              + " does not load: "
              + (missing.find() ? describe(missing.group(1)) + " is missing" : cause));
    }
  }

  private static String describe(String library) {
    return library + (library.startsWith("libcuda.") ? ", a library of the NVIDIA driver," : "");
  }

  /** The first line of what lies behind a failure. */
  static String firstCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? firstCause(cause)
        : String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }
}
