package org.mezrab.model.torch;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Checks;
import org.mezrab.io.Limits;

/**
 * Reads Python's pickle format, protocols 2 to 5, as data. Names in the file are only compared with
 * a fixed list; nothing is looked up or run. Values are null, Boolean, Long, Double, String, byte
 * arrays, {@link Items}, {@link Dict} and the records of {@link TorchCalls}.
 */
final class Unpickler {
  /** Bounds the memory that a small file can ask for. */
  private static final int MOST_OPERATIONS = 1_000_000;

  private static final Object NONE = new Object();

  private final ByteBuffer in;
  private final Map<String, TorchCalls.Storage> storages;
  private final List<Object> stack = new ArrayList<>();
  private final Deque<Integer> marks = new ArrayDeque<>();
  private final Map<Integer, Object> memo = new HashMap<>();

  /** A list or a tuple. Containers may hold themselves, so they are never compared or printed. */
  static final class Items {
    final List<Object> values = new ArrayList<>();

    <T> T get(int index, Class<T> type) {
      Checks.that(index < values.size(), "a tuple is too short");
      return as(values.get(index), type);
    }
  }

  /** A dictionary, of which only the entries with text keys are kept. */
  static final class Dict {
    final Map<String, Object> values = new LinkedHashMap<>();
  }

  private Unpickler(ByteBuffer in, Map<String, TorchCalls.Storage> storages) {
    this.storages = storages;
    this.in = in.order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Reads one pickle from the buffer's position, listing the storages that it names. A malformed
   * one gives IllegalArgumentException.
   */
  static Object read(ByteBuffer in, Map<String, TorchCalls.Storage> storages) {
    Unpickler machine = new Unpickler(in, storages);
    for (int count = 0; count < MOST_OPERATIONS; count++) {
      int code = in.get() & 0xFF;
      if (code == '.') {
        return machine.pop();
      }
      machine.step(code);
    }
    throw new IllegalArgumentException("it has too many parts");
  }

  static <T> T as(@Nullable Object value, Class<T> type) {
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException("a value is missing or of the wrong kind");
    }
    return type.cast(value);
  }

  private void step(int code) {
    switch (code) {
      case 0x80 -> in.get();
      case 0x95 -> in.getLong();
      case '(' -> {
        marks.push(stack.size());
        Checks.that(
            marks.size() <= Limits.NESTING,
            "it is nested deeper than the limit of " + Limits.NESTING);
      }
      case 'q' -> memo.put(in.get() & 0xFF, top());
      case 'r' -> memo.put(in.getInt(), top());
      case 0x94 -> memo.put(memo.size(), top());
      case 'a' -> append(take(stack.size() - 1));
      case 'e' -> append(take(mark()));
      case 's' -> assign(take(stack.size() - 2));
      case 'u' -> assign(take(mark()));
      case 'b' -> {
        Object state = pop();
        stack.add(TorchCalls.build(pop(), state));
      }
      default -> stack.add(value(code));
    }
  }

  private Object value(int code) {
    return switch (code) {
      case 'N' -> NONE;
      case 0x88, 0x89 -> code == 0x88;
      case 'K' -> (long) (in.get() & 0xFF);
      case 'M' -> (long) in.getChar();
      case 'J' -> (long) in.getInt();
      case 0x8A -> integer(bytes(in.get() & 0xFF));
      case 'G' -> Double.longBitsToDouble(Long.reverseBytes(in.getLong()));
      case 'X' -> new String(bytes(in.getInt()), StandardCharsets.UTF_8);
      case 0x8C -> new String(bytes(in.get() & 0xFF), StandardCharsets.UTF_8);
      case 'T' -> new String(bytes(in.getInt()), StandardCharsets.ISO_8859_1);
      case 'U' -> new String(bytes(in.get() & 0xFF), StandardCharsets.ISO_8859_1);
      case 'B' -> bytes(in.getInt());
      case 'C' -> bytes(in.get() & 0xFF);
      case ')', ']' -> new Items();
      case '}' -> new Dict();
      case 't' -> take(mark());
      case 0x85, 0x86, 0x87 -> take(stack.size() - (code - 0x84));
      case 'h' -> as(memo.get(in.get() & 0xFF), Object.class);
      case 'j' -> as(memo.get(in.getInt()), Object.class);
      case 'c' -> TorchCalls.name(line(), line());
      case 0x93 -> {
        Items parts = take(stack.size() - 2);
        yield TorchCalls.name(parts.get(0, String.class), parts.get(1, String.class));
      }
      case 'R' -> {
        Items call = take(stack.size() - 2);
        yield TorchCalls.call(call.get(0, TorchCalls.Name.class), call.get(1, Items.class));
      }
      case 'Q' -> {
        TorchCalls.Storage storage = TorchCalls.storage(as(pop(), Items.class));
        storages.put(storage.key(), storage);
        yield storage;
      }
      default ->
          throw new IllegalArgumentException(
              "it uses pickle operation " + code + ", which weights do not need");
    };
  }

  private void append(Items items) {
    as(top(), Items.class).values.addAll(items.values);
  }

  private void assign(Items pairs) {
    for (int i = 0; i < pairs.values.size(); i += 2) {
      if (pairs.values.get(i) instanceof String key) {
        as(top(), Dict.class).values.put(key, pairs.get(i + 1, Object.class));
      }
    }
  }

  private int mark() {
    return as(marks.poll(), Integer.class);
  }

  private Items take(int from) {
    Checks.that(from >= 0 && from <= stack.size(), "its stack runs empty");
    Items items = new Items();
    items.values.addAll(stack.subList(from, stack.size()));
    stack.subList(from, stack.size()).clear();
    return items;
  }

  private Object top() {
    Checks.that(!stack.isEmpty(), "its stack runs empty");
    return stack.get(stack.size() - 1);
  }

  private Object pop() {
    return take(stack.size() - 1).values.get(0);
  }

  private byte[] bytes(int count) {
    if (count < 0 || count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[count];
    in.get(bytes);
    return bytes;
  }

  private String line() {
    StringBuilder line = new StringBuilder();
    for (byte b = in.get(); b != '\n' && line.length() < 200; b = in.get()) {
      line.append((char) (b & 0xFF));
    }
    return line.toString();
  }

  /** The low 64 bits of a signed little-endian number. */
  private static long integer(byte[] bytes) {
    long value = bytes.length > 0 && bytes[bytes.length - 1] < 0 ? -1 : 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      value = (value << 8) | (bytes[i] & 0xFF);
    }
    return value;
  }
}
