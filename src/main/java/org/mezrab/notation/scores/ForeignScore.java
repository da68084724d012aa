package org.mezrab.notation.scores;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;

/** The formats of scores that are not read, which are known so that an error can name them. */
enum ForeignScore {
  MUSESCORE("a MuseScore score", "mscz mscx", "<museScore\\b"),
  SIBELIUS("a Sibelius score", "sib", ""),
  FINALE("a Finale score", "mus musx etf", "<finale\\b"),
  DORICO("a Dorico project", "dorico", ""),
  CAPELLA("a capella score", "cap capx", "xmlns=\"http://www.capella.de"),
  GUITAR_PRO("a Guitar Pro score", "gp gp3 gp4 gp5 gpx", "<GPIF>"),
  ENCORE("an Encore score", "enc", ""),
  NOTEWORTHY("a NoteWorthy Composer score", "nwc nwctxt", "^!NoteWorthyComposer"),
  MUS2("a Mus2 score", "mu2 mus2", "^Pay\\tPayda\\tLegato"),
  ABC("a score in ABC notation", "abc", "^%abc|^X: *\\d++ *\\n(?:.*+\\n){0,30}?K:"),
  LILYPOND("a LilyPond score", "ly ily", "^ *+\\\\(?:version|relative|score)\\b"),
  HUMDRUM("a Humdrum **kern score", "krn kern", "^\\*\\*kern\\b"),
  MEI("an MEI score", "mei", "<mei[\\s>]"),
  PDF("a PDF document", "pdf", "^%PDF-"),
  PICTURE("a picture", "png jpg jpeg tif tiff svg", "");

  /** A text is told by this many of its first characters. */
  static final int OPENING = 4096;

  private final String description;
  private final String extensions;
  private final Optional<Pattern> content;

  ForeignScore(String description, String extensions, String content) {
    this.description = description;
    this.extensions = extensions;
    this.content =
        content.isEmpty()
            ? Optional.empty()
            : Optional.of(Pattern.compile(content, Pattern.MULTILINE));
  }

  static Optional<ForeignScore> byExtension(Path file) {
    String extension = InputFiles.extension(file);
    return Arrays.stream(values())
        .filter(format -> List.of(format.extensions.split(" ")).contains(extension))
        .findFirst();
  }

  static Optional<ForeignScore> byContent(String text) {
    String opening = text.substring(0, Math.min(text.length(), OPENING));
    return Arrays.stream(values())
        .filter(format -> format.content.filter(mark -> mark.matcher(opening).find()).isPresent())
        .findFirst();
  }

  /** Throws the fault of a file in this format. */
  @SuppressWarnings("DoNotCallSuggester") // throwing is its job
  void refuse(Path file) {
    throw new InputException(
        file, "is " + description + ", which cannot be read; save the score as MusicXML or MIDI");
  }
}
