package org.mezrab.nn.backend;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Natives;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.factory.Nd4j;

/** Decides where networks run. The choice is for the whole JVM, and is made before ND4J starts. */
public final class Backend {
  /** The system property that turns the CPU helpers off when it is {@code off}. */
  public static final String HELPER_PROPERTY = "mezrab.helper";

  /** The system property that holds the device: {@code auto}, {@code cpu} or {@code cuda}. */
  public static final String DEVICE_PROPERTY = "mezrab.device";

  private Backend() {}

  /** Where networks may be asked to run. */
  public enum Device {
    AUTO,
    CPU,
    CUDA
  }

  /** Chooses the device; CUDA is refused if anything that it needs is missing. */
  public static void select(Device device) {
    if (device == Device.CUDA) {
      whatCudaLacks()
          .ifPresent(
              lack -> {
                throw new InputException("cannot use CUDA: " + lack);
              });
    }
    System.setProperty(DEVICE_PROPERTY, device.name().toLowerCase(Locale.ROOT));
  }

  /** Whether networks run on a GPU. */
  public static boolean usesCuda() {
    return !"cpu".equals(System.getProperty(DEVICE_PROPERTY))
        && hasCudaBackend()
        && whatCudaLacks().isEmpty();
  }

  /**
   * Keeps ND4J quiet, and off the GPU unless that is in use. It has an effect only before ND4J's
   * first use.
   */
  public static void prepareNd4j() {
    Natives.logToSlf4j();
    if (hasCudaBackend()
        && !usesCuda()
        && !(ND4JClassLoading.getNd4jClassloader() instanceof WithoutCuda)) {
      ND4JClassLoading.setNd4jClassloader(new WithoutCuda());
    }
  }

  /** ND4J prefers any GPU backend that it finds, and only an environment variable could stop it. */
  private static final class WithoutCuda extends ClassLoader {
    WithoutCuda() {
      super(Backend.class.getClassLoader());
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      return Collections.enumeration(
          Collections.list(super.getResources(name)).stream()
              .filter(url -> !url.getPath().contains("nd4j-cuda"))
              .toList());
    }
  }

  /** Whether layers run on their CPU helpers and not on ND4J operations. */
  public static boolean usesHelpers() {
    return hasVectorApi() && !"off".equals(System.getProperty(HELPER_PROPERTY)) && !usesCuda();
  }

  /** Whether helpers may work in the memory of ND4J's arrays. This starts ND4J. */
  public static boolean helpersCanReadArrays() {
    return usesHelpers() && Nd4j.getEnvironment().isCPU();
  }

  /** Whether the JVM was started with the incubating Vector API. */
  public static boolean hasVectorApi() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  }

  /** Says so, in one line, if networks will be slow for want of the Vector API. */
  public static void noteIfSlow(Feedback feedback) {
    if (!hasVectorApi() && !usesCuda()) {
      feedback.warn(
          "running on ND4J operations; start Java with --add-modules=jdk.incubator.vector for the much faster CPU helper");
    }
  }

  /** What stands in the way of CUDA, if anything. */
  public static Optional<String> whatCudaLacks() {
    List<String> lacks = new ArrayList<>();
    if (!hasDriver()) {
      lacks.add("no NVIDIA driver was found");
    }
    if (!hasCudaBackend()) {
      lacks.add(
          "ND4J's CUDA backend is not on the class path (set MEZRAB_PROFILE=cuda, or build with -Pcuda)");
    }
    return lacks.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", lacks));
  }

  private static boolean hasCudaBackend() {
    return Backend.class.getResource("/org/nd4j/linalg/jcublas/JCublasBackend.class") != null;
  }

  /** The driver's control device on Linux and under WSL, or its library on Windows. */
  private static boolean hasDriver() {
    return Stream.of(
            "/dev/nvidiactl",
            "/usr/lib/wsl/lib/libcuda.so.1",
            System.getenv("SystemRoot") + "/System32/nvcuda.dll")
        .anyMatch(path -> new File(path).exists());
  }
}
