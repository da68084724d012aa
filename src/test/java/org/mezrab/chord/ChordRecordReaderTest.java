package org.mezrab.chord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.datavec.api.conf.Configuration;
import org.datavec.api.records.Record;
import org.datavec.api.records.listener.impl.LogRecordListener;
import org.datavec.api.records.metadata.RecordMetaData;
import org.datavec.api.split.CollectionInputSplit;
import org.datavec.api.split.FileSplit;
import org.datavec.api.writable.NDArrayWritable;
import org.datavec.api.writable.Writable;
import org.deeplearning4j.datasets.datavec.RecordReaderMultiDataSetIterator;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.chord.datavec.ChordRecordReader;
import org.mezrab.chord.datavec.PitchShift;
import org.mezrab.chord.datavec.ReaderBuilder;
import org.mezrab.chord.datavec.WindowMetaData;
import org.mezrab.chord.datavec.WindowTransform;
import org.mezrab.io.InputException;
import org.nd4j.common.util.SerializationUtils;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.api.MultiDataSet;

class ChordRecordReaderTest {
  @TempDir private Path folder;
  private Path data;

  @BeforeEach
  void writeSongs() {
    data = folder.resolve("data");
    song("a", Collections.nCopies(17, "D:maj"));
    song("b", List.of("B:min", "C:dim"));
  }

  private void song(String name, List<String> chords) {
    TinyData.song(data.resolve(name), chords, chords);
  }

  private ReaderBuilder builder() {
    return ChordRecordReader.builder().cache(folder.resolve("cache"));
  }

  private ChordRecordReader open(ReaderBuilder builder) {
    ChordRecordReader reader = builder.build();
    reader.initialize(new FileSplit(data.toFile()));
    return reader;
  }

  private static List<Record> pass(ChordRecordReader reader) {
    List<Record> records = new ArrayList<>();
    while (reader.hasNext()) {
      records.add(reader.nextRecord());
    }
    return records;
  }

  private static INDArray array(List<Writable> record, int index) {
    return ((NDArrayWritable) record.get(index)).get();
  }

  private static WindowMetaData place(Record record) {
    return (WindowMetaData) record.getMetaData();
  }

  private static String label(ChordRecordReader reader, List<Writable> record) {
    return reader.getLabels().get(array(record, 1).argMax(1).getInt(0, 5));
  }

