package org.mezrab.nn.backend;

import java.lang.reflect.Proxy;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.common.config.ND4JSystemProperties;
import org.nd4j.common.io.ClassPathResource;
import org.nd4j.common.io.Resource;
import org.nd4j.linalg.cpu.nativecpu.CpuEnvironment;
import org.nd4j.linalg.cpu.nativecpu.bindings.Nd4jCpu;
import org.nd4j.linalg.factory.Environment;
import org.nd4j.linalg.factory.Nd4jBackend;
import org.nd4j.nativeblas.NativeOps;
import org.nd4j.nativeblas.NativeOpsHolder;

/**
 * ND4J's CUDA backend with all its Java classes (arrays, buffers, allocator, workspaces and
 * executioner), over {@link SimulatedGpus}. ND4J finds it as a service, and passes it over unless
 * it was installed.
 */
public final class SimulatedCudaBackend extends Nd4jBackend {
  private static boolean installed;

  /** Call before ND4J's first use. */
  static SimulatedGpus install() {
    System.setProperty(ND4JSystemProperties.INIT_NATIVEOPS_HOLDER, "false");
    SimulatedGpus gpus = new SimulatedGpus(new Nd4jCpu());
    NativeOpsHolder.getInstance()
        .setDeviceNativeOps(
            (NativeOps)
                Proxy.newProxyInstance(
                    NativeOps.class.getClassLoader(), new Class<?>[] {NativeOps.class}, gpus));
    installed = true;
    return gpus;
  }

  @Override
  public int getPriority() {
    return installed ? Integer.MAX_VALUE / 2 : -1;
  }

  @Override
  public boolean isAvailable() {
    return installed;
  }

  @Override
  public boolean canRun() {
    return installed;
  }

  @Override
  public boolean allowsOrder() {
    return false;
  }

  @Override
  public Resource getConfigurationResource() {
    return new ClassPathResource("/nd4j-jcublas.properties", getClass().getClassLoader());
  }

  @Override
  public Class<?> getNDArrayClass() {
    return ND4JClassLoading.loadClassByName("org.nd4j.linalg.jcublas.JCublasNDArray");
  }

  @Override
  public Environment getEnvironment() {
    return CpuEnvironment.getInstance();
  }

  @Override
  public String buildInfo() {
    return "simulated";
  }

  @Override
  public void logBackendInit() {}
}
