package org.mezrab.notation.scores;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.mezrab.io.Archive;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.TextFiles;
import org.xml.sax.InputSource;

/** Opens a MusicXML file, plain or compressed. */
final class MusicXmlFile {
  private static final Pattern ROOT = Pattern.compile("<(?:!DOCTYPE )?score-(?:part|time)wise");
  private static final String CONTAINER = "META-INF/container.xml";

  /** A parsed document takes about this many times the size of its text. */
  private static final long GROWTH = 16;

  private MusicXmlFile() {}

  /** Whether a text opens as MusicXML does. */
  static boolean matches(String text) {
    return ROOT.matcher(text).region(0, Math.min(text.length(), ForeignScore.OPENING)).find();
  }

  /**
   * False only for a text that is plainly no score. A file that cannot be read must be reported.
   */
  static boolean mayBeScore(Path file) {
    try {
      String text = TextFiles.read(file);
      return matches(text) || ForeignScore.byContent(text).isPresent();
    } catch (InputException unreadable) {
      return true;
    }
  }

  /** The root of the score. The content tells whether it is compressed, and not the name. */
  static Xml open(Path file) {
    byte[] bytes = Limits.read(file, Limits.TEXT_BYTES);
    boolean compressed = bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K';
    Xml root = compressed ? unpack(file) : parse(file, TextFiles.read(file));
    if (!matches("<" + root.name())) {
      throw new InputException(
          file, "is not a MusicXML score: its root element is " + TextFiles.quote(root.name()));
    }
    return root;
  }

  private static Xml parse(Path file, String text) {
    if (!matches(text)) {
      ForeignScore.byContent(text).ifPresent(format -> format.refuse(file));
    }
    Limits.requireHeap(file, GROWTH * text.length());
    return Xml.parse(file, new InputSource(new StringReader(text.stripLeading())));
  }

  private static Xml unpack(Path file) {
    Archive archive = Archive.read(file);
    if (archive.names().contains(CONTAINER)) {
      return entry(file, archive, CONTAINER).all("rootfiles", "rootfile").stream()
          .findFirst()
          .map(root -> entry(file, archive, root.attribute("full-path")))
          .orElseThrow(() -> new InputException(file, "damaged: its container names no score"));
    }
    return archive.names().stream()
        .filter(name -> name.matches("[^/]+\\.(music)?xml"))
        .findFirst()
        .map(name -> entry(file, archive, name))
        .orElseThrow(() -> new InputException(file, "is a zip file that holds no MusicXML score"));
  }

  private static Xml entry(Path file, Archive archive, String name) {
    byte[] bytes = archive.bytes(file, name);
    if (bytes.length > Limits.TEXT_BYTES) {
      throw new InputException(
          file, "unpacks to more than the limit of " + (Limits.TEXT_BYTES >> 20) + " MB");
    }
    String opening =
        new String(bytes, 0, Math.min(bytes.length, ForeignScore.OPENING), StandardCharsets.UTF_8);
    if (!matches(opening)) {
      ForeignScore.byContent(opening).ifPresent(format -> format.refuse(file));
    }
    Limits.requireHeap(file, GROWTH * bytes.length);
    return Xml.parse(file, new InputSource(new ByteArrayInputStream(bytes)));
  }
}
