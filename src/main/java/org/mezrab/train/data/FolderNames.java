package org.mezrab.train.data;

import java.util.List;
import java.util.Set;
import org.mezrab.io.Folding;

/** What the name of a folder or a file says by itself, in English or Persian. */
public final class FolderNames {
  /** A name that starts with one of these tells a format, as {@code audio_mono} does. */
  private static final Set<String> FORMATS =
      words(
          "audio audios wav wavs wave mp3 mp3s flac ogg m4a mid midi midis pitch f0 npy صوت صوتی");

  /** A name that has only these words says nothing of the music in it. */
  private static final Set<String> CONTAINERS =
      words(
          "data dataset datasets corpus file files recording recordings sound sounds song songs"
              + " track tracks clip clips music raw mix mixture full all scores samples label"
              + " labels annotation annotations داده فایل ها صدا موسیقی");

  private static final Set<String> INSTRUMENTS =
      words(
          "tar setar santur santoor ney kamancheh kamanche oud qanun piano violin guitar voice"
              + " vocal vocals instrumental تار سهتار سنتور نی کمانچه عود قانون پیانو ویولن");

  private FolderNames() {}

  /** Whether a name stands for a split, such as "train" or "02 Test set". */
  public static boolean isSplit(String name) {
    return !name.isBlank() && Split.Part.named(name).isPresent();
  }

  /** Whether a name tells only what kind of files there are, such as "audio" or "recordings". */
  public static boolean isMedia(String name) {
    List<String> words = Folding.words(name);
    return !words.isEmpty() && (FORMATS.contains(words.get(0)) || CONTAINERS.containsAll(words));
  }

  /** Whether a name is that of an instrument, and so not that of a performer. */
  static boolean isInstrument(String name) {
    return INSTRUMENTS.contains(String.join("", Folding.words(name)));
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
