package org.mezrab.synth;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Map;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.Sequence;
import javax.sound.midi.Soundbank;
import javax.sound.midi.Track;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Score;
import org.mezrab.io.InputException;

/**
 * The JDK's software synthesizer. Its one way to render without a sound card is not exported, so
 * the JVM needs {@code --add-exports=java.desktop/com.sun.media.sound=ALL-UNNAMED}; the launcher
 * gives it.
 */
record JdkSynth(@Nullable Path soundFont) implements Synthesizer {
  @Override
  public float[] play(Score score, int rate, int length) {
    AudioFormat format =
        new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, 1, 4, rate, false);
    Map<String, Object> options =
        Map.of(
            "reverb",
            false,
            "chorus",
            false,
            "jitter correction",
            false,
            "auto gain control",
            false,
            "load default soundbank",
            soundFont == null);
    try (javax.sound.midi.Synthesizer synth = MidiSystem.getSynthesizer()) {
      AudioInputStream stream =
          (AudioInputStream)
              synth
                  .getClass()
                  .getMethod("openStream", AudioFormat.class, Map.class)
                  .invoke(synth, format, options);
      if (soundFont != null) {
        synth.loadAllInstruments(load(soundFont));
      }
      Sequence sequence = MidiFiles.sequence(score);
      Track track = sequence.getTracks()[0];
      Receiver receiver = synth.getReceiver();
      for (int i = 0; i < track.size(); i++) {
        receiver.send(
            track.get(i).getMessage(), track.get(i).getTick() * 500_000 / sequence.getResolution());
      }
      float[] samples = new float[length];
      FloatBuffer rendered =
          ByteBuffer.wrap(stream.readNBytes(4 * length))
              .order(ByteOrder.LITTLE_ENDIAN)
              .asFloatBuffer();
      rendered.get(samples, 0, rendered.remaining());
      return samples;
    } catch (ReflectiveOperationException | MidiUnavailableException | IOException e) {
      throw new InputException(
          "the JDK's synthesizer cannot render here ("
              + e
              + "); install FluidSynth and give a sound font");
    }
  }

  private static Soundbank load(Path file) {
    try {
      return MidiSystem.getSoundbank(file.toFile());
    } catch (InvalidMidiDataException | IOException e) {
      throw new InputException(file, "not an SF2 sound font (SF3 needs FluidSynth)");
    }
  }
}
