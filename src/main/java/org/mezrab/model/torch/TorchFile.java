package org.mezrab.model.torch;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.mezrab.io.Archive;
import org.mezrab.io.Checks;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.Npy;
import org.mezrab.model.torch.TorchCalls.Storage;
import org.mezrab.model.torch.TorchCalls.View;
import org.mezrab.model.torch.Unpickler.Dict;
import org.mezrab.model.torch.Unpickler.Items;

/**
 * A PyTorch checkpoint in the legacy or the zip container: a dictionary of numbers and of
 * dictionaries of tensors.
 */
public final class TorchFile {
  /** The low 64 bits of the number that opens the legacy container. */
  private static final long LEGACY_MAGIC = 0xa86a20f9469cfc6cL;

  private final Path file;
  private final Map<String, ByteBuffer> storages = new HashMap<>();
  private final Dict root;

  private TorchFile(Path file) {
    this.file = file;
    byte[] bytes = Limits.read(file, Limits.ARCHIVE_BYTES);
    root =
        guarded(
            () ->
                bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K'
                    ? readZip(Archive.read(file))
                    : readLegacy(ByteBuffer.wrap(bytes)));
  }

  /** Reads a checkpoint. */
  public static TorchFile read(Path file) {
    return new TorchFile(file);
  }

  /** A number at the top level. */
  public double number(String key) {
    Object value = root.values.get(key);
    if (value instanceof View view && view.shape().stream().allMatch(size -> size == 1)) {
      return guarded(() -> values(view))[0];
    }
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw new InputException(file, "has no number named '" + key + "'");
  }

  /** The names in a dictionary at the top level. */
  public Set<String> names(String dictionary) {
    return root.values.get(dictionary) instanceof Dict dict
        ? Collections.unmodifiableSet(dict.values.keySet())
        : Set.of();
  }

  /** The shape of a tensor in a dictionary at the top level. */
  public List<Long> shape(String dictionary, String name) {
    return view(dictionary, name).shape();
  }

  /** The values of that tensor, in C order. */
  public float[] values(String dictionary, String name) {
    return guarded(() -> values(view(dictionary, name)));
  }

  private float[] values(View view) {
    ByteBuffer data = Unpickler.as(storages.get(view.storage().key()), ByteBuffer.class);
    int width = view.storage().type().width;
    double count = view.shape().stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    Checks.that(view.storage().type() != TorchCalls.Name.LONG, "a tensor does not hold floats");
    Checks.that(
        count * width <= data.limit() && view.shape().size() == view.strides().size(),
        "a tensor is larger than its storage");
    float[] values = new float[(int) count];
    for (int i = 0; i < values.length; i++) {
      long at = view.offset();
      long rest = i;
      for (int axis = view.shape().size() - 1; axis >= 0; axis--) {
        at += rest % view.shape().get(axis) * view.strides().get(axis);
        rest /= view.shape().get(axis);
      }
      Checks.that(at >= 0 && at < data.limit() / width, "a tensor reaches outside its storage");
      values[i] = Npy.nextFloat(data.position((int) at * width), width);
    }
    return values;
  }

  private View view(String dictionary, String name) {
    if (root.values.get(dictionary) instanceof Dict dict
        && dict.values.get(name) instanceof View view) {
      return view;
    }
    throw new InputException(file, "has no tensor '" + name + "' in '" + dictionary + "'");
  }

  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (BufferUnderflowException e) {
      throw new InputException(file, "not a usable PyTorch checkpoint: it ends too early");
    } catch (IllegalArgumentException e) {
      throw new InputException(file, "not a usable PyTorch checkpoint: " + e.getMessage());
    }
  }

  private Dict readZip(Archive archive) {
    String pickle =
        archive.names().stream()
            .filter(name -> name.endsWith("data.pkl"))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("it has no data.pkl"));
    String prefix = pickle.substring(0, pickle.length() - ".pkl".length()) + "/";
    archive.names().stream()
        .filter(name -> name.startsWith(prefix))
        .forEach(
            name ->
                storages.put(
                    name.substring(prefix.length()),
                    ByteBuffer.wrap(archive.bytes(file, name)).order(ByteOrder.LITTLE_ENDIAN)));
    return Unpickler.as(
        Unpickler.read(ByteBuffer.wrap(archive.bytes(file, pickle)), new HashMap<>()), Dict.class);
  }

  /**
   * Five pickles (a magic number, a version, the system, the object, the storages' keys), then the
   * storages.
   */
  private Dict readLegacy(ByteBuffer in) {
    Map<String, Storage> declared = new HashMap<>();
    Checks.that(
        in.hasRemaining()
            && in.get(0) == (byte) 0x80
            && Unpickler.read(in, declared) instanceof Long magic
            && magic == LEGACY_MAGIC,
        "it is in neither of PyTorch's containers");
    Unpickler.read(in, declared);
    Unpickler.read(in, declared);
    Dict object = Unpickler.as(Unpickler.read(in, declared), Dict.class);
    for (Object key : Unpickler.as(Unpickler.read(in, declared), Items.class).values) {
      Storage storage = Unpickler.as(declared.get(Unpickler.as(key, String.class)), Storage.class);
      long count = in.getLong();
      if (count < 0 || count > in.remaining() / storage.type().width) {
        throw new BufferUnderflowException();
      }
      int size = (int) count * storage.type().width;
      storages.put(storage.key(), in.slice(in.position(), size).order(ByteOrder.LITTLE_ENDIAN));
      in.position(in.position() + size);
    }
    return object;
  }
}
