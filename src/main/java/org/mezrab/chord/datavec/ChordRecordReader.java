package org.mezrab.chord.datavec;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Random;
import org.datavec.api.conf.Configuration;
import org.datavec.api.records.Record;
import org.datavec.api.records.listener.RecordListener;
import org.datavec.api.records.metadata.RecordMetaData;
import org.datavec.api.records.reader.RecordReader;
import org.datavec.api.split.InputSplit;
import org.datavec.api.writable.Writable;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.windows.Encoding;
import org.mezrab.chord.windows.Recording;
import org.mezrab.chord.windows.Window;
import org.mezrab.chord.windows.WindowSet;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Checks;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.train.data.SampleOrder;
import org.mezrab.train.data.Samples;
import org.nd4j.linalg.dataset.api.iterator.DataSetIterator;
import org.slf4j.LoggerFactory;

/**
 * A DataVec reader of recordings and their chord labels. Each record is a CQT window of 10 s, and
 * one starts every 5 s.
 *
 * <p>A record has three {@code NDArrayWritable}s: the features, [1, 144, 108]; one-hot labels, [1,
 * classes, 108]; and a mask, [1, 108], which is 0 on padding and on frames without a class. {@link
 * ReaderBuilder#forModel} gives a Mezrab model's layout instead.
 *
 * <p>Spectrograms are kept on disk, so memory does not grow with the hours of audio. A record
 * depends only on the files, the settings and its {@link #position}. A reader is not thread-safe.
 * Serialising it keeps its settings, but not its split.
 */
public final class ChordRecordReader implements RecordReader {
  private static final long serialVersionUID = 1L;

  private static final Feedback STRICT =
      new Feedback() {
        @Override
        public void warn(String message) {
          LoggerFactory.getLogger(ChordRecordReader.class).warn(message);
        }

        @Override
        public void failed(InputException fault) {
          throw fault;
        }
      };

  private final ReaderSettings settings;
  private final Layout layout;
  private final ArrayList<RecordListener> listeners = new ArrayList<>();
  private final transient @Nullable Feedback feedback;
  private @Nullable Configuration configuration;
  private transient @Nullable Encoding encoding;
  private transient @Nullable WindowLoader loader;
  private transient @Nullable WindowSet windows;

  private transient long position;
  private transient long endOfPass;

  /** A window after its steps. */
  private record Item(Samples.Sample sample, WindowMetaData metaData) {}

  ChordRecordReader(ReaderSettings settings, @Nullable Feedback feedback) {
    this.settings = settings;
    this.feedback = feedback;
    layout = settings.layout();
  }

  /**
   * Starts a reader.
   *
   * @return a builder for the 170 classes, in order and without steps
   */
  public static ReaderBuilder builder() {
    return new ReaderBuilder();
  }

  /**
   * Computes or finds the spectrogram of each recording, on all cores, and goes to the first
   * record.
   *
   * @param split local audio or {@code .npy} files. The labels of each lie beside it, or are named
   *     by a {@code manifest.csv} in the split. A split of one manifest stands for all its rows.
   * @throws InputException if no recording is usable; or if one is not, and the builder was given
   *     no {@link Feedback}
   */
  @Override
  public void initialize(InputSplit split) {
    windows = loader().load(split);
    seek(0);
  }

  /**
   * As {@link #initialize(InputSplit)}. The configuration is kept for {@link #getConf}; no key of
   * it changes the records.
   */
  @Override
  public void initialize(Configuration conf, InputSplit split) {
    setConf(conf);
    initialize(split);
  }

  /**
   * Batches for {@code fit} and {@code evaluate}, with the mask as their label mask. Reading them
   * moves this reader on.
   *
   * @param batchSize windows in a batch; the last of a pass may have fewer
   * @return an iterator over the rest of this pass
   * @throws IllegalArgumentException if the size is below 1
   */
  public DataSetIterator iterator(int batchSize) {
    Checks.range("batchSize", batchSize, 1, Integer.MAX_VALUE);
    return new WindowIterator(this, batchSize);
  }

  /**
   * Where the reader is.
   *
   * @return the number of the next record, counted from 0 through all passes
   */
  public long position() {
    return position;
  }

  /**
   * Goes to a record without reading those before it, as a resumed run must.
   *
   * @param target a {@link #position}
   * @throws IllegalArgumentException if it is negative
   * @throws IllegalStateException if the reader has no split
   */
  public void seek(long target) {
    Checks.that(target >= 0, "a position cannot be negative");
    long size = windows().size();
    position = target;
    endOfPass = target - target % size + size;
  }

  /**
   * Starts the next pass, with its own order and random steps, if this one was read to its end;
   * otherwise this one again.
   */
  @Override
  public void reset() {
    if (windows != null) {
      seek(position - position % windows.size());
    }
  }

  @Override
  public boolean resetSupported() {
    return true;
  }

