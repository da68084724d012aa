package org.mezrab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.audio.Audio;
import org.mezrab.model.Bundle;
import org.mezrab.nn.NetworkFiles;
import org.mezrab.train.data.FeatureCache;

/** Failed writes, damaged files, and input beyond the limits. */
class FaultsTest {
  @TempDir private Path folder;

  @Test
  void fullDiskLeavesTheOldFileAndNothingElse() {
    Path file = TinyData.text(folder.resolve("result.lab"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessage(file + ": No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("result.lab");
  }

  @Test
  void staleOrDamagedCacheEntryIsRebuilt() throws IOException {
    Path source = TinyData.text(folder.resolve("source"), "1");
    AtomicInteger made = new AtomicInteger();
    FeatureCache.Extractor extractor =
        new FeatureCache.Extractor(
            "settings", file -> new Matrix(1, 1, new float[] {made.incrementAndGet()}));
    FeatureCache cache = new FeatureCache(folder.resolve("cache"));
    Path entry = cache.entry(source, extractor);
    assertThat(Npy.read(cache.entry(source, extractor)).values()).containsExactly(1);
    byte[] bytes = Files.readAllBytes(entry);
    bytes[129] ^= 1;
    Files.write(entry, bytes);
    assertThat(Npy.read(cache.entry(source, extractor)).values()).containsExactly(2);
    TinyData.text(source, "2");
    assertThat(Npy.read(cache.entry(source, extractor)).values()).containsExactly(3);
    assertThat(
            Npy.read(cache.entry(source, new FeatureCache.Extractor("other", extractor.function())))
                .values())
        .containsExactly(4);
  }

  private Path bundleWith(UnaryOperator<String> header) {
    Bundle shipped = Bundle.shipped("onsets");
    shipped
        .archive()
        .put("bundle.json", header.apply(shipped.archive().text(shipped.file(), "bundle.json")));
    shipped.archive().write(folder.resolve("model.zip"));
    return folder.resolve("model.zip");
  }

  @Test
  void badBundlesAreNamedForWhatTheyAre() throws IOException {
    Cli.run("info", bundleWith(text -> text.replaceFirst("format\" : \\d+", "format\" : 99")))
        .assertRefused("model.zip", "newer version");
    Cli.run("info", bundleWith(text -> text.replace("\"labels\"", "\"other\"")))
        .assertRefused("model.zip");
    Path bundle = bundleWith(text -> text);
    Cli.run("chords", "data/sample.ogg", "--model", bundle)
        .assertRefused("a model for onsets, not for chords");
    byte[] bytes = Files.readAllBytes(bundle);
    bytes[bytes.length / 2] ^= 1;
    Cli.run("info", Files.write(bundle, bytes)).assertRefused("model.zip", "damaged");
    Cli.run("info", Files.write(bundle, Arrays.copyOf(bytes, 500)))
        .assertRefused("model.zip", "damaged");
  }

  @Test
  void optionalEntriesThatDl4jWouldDeserialiseAreNeitherReadNorExported() {
    Bundle shipped = Bundle.shipped("onsets");
    shipped.archive().put("preprocessor.bin", "not a Java object");
    shipped
        .archive()
        .put(
            NetworkFiles.CONFIGURATION,
            shipped
                .archive()
                .text(shipped.file(), NetworkFiles.CONFIGURATION)
                .replace("org.nd4j.linalg.learning.config.Adam", "no.such.Class"));
    shipped.archive().write(folder.resolve("model.zip"));
    Cli.ok(
        "export",
        "--model",
        folder.resolve("model.zip"),
        "--format",
        "dl4j",
        "--out",
        folder.resolve("out.zip"));
    Archive exported = Archive.read(folder.resolve("out.zip"));
    assertThat(exported.names()).doesNotContain("preprocessor.bin");
    assertThat(exported.text(folder, NetworkFiles.CONFIGURATION)).doesNotContain("no.such.Class");
  }

  private Path sparse(String name, byte[] head, long size) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.write(head);
      file.setLength(size);
    }
    return folder.resolve(name);
  }

  @Test
  void inputBeyondTheLimitsIsRefusedUnderSmallHeap() throws IOException {
    Path bomb = folder.resolve("bomb.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("bundle.json"));
      for (int i = 0; i <= Limits.ARCHIVE_BYTES >> 20; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertThat(underSmallHeap("info", bomb)).contains("bomb.zip: unpacks to more than the limit");

    byte[] wav = new Audio(new float[0], 8000).toWav();
    ByteBuffer.wrap(wav)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(4, 800_000_036)
        .putInt(40, 800_000_000);
    sparse("long.wav", wav, 800_000_044);
    byte[] npy =
        new String(Npy.format(new Matrix(0, 144)), StandardCharsets.ISO_8859_1)
            .replace("(0, 144), }        ", "(900000000, 144), }")
            .getBytes(StandardCharsets.ISO_8859_1);
    sparse("wide.npy", npy, 1000);
    assertThat(underSmallHeap("chords", folder, "--format", "json"))
        .contains(
            "long.wav: longer than the limit of 12 hours", "wide.npy: has more than the limit");

    Path big = sparse("big.lab", new byte[0], Limits.TEXT_BYTES + 1L);
    Cli.run("eval", "chords", "--ref", big, "--est", big)
        .assertRefusedFirst("big.lab: larger than the limit of 64 MB");
    Path deep = TinyData.text(folder.resolve("deep.jams"), "[".repeat(100_000));
    Cli.run("eval", "chords", "--ref", deep, "--est", deep)
        .assertRefusedFirst("deep.jams", "nesting depth");
    Cli.run("train", TinyData.text(folder.resolve("deep.yaml"), "data: " + "[".repeat(10_000)))
        .assertRefused("deep.yaml");
  }

  private static String underSmallHeap(Object... args) throws IOException {
    Process process =
        Cli.process(List.of("-Xmx96m", "--add-modules=jdk.incubator.vector"), args).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isEqualTo(1);
    assertThat(output).doesNotContain("\tat ", "out of memory");
    return output;
  }
}
