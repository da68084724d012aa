package org.mezrab.annotation;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.io.Row;
import org.mezrab.io.Table;

/** Lists of times: seconds in the first column of a text file, or a JAMS onset annotation. */
public final class OnsetFiles {
  /** The extensions of onset files, the preferred one first. */
  public static final List<String> EXTENSIONS =
      List.of("onsets", "txt", "jams", "csv", "tsv", "lab");

  private OnsetFiles() {}

  /** The times, sorted. An empty file means no onsets. */
  public static double[] read(Path file) {
    if (InputFiles.extension(file).equals("jams")) {
      return Jams.read(file, Set.of("onset")).stream()
          .mapToDouble(Jams.Observation::time)
          .sorted()
          .toArray();
    }
    List<Row> rows =
        Table.numeric(
                file, 1, List.of(List.of("time", "onset", "seconds", "start", "time_s", "onsets")))
            .rows();
    return rows.stream()
        .filter(row -> !row.cell(0).equals("\\"))
        .mapToDouble(OnsetFiles::time)
        .sorted()
        .toArray();
  }

  private static double time(Row row) {
    double time = row.number(0);
    if (time < 0 || time > Limits.AUDIO_SECONDS) {
      throw row.fault(row.cell(0) + " is not a time in seconds");
    }
    return time;
  }

  /** The times, one a line. */
  public static String format(List<Double> times) {
    return times.stream().map(time -> Numbers.fixed(time, 4) + "\n").collect(Collectors.joining());
  }
}
