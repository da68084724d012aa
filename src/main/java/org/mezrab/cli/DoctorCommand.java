package org.mezrab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;
import org.mezrab.io.InputException;
import org.mezrab.io.Parallel;
import org.mezrab.io.Resources;
import org.mezrab.io.TextTable;
import org.mezrab.io.VectorApi;
import org.mezrab.model.Bundle;
import org.mezrab.model.Provenance;
import org.mezrab.nn.DeviceComparison;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.tasks.Tasks;
import org.nd4j.linalg.factory.Nd4j;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "doctor",
    description =
        "Show the backend, devices, vector width, threads and memory limits. On a GPU, also train a few steps and compare them with the CPU.")
final class DoctorCommand extends Subcommand {
  @Mixin private DeviceOption device = new DeviceOption();

  @Override
  void run(PrintWriter out, Console console) {
    device.select(console);
    Backend.prepareNd4j();
    List<List<String>> rows = new ArrayList<>();
    BiConsumer<String, Supplier<String>> row =
        (name, probe) -> {
          try {
            rows.add(List.of(name, probe.get()));
          } catch (LinkageError e) {
            console.failed(
                new InputException(
                    name + " does not load: " + Objects.requireNonNullElse(e.getCause(), e)));
          }
        };
    row.accept("Mezrab", Resources::version);
    row.accept(
        "Java",
        () ->
            Provenance.Versions.current().java()
                + " on "
                + Provenance.Versions.current().platform());
    row.accept(
        "ND4J backend",
        () ->
            Nd4j.getBackend().getClass().getSimpleName()
                + ", BLAS "
                + Nd4j.factory().blas().getBlasVendor());
    row.accept("Devices", () -> Backend.usesCuda() ? gpus() : "CPU");
    row.accept("CUDA", DoctorCommand::cuda);
    row.accept("Layers run on", () -> Backend.usesHelpers() ? "the CPU helper" : "ND4J operations");
    row.accept(
        "Vector width",
        () -> VectorApi.IS_PRESENT ? Float.SIZE * Gemm.LANES + " bits" : "no Vector API");
    row.accept(
        "Threads",
        () -> Parallel.threads() + " of " + Runtime.getRuntime().availableProcessors() + " cores");
    row.accept(
        "Memory limits",
        () ->
            (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of heap, "
                + (Pointer.maxBytes() >> 20)
                + " MB off the heap");
    row.accept("FFmpeg", () -> avutil.av_version_info().getString());
    out.print(TextTable.format(rows));
    out.flush();
    if (!Backend.usesHelpers() && VectorApi.IS_PRESENT) {
      compareWithCpu(out, console);
    } else if (Backend.usesCuda()) {
      console.warn(
          "the GPU is not compared with the CPU: that needs --add-modules=jdk.incubator.vector");
    }
  }

  private static String cuda() {
    return Backend.isCpuChosen()
        ? "not asked for"
        : Backend.whatCudaLacks().map(lack -> "not available: " + lack).orElse("available");
  }

  private static void compareWithCpu(PrintWriter out, Console console) {
    String device = Backend.usesCuda() ? "the GPU" : "ND4J operations";
    out.printf(
        "%n%d training steps on %s, as shares by which they differ from the CPU helper's:%n",
        DeviceComparison.STEPS, device);
    out.flush();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Network", "Loss", "Update", "Output", "Result"));
    List<String> faults = new ArrayList<>();
    try {
      for (String task : Tasks.NAMES) {
        DeviceComparison result = DeviceComparison.of(Bundle.shipped(task).network().layers());
        rows.add(
            List.of(
                task,
                share(result.loss()),
                share(result.update()),
                share(result.output()),
                result.agrees() ? "agrees" : "DIFFERS"));
        if (!result.agrees()) {
          faults.add("the " + task + " network differs from the CPU's");
        }
      }
      boolean dropout = DeviceComparison.dropoutWorks();
      rows.add(List.of("dropout", "", "", "", dropout ? "works" : "FAILS"));
      if (!dropout) {
        faults.add("dropout fails");
      }
    } catch (RuntimeException e) {
      faults.add(e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause().getMessage()));
    }
    out.print(TextTable.format(rows));
    if (!faults.isEmpty()) {
      String reasons = String.join("; ", faults).replaceAll("\\s+", " ");
      console.failed(
          new InputException(
              "training on " + device + " is wrong, so use --device cpu: " + reasons));
    }
  }

  private static String share(double value) {
    return String.format(Locale.ROOT, "%.0e", value);
  }

  private static String gpus() {
    org.nd4j.nativeblas.NativeOps ops =
        org.nd4j.nativeblas.NativeOpsHolder.getInstance().getDeviceNativeOps();
    return IntStream.range(0, ops.getAvailableDevices())
        .mapToObj(i -> ops.getDeviceName(i) + " (" + (ops.getDeviceTotalMemory(i) >> 20) + " MB)")
        .collect(Collectors.joining(", "));
  }
}
