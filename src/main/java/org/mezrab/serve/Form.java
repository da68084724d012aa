package org.mezrab.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.fileupload.FileUploadBase;
import org.apache.commons.fileupload.MultipartStream;
import org.apache.commons.fileupload.ParameterParser;

/** The files of a {@code multipart/form-data} body, one after another. */
final class Form {
  private static final int MOST_FILES = 500;

  /** RFC 2046 allows a boundary no more characters than this. */
  private static final int LONGEST_BOUNDARY = 70;

  private final MultipartStream parts;

  /** Takes one file of a form. */
  @FunctionalInterface
  interface Receiver {
    /** Where the content of the file with this name goes. Flushing it makes an empty file. */
    OutputStream open(String name);
  }

  Form(String contentType, InputStream body) {
    String boundary = parameter(contentType, "boundary");
    if (boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
      throw Refusal.badRequest("the form's Content-Type names no usable boundary");
    }
    parts =
        new MultipartStream(
            body, boundary.getBytes(StandardCharsets.ISO_8859_1), ServerLimits.CHUNK, null);
    parts.setHeaderEncoding("UTF-8");
  }

  /** Reads the whole body. */
  void read(Receiver receiver) throws IOException {
    int files = 0;
    try {
      for (boolean more = parts.skipPreamble(); more; more = parts.readBoundary()) {
        String name = fileName(parts.readHeaders());
        if (name.isEmpty()) {
          throw Refusal.badRequest("every part of the form should be a file with a name");
        }
        if (++files > MOST_FILES) {
          throw Refusal.badRequest("a form may hold " + MOST_FILES + " files at most");
        }
        OutputStream file = receiver.open(name);
        parts.readBodyData(file);
        file.flush();
      }
    } catch (MultipartStream.MalformedStreamException | FileUploadBase.FileUploadIOException e) {
      throw Refusal.badRequest("the form is malformed");
    }
    if (files == 0) {
      throw Refusal.badRequest("the form holds no file");
    }
  }

  private static String fileName(String headers) {
    return headers
        .lines()
        .filter(line -> line.toLowerCase(Locale.ROOT).startsWith("content-disposition:"))
        .map(line -> parameter(line, "filename"))
        .findFirst()
        .orElse("");
  }

  private static String parameter(String header, String name) {
    ParameterParser parser = new ParameterParser();
    parser.setLowerCaseNames(true);
    return Objects.requireNonNullElse(parser.parse(header, ';').get(name), "");
  }
}
