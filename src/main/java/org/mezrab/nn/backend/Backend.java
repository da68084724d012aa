package org.mezrab.nn.backend;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Locale;
import java.util.Optional;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Natives;
import org.mezrab.io.VectorApi;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.api.ops.executioner.OpExecutioner;
import org.nd4j.linalg.factory.Nd4j;

/** Decides where networks run. The choice is for the whole JVM, and is made before ND4J starts. */
public final class Backend {
  /** The system property that turns the CPU helpers off when it is {@code off}. */
  public static final String HELPER_PROPERTY = "mezrab.helper";

  /** The system property that holds the device: {@code auto}, {@code cpu} or {@code cuda}. */
  public static final String DEVICE_PROPERTY = "mezrab.device";

  private static final boolean HAS_CUDA_BACKEND =
      Backend.class.getResource("/org/nd4j/linalg/jcublas/JCublasBackend.class") != null;
  private static final ThreadLocal<Boolean> ON_FIRST_GPU = ThreadLocal.withInitial(() -> false);

  private static volatile CudaCheck cuda = check(new InstalledCuda());

  private Backend() {}

  private static CudaCheck check(CudaRuntime runtime) {
    return new CudaCheck(runtime, () -> !nd4jIsOnCpu());
  }

  /** Asks another runtime from now on, such as a simulated one. */
  static void useRuntime(CudaRuntime runtime) {
    cuda = check(runtime);
  }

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

  /** Whether networks run on a GPU: whether that is wanted, and ND4J has really loaded CUDA. */
  public static boolean usesCuda() {
    return !isCpuChosen() && HAS_CUDA_BACKEND && whatCudaLacks().isEmpty();
  }

  /** Whether the CPU was asked for by name. */
  public static boolean isCpuChosen() {
    return "cpu".equals(System.getProperty(DEVICE_PROPERTY));
  }

  /**
   * Readies the calling thread for ND4J. It keeps ND4J quiet, and off the GPU unless that is in
   * use; this has an effect only before ND4J's first use. On CUDA it binds the thread to the first
   * GPU, since ND4J deals threads out over all of them, and would move each batch from one to
   * another.
   */
  public static void prepareNd4j() {
    Natives.logToSlf4j();
    if (usesCuda()) {
      if (!ON_FIRST_GPU.get()) {
        Nd4j.getAffinityManager().unsafeSetDevice(0);
        ON_FIRST_GPU.set(true);
      }
    } else if (HAS_CUDA_BACKEND && !isCudaHidden()) {
      ND4JClassLoading.setNd4jClassloader(new WithoutCuda());
    }
  }

  private static boolean isCudaHidden() {
    return ND4JClassLoading.getNd4jClassloader() instanceof WithoutCuda;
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
    return VectorApi.IS_PRESENT
        && !"off".equals(System.getProperty(HELPER_PROPERTY))
        && !usesCuda();
  }

  /** Whether helpers may work in the memory of ND4J's arrays. This starts ND4J. */
  public static boolean helpersCanReadArrays() {
    return usesHelpers() && nd4jIsOnCpu();
  }

  /** Whether the backend that ND4J loaded computes on the CPU. This starts ND4J. */
  public static boolean nd4jIsOnCpu() {
    return Nd4j.getExecutioner().type() != OpExecutioner.ExecutionerType.CUDA;
  }

  /** Says so, in one line, if networks will be slow for want of the Vector API. */
  public static void noteIfSlow(Feedback feedback) {
    if (!VectorApi.IS_PRESENT && !usesCuda()) {
      feedback.warn(
          "running on ND4J operations; start Java with --add-modules=jdk.incubator.vector for the much faster CPU helper");
    }
  }

  /** Says so, in one line, if CUDA seems to be installed and was passed over. */
  public static void noteIfCudaIsUnusable(Feedback feedback) {
    if (!isCpuChosen() && HAS_CUDA_BACKEND && cuda.hasDriver()) {
      whatCudaLacks().ifPresent(lack -> feedback.warn("running on the CPU: " + lack));
    }
  }

  /** What stands in the way of CUDA. If nothing does, this starts ND4J on the GPU. */
  public static Optional<String> whatCudaLacks() {
    if (!HAS_CUDA_BACKEND) {
      return Optional.of(
          (cuda.hasDriver() ? "" : "no NVIDIA driver was found, and ")
              + "ND4J's CUDA backend is not on the class path (set MEZRAB_PROFILE=cuda, or build with -Pcuda)");
    }
    Natives.logToSlf4j();
    return cuda.lack();
  }
}