  @Test
  void givesTenSecondsEveryFiveWithMetadata() {
    ChordRecordReader reader = open(builder());
    List<Record> records = pass(reader);
    assertThat(records)
        .extracting(r -> Path.of(r.getMetaData().getURI()))
        .containsExactly(
            data.resolve("a.wav"),
            data.resolve("a.wav"),
            data.resolve("a.wav"),
            data.resolve("b.wav"));
    assertThat(records)
        .extracting(r -> Math.round(place(r).startSeconds()))
        .containsExactly(0L, 5L, 10L, 0L);
    assertThat(place(records.get(2)).endSeconds()).isCloseTo(17, within(0.1));
    assertThat(records)
        .extracting(r -> array(r.getRecord(), 2).sumNumber().intValue())
        .containsExactly(108, 108, 76, 22);
    assertThat(records)
        .extracting(r -> label(reader, r.getRecord()))
        .containsExactly("D:maj", "D:maj", "D:maj", "B:min");
    assertThat(array(records.get(0).getRecord(), 0).shape()).containsExactly(1, 144, 108);
    assertThat(array(records.get(0).getRecord(), 1).shape()).containsExactly(1, 170, 108);
    assertThatThrownBy(reader::next).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void masksChordsThatHaveNoClass() {
    INDArray mask = array(pass(open(builder().majorMinor())).get(3).getRecord(), 2);
    assertThat(mask.getInt(0, 5)).isOne();
    assertThat(mask.getInt(0, 16)).isZero();
  }

  @Test
  void stepsComposeInEitherOrder() {
    WindowTransform dropLowest =
        (window, random) -> {
          float[][] magnitudes = window.magnitudes();
          Arrays.stream(magnitudes).forEach(frame -> Arrays.fill(frame, 0, 10, 0));
          return window.withMagnitudes(magnitudes);
        };
    WindowTransform up = new PitchShift(3, 3);
    List<Writable> plain = open(builder()).next();
    ChordRecordReader reader = open(builder().transform(up).transform(dropLowest));
    List<Writable> shiftedFirst = reader.next();
    List<Writable> shiftedLast = open(builder().transform(dropLowest.andThen(up))).next();
    int loudest = array(plain, 0).sum(2).argMax().getInt(0);
    for (List<Writable> record : List.of(shiftedFirst, shiftedLast)) {
      assertThat(label(reader, record)).isEqualTo("F:maj");
      assertThat(array(record, 0).sum(2).argMax().getInt(0)).isEqualTo(loudest + 6);
    }
    assertThat(array(shiftedFirst, 0).getFloat(0, 12, 5)).isPositive();
    assertThat(array(shiftedLast, 0).getFloat(0, 12, 5)).isZero();
    assertThatThrownBy(() -> new PitchShift(2, 1)).hasMessageContaining("highest");
    assertThatThrownBy(
            open(builder().transform((window, random) -> window.withMagnitudes(new float[1][1])))
                ::next)
        .hasMessageContaining("[108][144]");
  }

  @Test
  void passesDifferAndAnyRecordCanBeMadeAgain() {
    ReaderBuilder settings = builder().transform(new PitchShift(-5, 6)).shuffle().seed(7);
    ChordRecordReader reader = open(settings);
    Record peeked = reader.nextRecord();
    reader.reset();
    List<Record> first = pass(reader);
    reader.reset();
    List<Record> second = pass(reader);
    assertThat(first.get(0)).isEqualTo(peeked);
    assertThat(second)
        .extracting(r -> place(r).getLocation())
        .containsExactlyInAnyOrderElementsOf(
            first.stream().map(r -> place(r).getLocation()).toList());
    assertThat(second)
        .extracting(r -> place(r).semitones())
        .isNotEqualTo(first.stream().map(r -> place(r).semitones()).toList());

    ChordRecordReader resumed = open(settings);
    resumed.seek(6);
    assertThat(pass(resumed)).isEqualTo(second.subList(2, 4));
    List<RecordMetaData> places = first.stream().map(Record::getMetaData).toList();
    assertThat(resumed.loadFromMetaData(places)).isEqualTo(first);
    assertThat(resumed.position()).isEqualTo(8);
    assertThat(settings.build().loadFromMetaData(places)).isEqualTo(first);
  }

  @Test
  void worksWithTheStockIteratorAndListeners() throws IOException {
    ChordRecordReader reader = builder().build();
    Configuration conf = new Configuration();
    LogRecordListener listener = new LogRecordListener();
    reader.initialize(conf, new FileSplit(data.toFile()));
    reader.setListeners(listener);
    DataSet own = reader.iterator(3).next();
    reader.reset();
    RecordReaderMultiDataSetIterator stock =
        new RecordReaderMultiDataSetIterator.Builder(3)
            .addReader("r", reader)
            .addInput("r", 0, 0)
            .addOutput("r", 1, 1)
            .build();
    stock.setCollectMetaData(true);
    MultiDataSet batch = stock.next();
    assertThat(batch.getFeatures(0)).isEqualTo(own.getFeatures());
    assertThat(stock.loadFromMetaData(batch.getExampleMetaData(RecordMetaData.class)).getLabels(0))
        .isEqualTo(own.getLabels());
    assertThat(listener.invoked()).isTrue();
    assertThat(reader.getConf()).isSameAs(conf);
  }

  @Test
  void feedsTheExportOfItsModel() throws IOException {
    Path export = folder.resolve("export.zip");
    Cli.ok("export", "--model", "chords", "--format", "dl4j", "--out", export);
    MultiLayerNetwork network = ModelSerializer.restoreMultiLayerNetwork(export.toFile());
    ChordRecordReader reader = open(builder().forModel(Path.of("chords")));
    DataSet batch = reader.iterator(1).next();
    INDArray output = network.output(batch.getFeatures());
    assertThat(output.shape()).isEqualTo(batch.getLabels().shape());
    assertThat(output.getFloat(0, 5, reader.getLabels().indexOf("D:maj"))).isGreaterThan(0.5f);
  }

  @Test
  void serialisedReaderReadsFromStreams() throws IOException {
    ChordRecordReader original = open(builder().transform(new PitchShift(2, 2)));
    Path song = data.resolve("b.wav");
    byte[] audio = Files.readAllBytes(song);
    Files.delete(song);
    try (ChordRecordReader copy =
        SerializationUtils.fromByteArray(SerializationUtils.toByteArray(original))) {
      assertThat(copy.record(song.toUri(), new DataInputStream(new ByteArrayInputStream(audio))))
          .isEqualTo(pass(original).get(3).getRecord());
    }
  }

  @Test
  void badFilesThrowUnlessSomebodyListens() {
    TinyData.text(data.resolve("broken.wav"), "not audio");
    TinyData.text(data.resolve("broken.lab"), "0 1 C");
    assertThatThrownBy(() -> open(builder()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("broken.wav");
    TinyData.text(data.resolve("orphan.lab"), "0 1 C");
    TinyData.text(data.resolve("._a.wav"), "hidden");
    Warnings warnings = new Warnings();
    assertThat(pass(open(builder().feedback(warnings)))).hasSize(4);
    assertThat(warnings.messages()).hasSize(2).anyMatch(line -> line.contains("orphan.lab"));
    assertThatThrownBy(
            () ->
                builder()
                    .build()
                    .initialize(new CollectionInputSplit(List.of(URI.create("store:/a.wav")))))
        .hasMessageContaining("only files on this machine");
    assertThatThrownBy(builder().build()::next).hasMessageContaining("initialize");
  }

  @Test
  void manifestNamesLabelsButAddsNothingToRecordings() throws IOException {
    Files.move(data.resolve("b.lab"), data.resolve("other.lab"));
    Path manifest =
        TinyData.text(data.resolve("manifest.csv"), "path,labels\na.wav,a.lab\nb.wav,other.lab\n");
    try (ChordRecordReader reader = ChordRecordReader.builder().build()) {
      reader.initialize(new FileSplit(manifest.toFile()));
      assertThat(pass(reader)).hasSize(4);
      reader.initialize(
          new CollectionInputSplit(
              Stream.of(manifest, data.resolve("b.wav")).map(Path::toUri).toList()));
      assertThat(pass(reader))
          .extracting(r -> label(reader, r.getRecord()))
          .containsExactly("B:min");
    }
  }
}
