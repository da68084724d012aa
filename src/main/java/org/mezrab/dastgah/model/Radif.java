package org.mezrab.dastgah.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.io.Archive;
import org.mezrab.io.Checks;
import org.mezrab.io.FloatList;
import org.mezrab.io.Json;
import org.mezrab.io.Limits;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.model.Model;

/** The reference melodies that a bundle carries. */
public record Radif(List<Reference> references) {
  /** No melodies. */
  public static final Radif EMPTY = new Radif(List.of());

  private static final String INDEX = "gushehs.json";
  private static final String NOTES = "gushehs.npy";

  /** A melody's names, and how many rows of the notes are its own. */
  record Entry(String name, String persian, String mode, int notes) {
    Entry {
      Checks.that(
          name != null && persian != null && mode != null && notes >= Reference.FEWEST_NOTES,
          "a gusheh is incomplete");
    }
  }

  record Index(List<Entry> gushehs) {
    Index {
      Checks.that(
          gushehs != null && gushehs.stream().allMatch(Objects::nonNull), "a gusheh is missing");
    }
  }

  /** Those of a model. */
  public static Radif of(Model<?> model) {
    if (!model.data().names().contains(INDEX)) {
      return EMPTY;
    }
    Path file = model.file();
    Index index =
        Json.bind(
            file,
            Json.parse(file, model.data().text(file, INDEX)),
            Index.class,
            "damaged gushehs: ");
    Matrix notes = Npy.parse(file, model.data().bytes(file, NOTES));
    model.require(
        notes.columns() == 2
            && notes.rows() == index.gushehs.stream().mapToLong(Entry::notes).sum());
    model.require(
        IntStream.range(0, notes.values().length)
            .allMatch(i -> notes.values()[i] > 0 && notes.values()[i] < Limits.AUDIO_SECONDS));
    List<Reference> references = new ArrayList<>();
    int row = 0;
    for (Entry entry : index.gushehs) {
      model.require(model.labels().contains(entry.mode));
      references.add(
          new Reference(entry.name, entry.persian, entry.mode, notes.slice(row, entry.notes)));
      row += entry.notes;
    }
    return new Radif(List.copyOf(references));
  }

  /** A model with these melodies in place of its own, as far as it has their modes. */
  public <S extends Record> Model<S> into(Model<S> model) {
    List<Reference> kept =
        references.stream().filter(each -> model.labels().contains(each.mode())).toList();
    Archive data = model.data().without(INDEX, NOTES);
    if (!kept.isEmpty()) {
      FloatList notes = new FloatList();
      kept.forEach(each -> notes.add(each.notes().values(), 2 * each.size()));
      data.put(
          INDEX,
          Json.pretty(
              new Index(
                  kept.stream()
                      .map(each -> new Entry(each.name(), each.persian(), each.mode(), each.size()))
                      .toList())));
      data.put(NOTES, Npy.format(notes.toMatrix(2)));
    }
    return model.withData(data);
  }

  /** With more melodies. One that is already here takes its new name. */
  public Radif with(List<Reference> more) {
    return new Radif(Stream.concat(without(more).references.stream(), more.stream()).toList());
  }

  /** Without some melodies. */
  public Radif without(List<Reference> others) {
    return new Radif(
        references.stream().filter(each -> others.stream().noneMatch(each::hasNotesOf)).toList());
  }
}
