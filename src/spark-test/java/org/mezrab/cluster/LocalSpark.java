package org.mezrab.cluster;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.mezrab.Cli;

/**
 * Spark in local mode, which tries a task three times, and knows the schemes of {@link MockStore}.
 */
record LocalSpark(JavaSparkContext context) {
  static LocalSpark start() {
    return new LocalSpark(
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2,3]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.hadoop.fs.blocks.impl", MockStore.Hdfs.class.getName())
                .set("spark.hadoop.fs.bucket.impl", MockStore.Bucket.class.getName())));
  }

  Cli.Result job(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    int code =
        ClusterMain.run(words, () -> context, new PrintWriter(out), new PrintWriter(err, true));
    return new Cli.Result(code, out.toString(), err.toString());
  }
}
