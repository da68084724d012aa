package org.mezrab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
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
import org.mezrab.model.Provenance;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.simd.Gemm;
import org.nd4j.linalg.factory.Nd4j;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "doctor",
    description = "Show the backend, devices, vector width, threads and memory limits.")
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
    row.accept(
        "CUDA",
        () -> Backend.whatCudaLacks().map(lack -> "not available: " + lack).orElse("available"));
    row.accept("Layers run on", () -> Backend.usesHelpers() ? "the CPU helper" : "ND4J operations");
    row.accept(
        "Vector width",
        () -> Backend.hasVectorApi() ? Float.SIZE * Gemm.LANES + " bits" : "no Vector API");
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
  }

  private static String gpus() {
    org.nd4j.nativeblas.NativeOps ops =
        org.nd4j.nativeblas.NativeOpsHolder.getInstance().getDeviceNativeOps();
    return IntStream.range(0, ops.getAvailableDevices())
        .mapToObj(i -> ops.getDeviceName(i) + " (" + (ops.getDeviceTotalMemory(i) >> 20) + " MB)")
        .collect(Collectors.joining(", "));
  }
}
