package org.mezrab.nn.backend;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.LongPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.nativeblas.NativeOps;
import org.nd4j.nativeblas.OpaqueConstantDataBuffer;
import org.nd4j.nativeblas.OpaqueDataBuffer;

/**
 * Stands in for ND4J's CUDA library, as two GPUs. The CPU library does the arithmetic, in memory
 * that plays the device's; the host's copies lie elsewhere, and follow the CUDA library's rules.
 * Kernels, cuBLAS and the order of work on streams are not simulated.
 */
final class SimulatedGpus implements InvocationHandler {
  private static final int GPUS = 2;
  private static final long MEMORY = 8L << 30;

  /**
   * Operations whose result is their third buffer. For others it is the second, or the only one.
   */
  private static final Pattern THIRD_IS_RESULT =
      Pattern.compile("exec(Broadcast|Pairwise|Reduce3|Random3).*");

  /** Kernels, counting one for each matrix of a product that is not batched. */
  final AtomicLong launches = new AtomicLong();

  final AtomicLong batchedProducts = new AtomicLong();
  final AtomicLong downloadedBytes = new AtomicLong();
  final AtomicLong uploadedBytes = new AtomicLong();

  /** Device memory of arrays outside workspaces that has not been freed. */
  final AtomicLong heldBytes = new AtomicLong();

  /** Buffers that an operation on one GPU needed from another. */
  final AtomicLong migrations = new AtomicLong();

  /** An operation, by ND4J's name, that leaves its results unwritten; or empty. */
  volatile String broken = "";

  private final NativeOps cpu;
  private final AtomicInteger nextGpu = new AtomicInteger();
  private final ThreadLocal<Integer> gpu =
      ThreadLocal.withInitial(() -> nextGpu.getAndIncrement() % GPUS);
  private final Map<Long, View> views = new ConcurrentHashMap<>();
  private final Map<Long, Operands> contexts = new ConcurrentHashMap<>();

  /** {@code owner} tells whether the device memory goes when this does. */
  private record View(SimulatedBuffer buffer, long offset, boolean owner) {}

  private record Operand(SimulatedBuffer buffer, LongPointer shapeInfo) {}

  private record Operands(List<Operand> inputs, List<Operand> outputs) {}