  @Override
  public boolean batchesSupported() {
    return true;
  }

  @Override
  public boolean hasNext() {
    return windows().size() > 0 && position < endOfPass;
  }

  @Override
  public List<Writable> next() {
    return nextRecord().getRecord();
  }

  @Override
  public List<List<Writable>> next(int count) {
    List<Samples.Sample> batch = new ArrayList<>();
    while (batch.size() < count && hasNext()) {
      batch.add(nextItem().sample());
    }
    return batch.isEmpty() ? List.of() : layout.records(batch);
  }

  /** The next record, with its {@link WindowMetaData}. */
  @Override
  public Record nextRecord() {
    if (!hasNext()) {
      throw new NoSuchElementException("the pass is over; reset() starts the next");
    }
    return toRecord(nextItem());
  }

  private Item nextItem() {
    SampleOrder order = new SampleOrder(windows().size(), settings.seed());
    long index = settings.shuffle() ? order.index(position) : position % order.size();
    Item item = item(windows().get(index), order.augmentationSeed(position));
    position++;
    listeners.forEach(listener -> listener.recordRead(this, item.metaData()));
    return item;
  }

  private Item item(Window window, long seed) {
    Window changed = settings.transform().apply(new ChordWindow(window), new Random(seed)).window();
    URI source = window.recording().file().toFile().toURI();
    return new Item(
        encoding().sample(changed),
        new WindowMetaData(source, window.start(), window.length(), changed.semitones(), seed));
  }

  private Record toRecord(Item item) {
    List<Writable> arrays = layout.records(List.of(item.sample())).get(0);
    return new org.datavec.api.records.impl.Record(arrays, item.metaData());
  }

  /**
   * The first window of a recording that is read from a stream, after the steps. It needs no split.
   *
   * @param uri the recording's file, beside which its labels lie
   * @param content the recording's bytes; the stream is left open
   * @throws InputException if the recording or its labels cannot be used
   */
  @Override
  public List<Writable> record(URI uri, DataInputStream content) throws IOException {
    long seed = SeededRandom.mix(settings.seed(), uri.toString().hashCode());
    Item item =
        loader().withFirstWindow(SplitFiles.path(uri), content, window -> item(window, seed));
    return toRecord(item).getRecord();
  }

  /**
   * Makes a record again, with the same random steps, and leaves the position as it is.
   *
   * @param metaData a {@link WindowMetaData}; its recording need not be in the split if its labels
   *     lie beside it
   * @throws IllegalArgumentException if it is another reader's kind of metadata
   * @throws InputException if the recording cannot be used, or has no such window
   */
  @Override
  public Record loadFromMetaData(RecordMetaData metaData) {
    if (!(metaData instanceof WindowMetaData place)) {
      throw new IllegalArgumentException("not the metadata of a window: " + metaData);
    }
    Path file = SplitFiles.path(place.recording());
    Recording recording =
        Optional.ofNullable(windows)
            .flatMap(set -> set.recordingOf(file))
            .orElseGet(() -> loader().load(file));
    if (place.firstFrame() < 0 || place.firstFrame() >= recording.frames()) {
      throw new InputException(file, "has no labelled frame " + place.firstFrame());
    }
    return toRecord(
        item(Window.at(recording, encoding().frontEnd(), place.firstFrame()), place.seed()));
  }

  @Override
  public List<Record> loadFromMetaData(List<RecordMetaData> metaData) {
    return metaData.stream().map(this::loadFromMetaData).toList();
  }

  /** The classes, in the order of the labels' values. */
  @Override
  public List<String> getLabels() {
    return encoding().vocabulary().labels();
  }

  @Override
  public List<RecordListener> getListeners() {
    return List.copyOf(listeners);
  }

  @Override
  public void setListeners(RecordListener... replacements) {
    setListeners(List.of(replacements));
  }

  /** Each listener is given the {@link WindowMetaData} of every record that a pass reads. */
  @Override
  public void setListeners(Collection<RecordListener> replacements) {
    listeners.clear();
    listeners.addAll(replacements);
  }

  @Override
  public Configuration getConf() {
    if (configuration == null) {
      configuration = new Configuration();
    }
    return configuration;
  }

  @Override
  public void setConf(Configuration conf) {
    configuration = conf;
  }

  /** Lets go of the split, and deletes the temporary cache if there is one. */
  @Override
  public void close() {
    windows = null;
    if (loader != null) {
      loader.close();
      loader = null;
    }
  }

  Encoding encoding() {
    if (encoding == null) {
      encoding = settings.encoding();
    }
    return encoding;
  }

  private WindowLoader loader() {
    if (loader == null) {
      loader = new WindowLoader(encoding(), settings.cache(), feedback == null ? STRICT : feedback);
    }
    return loader;
  }

  private WindowSet windows() {
    if (windows == null) {
      throw new IllegalStateException("the reader has no split; call initialize first");
    }
    return windows;
  }
}
