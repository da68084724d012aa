package org.mezrab.notation.scores;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;

/**
 * One part's measure in a MusicXML file, which knows its place so that faults can name it.
 *
 * @param number as it is printed
 * @param content the element that holds its notes
 */
record Measure(Path file, String number, Xml content) {
  /** The number in a child of an element, if there is such a child. */
  OptionalDouble number(Xml parent, String name) {
    String text = parent.text(name);
    return text.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(number(name, text));
  }

  /** A text that must be a number. */
  double number(String name, String text) {
    return Numbers.parse(text)
        .orElseThrow(() -> fault(name + " should be a number, but is " + TextFiles.quote(text)));
  }

  InputException fault(String cause) {
    return new InputException(file, "measure " + TextFiles.quote(number) + ": " + cause);
  }
}