  SimulatedGpus(NativeOps cpu) {
    this.cpu = cpu;
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] args) throws Throwable {
    try {
      String name = method.getName();
      if (name.startsWith("exec")) {
        return execute(method, args);
      }
      if (name.startsWith("db") || name.endsWith("eDataBuffer")) {
        return bufferCall(method, args);
      }
      return name.contains("GraphContext") ? contextCall(method, args) : deviceCall(method, args);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private Object deviceCall(Method method, Object[] args) throws ReflectiveOperationException {
    switch (method.getName()) {
      case "getAvailableDevices" -> {
        return GPUS;
      }
      case "getDevice" -> {
        return gpu.get();
      }
      case "getDeviceName" -> {
        return "Simulated GPU";
      }
      case "getDeviceMajor" -> {
        return 8;
      }
      case "getDeviceTotalMemory", "getDeviceFreeMemory" -> {
        return MEMORY;
      }
      case "mallocHost", "mallocDevice" -> {
        return SimulatedBuffer.poisoned(Pointer.malloc((Long) args[0]), (Long) args[0]);
      }
      case "setDevice" -> gpu.set((Integer) args[0]);
      case "freeHost", "freeDevice" -> Pointer.free((Pointer) args[0]);
      case "memsetAsync", "memsetSync" ->
          Pointer.memset(start(args[0]), (Integer) args[1], (Long) args[2]);
      case "memcpyAsync", "memcpySync" ->
          copy(start(args[0]), start(args[1]), (Long) args[2], (Integer) args[3]);
      case "streamSynchronize", "setOmpNumThreads", "setOmpMinThreads", "initializeFunctions" -> {}
      case "lcScalarPointer",
          "lcReductionPointer",
          "lcAllocationPointer",
          "lcExecutionStream",
          "lcCopyStream",
          "lcBlasHandle",
          "lcSolverHandle" -> {
        return SimulatedBuffer.at(1);
      }
      case "constantBufferDouble", "constantBufferLong" -> {
        return constant(DataType.fromInt((Integer) args[0]), (Pointer) args[1], (Integer) args[2]);
      }
      case "calculateOutputShapes2" -> {
        // Host addresses, which may be null, are followed by the device's; the CPU library needs
        // one.
        PointerPointer<?> buffers = (PointerPointer<?>) args[2];
        int inputs = (Integer) args[4];
        IntStream.range(0, inputs).forEach(i -> buffers.put(i, buffers.get(inputs + i)));
        return method.invoke(cpu, args);
      }
      case "getConstantDataBufferPrimary", "getConstantDataBufferSpecial" -> {
        return start(args[0]);
      }
      case "getConstantShapeBufferSpecial", "getSpecialShapeInfo", "getSpecialOffsets" -> {
        String onHost = method.getName().replace("Special", "Primary");
        return NativeOps.class.getMethod(onHost, method.getParameterTypes()).invoke(cpu, args);
      }
      default -> {
        return method.invoke(cpu, args);
      }
    }
    return method.getReturnType() == int.class ? 1 : null;
  }

  /** The few arguments of an operation, which the CUDA library keeps for good. */
  private static OpaqueConstantDataBuffer constant(DataType type, Pointer values, int count) {
    Pointer memory = Pointer.malloc((long) count * type.width());
    for (int i = 0; i < count; i++) {
      double value =
          values instanceof DoublePointer doubles ? doubles.get(i) : ((LongPointer) values).get(i);
      switch (type) {
        case FLOAT -> new FloatPointer(memory).put(i, (float) value);
        case DOUBLE -> new DoublePointer(memory).put(i, value);
        case INT -> new IntPointer(memory).put(i, (int) value);
        default -> throw new UnsupportedOperationException(type + " constants are not simulated");
      }
    }
    return new OpaqueConstantDataBuffer(memory);
  }

  private static Pointer start(Object pointer) {
    return SimulatedBuffer.at(((Pointer) pointer).address());
  }

  private void copy(Pointer target, Pointer source, long bytes, int direction) {
    int toDevice = 1;
    int toHost = 2;
    uploadedBytes.addAndGet(direction == toDevice ? bytes : 0);
    downloadedBytes.addAndGet(direction == toHost ? bytes : 0);
    Pointer.memcpy(target, source, bytes);
  }

  private static long address(Object pointer) {
    return pointer == null ? 0 : ((Pointer) pointer).address();
  }

  private View view(Object handle) {
    return views.get(address(handle));
  }

  private OpaqueDataBuffer allocate(long length, int type) {
    OpaqueDataBuffer handle = cpu.allocateDataBuffer(length, type, false);
    long bytes = length * DataType.fromInt(type).width();
    Pointer device = cpu.dbPrimaryBuffer(handle);
    if (bytes > 0) {
      SimulatedBuffer.poisoned(device, bytes);
    }
    SimulatedBuffer buffer = new SimulatedBuffer(bytes, address(device), 0, gpu.get());
    buffer.wroteDevice();
    heldBytes.addAndGet(bytes);
    views.put(handle.address(), new View(buffer, 0, true));
    return handle;
  }

  private OpaqueDataBuffer wrap(long length, int type, Pointer host, Pointer device) {
    OpaqueDataBuffer handle = cpu.dbCreateExternalDataBuffer(length, type, device, null);
    long bytes = length * DataType.fromInt(type).width();
    views.put(
        handle.address(),
        new View(new SimulatedBuffer(bytes, address(device), address(host), gpu.get()), 0, false));
    return handle;
  }

  private Object bufferCall(Method method, Object[] args) throws ReflectiveOperationException {
    if (args[0] instanceof Long length) {
      return args.length == 3
          ? allocate(length, (Integer) args[1])
          : wrap(length, (Integer) args[1], (Pointer) args[2], (Pointer) args[3]);
    }
    View view = view(args[0]);
    SimulatedBuffer buffer = view.buffer;
    switch (method.getName()) {
      case "dbCreateView" -> {
        Object handle = method.invoke(cpu, args);
        views.put(address(handle), new View(buffer, (Long) args[2], false));
        return handle;
      }
      case "dbPrimaryBuffer" -> {
        return buffer.host == 0 ? null : SimulatedBuffer.at(buffer.host + view.offset);
      }
      case "dbSpecialBuffer" -> {
        return SimulatedBuffer.at(buffer.device + view.offset);
      }
      case "dbDeviceId" -> {
        return buffer.gpu;
      }
      case "dbLocality" -> {
        return buffer.hostIsCurrent() ? (buffer.deviceIsCurrent() ? 0 : -1) : 1;
      }
      case "dbAllocatePrimaryBuffer" -> buffer.allocateHost();
      case "dbSetPrimaryBuffer" -> buffer.host = address(args[1]);
      case "dbSyncToPrimary" -> downloadedBytes.addAndGet(buffer.download());
      case "dbSyncToSpecial" -> uploadedBytes.addAndGet(buffer.upload());
      case "dbTickHostRead" -> buffer.readHost();
      case "dbTickHostWrite" -> buffer.wroteHost();
      case "dbTickDeviceRead" -> buffer.readDevice();
      case "dbTickDeviceWrite" -> buffer.wroteDevice();
      case "dbClose" -> {
        views.put(address(args[0]), new View(buffer, view.offset, false));
        heldBytes.addAndGet(view.owner ? -buffer.bytes : 0);
        buffer.close();
        return method.invoke(cpu, args);
      }
      // Left to the collector, memory is counted as held, so that tests can tell what was closed.
      case "deleteDataBuffer" -> {
        views.remove(address(args[0]));
        return method.invoke(cpu, args);
      }
      default -> throw new UnsupportedOperationException(method.getName() + " is not simulated");
    }
    return null;
  }

  private Object contextCall(Method method, Object[] args) throws ReflectiveOperationException {
    if (method.getName().equals("deleteGraphContext")) {
      contexts.remove(address(args[0]));
    } else if (method.getName().endsWith("putBuffer") && args[2] != null) {
      Operands operands =
          contexts.computeIfAbsent(
              address(args[0]), key -> new Operands(new ArrayList<>(), new ArrayList<>()));
      (method.getName().contains("Input") ? operands.inputs : operands.outputs)
          .add(new Operand(view(args[2]).buffer, new LongPointer((Pointer) args[3])));
    }
    return method.invoke(cpu, args);
  }

  /**
   * Inputs are uploaded if the host's copy is newer. Results are not, even if only partly written.
   */
  private Object execute(Method method, Object[] args) throws ReflectiveOperationException {
    List<SimulatedBuffer> inputs = new ArrayList<>();
    List<SimulatedBuffer> outputs = new ArrayList<>();
    if (method.getName().equals("execCustomOp2")) {
      if (!broken.isEmpty() && args[1].equals(hash(broken))) {
        return 0;
      }
      Operands operands = contexts.get(address(args[2]));
      operands.inputs.forEach(operand -> inputs.add(operand.buffer));
      operands.outputs.forEach(operand -> outputs.add(operand.buffer));
      launches.addAndGet(launches((Long) args[1], operands));
    } else {
      Arrays.stream(args)
          .filter(OpaqueDataBuffer.class::isInstance)
          .forEach(handle -> inputs.add(view(handle).buffer));
      outputs.add(
          inputs.remove(
              THIRD_IS_RESULT.matcher(method.getName()).matches()
                  ? 2
                  : Math.min(1, inputs.size() - 1)));
      launches.incrementAndGet();
    }
    inputs.forEach(buffer -> uploadedBytes.addAndGet(buffer.upload()));
    outputs.forEach(SimulatedBuffer::wroteDevice);
    migrations.addAndGet(
        Stream.concat(inputs.stream(), outputs.stream())
            .filter(buffer -> buffer.gpu != gpu.get())
            .count());
    return method.invoke(cpu, args);
  }

  /** A shape's description holds the rank, sizes and strides, and ends with a step and an order. */
  private long launches(long operation, Operands operands) {
    if (operation == hash("batched_gemm")) {
      batchedProducts.incrementAndGet();
      for (Operand matrix :
          Stream.concat(operands.inputs.stream().skip(2), operands.outputs.stream()).toList()) {
        if (matrix.shapeInfo.get(6) != 1 || matrix.shapeInfo.get(7) != 'f') {
          throw new IllegalArgumentException("the CUDA library would copy or swap this matrix");
        }
      }
    }
    long count = 1;
    if (operation == hash("matmul")) {
      LongPointer shape = operands.outputs.get(0).shapeInfo;
      for (int axis = 0; axis < shape.get(0) - 2; axis++) {
        count *= shape.get(1 + axis);
      }
    }
    return count;
  }

  private static long hash(String operation) {
    return Nd4j.getExecutioner().getCustomOperations().get(operation).getHash();
  }
}
