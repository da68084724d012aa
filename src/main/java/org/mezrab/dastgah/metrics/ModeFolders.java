package org.mezrab.dastgah.metrics;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mezrab.dastgah.model.GushehName;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.train.data.FolderLayout;

/** Tells which folders of a data set name modes or gushehs. */
final class ModeFolders implements FolderLayout.KnownClasses {
  @Override
  public boolean isClass(String folder) {
    return ModeNames.find(folder).isPresent();
  }

  /** An avaz is finer than its dastgah, and a dastgah than its family. */
  @Override
  public Optional<String> finest(List<String> folders) {
    return folders.stream()
        .filter(inner -> folders.stream().allMatch(outer -> holds(outer, mode(inner))))
        .min(Comparator.comparing(ModeFolders::isFamily));
  }

  private static boolean holds(String folder, Mode inner) {
    Mode outer = mode(folder);
    return outer == inner
        || outer == inner.dastgah()
        || (isFamily(folder) && outer.family().equals(inner.family()));
  }

  private static boolean isFamily(String folder) {
    Mode mode = mode(folder);
    return !mode.family().equals(mode.dastgah().label())
        && ModeNames.key(folder).equals(ModeNames.key(mode.family()));
  }

  private static Mode mode(String folder) {
    return ModeNames.find(folder).orElseThrow();
  }

  /** A name is a gusheh's if all its words are the radif's, so that both scripts can give it. */
  @Override
  public boolean isPart(String folder) {
    GushehName name = GushehName.of(folder);
    return folder.chars().anyMatch(Character::isLetter)
        && !name.persian().isEmpty()
        && !name.persian().equals(name.latin());
  }
}
