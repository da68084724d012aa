package org.mezrab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.train.data.Examples;

/** Seeded properties of the formats that the project reads and writes itself. */
class RoundTripTest {
  @Property(seed = "1", tries = 500)
  void everyChordSurvivesItsLabel(
      @ForAll @IntRange(max = 23) int root,
      @ForAll @IntRange(max = (1 << 22) - 1) int notes,
      @ForAll @IntRange(max = 11) int bass) {
    Chord chord = new Chord(root, notes | 1, bass);
    assertThat(Harte.parse(chord.toString())).contains(chord);
    assertThat(chord.transpose(5).transpose(7)).isEqualTo(chord);
  }

  @Property(seed = "2", tries = 3000)
  void whateverParsesAsChordParsesAlikeOnceWritten(
      @ForAll
          @Chars({
            'C', 'B', 'b', '#', 'p', ':', '(', ')', '*', ',', '/', 'm', 'M', '1', '3', '5', '7',
            '9', '+', '-', 'ø'
          })
          @StringLength(max = 7)
          String rest) {
    Harte.parse("A" + rest)
        .ifPresent(
            chord -> assertThat(Harte.chord(chord.toString()).tones()).isEqualTo(chord.tones()));
  }

  @Property(seed = "3", tries = 100)
  void arraysSurviveNpy(
      @ForAll @IntRange(max = 40) int rows, @ForAll @IntRange(min = 1, max = 900) int columns) {
    Matrix matrix = new Matrix(rows, columns);
    IntStream.range(0, rows * columns).forEach(i -> matrix.values()[i] = (float) Math.tan(i));
    Matrix read = Npy.parse(Path.of("a.npy"), Npy.format(matrix));
    assertThat(read.rows()).isEqualTo(rows);
    assertThat(read.values()).isEqualTo(matrix.values());
  }

  @Example
  void halfPrecisionBigEndianFortranArraysAreRead() {
    String header = "{'descr': '>f2', 'fortran_order': True, 'shape': (2, 2), }";
    ByteBuffer bytes =
        ByteBuffer.allocate(18 + header.length())
            .put("\u0093NUMPY\u0001\u0000".getBytes(StandardCharsets.ISO_8859_1))
            .put((byte) header.length())
            .put((byte) 0)
            .put(header.getBytes(StandardCharsets.US_ASCII));
    bytes
        .putShort((short) 0x3C00)
        .putShort((short) 0xC000)
        .putShort((short) 0x3800)
        .putShort((short) 0x0001);
    assertThat(Npy.parse(Path.of("a.npy"), bytes.array()).values())
        .containsExactly(1, 0.5f, -2, 0x1p-24f);
  }

  @Property(seed = "4", tries = 40)
  void manifestCellsSurviveCsv(
      @ForAll @Chars({'a', 'ی', ',', ';', '"', '=', ' ', '\t', '#'}) @StringLength(min = 1, max = 9)
          String cell)
      throws IOException {
    Path file = Files.createTempFile("manifest", ".csv");
    try {
      Files.writeString(
          file, Csv.format(List.of(List.of("path", "song"), List.of("a.wav", cell + "z"))));
      assertThat(Examples.list(file, Set.of()).get(0).column("song").strip())
          .isEqualTo((cell + "z").strip());
    } finally {
      Files.delete(file);
    }
  }
}
