package org.mezrab.train.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mezrab.io.Folding;

/** The columns of a manifest that have a meaning, each with its other names in order of rank. */
public enum Column {
  PATH(
      "file audio filename recording audio_path audio_file file_path"
          + " مسیر فایل نام_فایل مسیر_فایل پرونده"),
  LABELS("label_file annotation lab label_path labels_path annotation_path فایل_برچسب"),
  USE_ANNOTATION(""),
  PITCH_STEP(""),
  TEXTURE(""),
  SPLIT("subset partition set بخش مجموعه تقسیم"),
  PERFORMER("artist player singer musician نوازنده خواننده اجراکننده هنرمند نام_نوازنده"),
  SONG("piece قطعه آهنگ"),
  ALBUM("آلبوم"),
  MODE("makam maqam mugham raga مقام مایه"),
  AVAZ("آواز نام_آواز"),
  DASTGAH("دستگاه نام_دستگاه"),
  CLASS("کلاس رده"),
  LABEL("برچسب"),
  FAMILY("خانواده"),
  GUSHEH("gushe گوشه نام_گوشه"),
  GUSHEH_FA(""),
  SHAHED_HZ("فرکانس_شاهد شاهد_هرتز"),
  TONIC_HZ("فرکانس_تونیک تونیک_هرتز"),
  WEIGHT("وزن_نمونه");

  private final String others;

  Column(String others) {
    this.others = others;
  }

  /** The name that the docs use, and by which an {@link Example} gives its value. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether its cells are names, which may be spelt in several ways, and not paths or numbers. */
  boolean holdsNames() {
    return !List.of(PATH, LABELS, PITCH_STEP, SHAHED_HZ, TONIC_HZ, WEIGHT).contains(this);
  }

  /** All its names, the documented one first. */
  List<String> names() {
    return Stream.concat(Stream.of(key()), Stream.of(others.split(" ", -1)))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** The column that a header stands for, in any spelling. */
  static Optional<Column> named(String header) {
    String key = Folding.key(header);
    return Arrays.stream(values())
        .filter(column -> column.names().stream().map(Folding::key).anyMatch(key::equals))
        .findFirst();
  }
}
