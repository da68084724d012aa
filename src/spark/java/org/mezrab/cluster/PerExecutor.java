package org.mezrab.cluster;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.mezrab.io.Feedback;
import org.slf4j.LoggerFactory;

/** What lives once in each executor's JVM. */
final class PerExecutor {
  /** Feedback into the executor's log. */
  static final Feedback LOG =
      new Feedback() {
        @Override
        public void warn(String message) {
          LoggerFactory.getLogger(PerExecutor.class).warn(message);
        }

        @Override
        public void info(String message) {
          LoggerFactory.getLogger(PerExecutor.class).info(message);
        }
      };

  private static final Map<String, Object> SHARED = new HashMap<>();

  private PerExecutor() {}

  /**
   * The value under a key, made on first use. It also keeps the helpers to the cores that Spark
   * gave the task.
   */
  static synchronized <T> T once(String key, Class<T> type, Supplier<T> maker) {
    TaskContext task = TaskContext.get();
    if (task != null && System.getProperty("mezrab.threads") == null) {
      System.setProperty("mezrab.threads", Integer.toString(task.cpus()));
    }
    if (!SHARED.containsKey(key)) {
      SHARED.put(key, maker.get());
    }
    return type.cast(SHARED.get(key));
  }
}
