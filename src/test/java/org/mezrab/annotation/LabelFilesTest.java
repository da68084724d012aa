package org.mezrab.annotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.annotation.LabelFiles.Kind;

/** Labels and onsets as other tools export them. In the sources, ~ ends a line and > is a tab. */
class LabelFilesTest {
  private static final List<Segment> CHORDS =
      List.of(new Segment(0, 2, "C"), new Segment(2, 5, "Am"));
  private static final String TEXT_GRID =
      """
      File type = "ooTextFile"
      Object class = "TextGrid"

      xmin = 0
      xmax = 6
      tiers? <exists>
      size = 3
      item []:
          item [1]:
              class = "IntervalTier"
              name = "form"
              xmin = 0
              xmax = 6
              intervals: size = 1
              intervals [1]:
                  xmin = 0
                  xmax = 6
                  text = "A"
      "IntervalTier" "Chords" 0 6 3 0 2 "C" 2 5 "Am" 5 6 ""
      "TextTier" "strokes" 0 6 2 0.5 "say ""tak"" " 1.25 ""
      """;

  @TempDir private Path folder;
  private final Warnings warnings = new Warnings();

  private Path file(String name, String text) {
    String plain = text.startsWith("File") ? text : text.replace('~', '\n').replace('>', '\t');
    return TinyData.text(folder.resolve(name), plain);
  }

  private List<Segment> chords(String text) {
    return LabelFiles.readChords(file("a.csv", text), warnings);
  }

  private double[] onsets(String text) {
    return OnsetFiles.read(file("a.csv", text), "", warnings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Chordino, through Sonic Visualiser, Sonic Annotator and the Vamp SDK's host
        "0.0>C~2.0>Am~5.0>N",
        "0.000000000,\"C\"~2.000000000,\"Am\"~5.000000000,\"N\"",
        "\"my song 1.wav\",0.0,\"C\"~,2.0,\"Am\"~,5.0,\"N\"",
        "0.0>2.0>\"C\"~2.0>5.0>\"Am\"~5.0>5.0>\"N\"",
        "0.0,2.0,\"C\"~2.0,3.0,\"Am\"~5.0,0.0,\"N\"",
        "0.0,2.0,7,\"C\"~2.0,3.0,9,\"Am\"~5.0,0.0,0,\"N\"",
        " 0.000000000: C~ 2.000000000: Am~ 5.000000000: N",
        " 0.000000000, 2.000000000: 7 C~ 2.000000000, 3.000000000: 9 Am",
        // Sonic Visualiser
        "TIME,LABEL~0.0,C~2.0,Am~5.0,N",
        "TIME,VALUE,LABEL~0.0,7,C~2.0,9,Am~5.0,0,N",
        "TIME,VALUE,DURATION,LABEL~0.0,1,2.0,C~2.0,1,3.0,Am",
        "TIME,VALUE,DURATION,LEVEL,LABEL~0.0,60,2.0,0.8,C~2.0,57,3.0,0.8,Am",
        "0.0,1,2.0,C~2.0,1,3.0,Am",
        // Audacity
        "0.0>2.0>C~\\>110.5>2400.0~2.0>5.0>Am~\\>110.5>2400.0",
        "0,000000>0,000000>C~2,000000>2,000000>Am~5,000000>5,000000>N",
        // Praat
        "tmin>tier>text>tmax~0>chords>C>2~2>chords>Am>5",
        "line,tmin,tier,text,tmax~1,0,form,A,5~2,0,chords,C,2~3,2,chords,Am,5",
        "tmin>text>tmax~0>C>2~2>Am>5",
        // pandas, NumPy and R
        ",start,end,label~0,0.0,2.0,C~1,2.0,5.0,Am",
        ",0,1,2~0,0.0,2.0,C~1,2.0,5.0,Am",
        "0,1,2~0.0,2.0,C~2.0,5.0,Am",
        ",Unnamed: 0,time,duration,value,confidence~0,7,0.0,2.0,C,~1,9,2.0,3.0,Am,0.5",
        "start,chord,end~0.0,C,2.0~2.0,Am,5.0~5.0,N,",
        "   start  end label~0    0.0  2.0     C~1    2.0  5.0    Am",
        "# time duration label~0 2 C~2 3 Am",
        "\"\",\"start\",\"end\",\"chord\"~\"1\",0,2,\"C\"~\"2\",2,5,\"Am\"",
        // Headers that people write
        "time,duration,label~0,2,C~2,3,Am",
        "start_ms,end_ms,chord~0,2000,C~2000,5000,Am",
        "Start (ms) Length (ms) Chord~0 2000 C~2000 3000 Am",
        "start,duration,label~ms,s,~0,2,C~2000,3,Am",
        "startTime;endTime;confidence;chordName~0;2;0,9;C~2;5;0,8;Am",
        "id,start_frame,start_s,end_s,chord~7,0,0,2,C~8,88200,2,5,Am",
        "#,Name,Start,End,Length~R1,C,0:00.000,0:02.000,0:02.000~R2,Am,0:02.000,0:05.000,0:03.000",
        "Anfang;Ende;Akkord~0;2;C~2;5;Am",
        "Chord labels export~0 2 C~2 5 Am",
        "0 2 C 1~2 5 Am 0.7",
        "0 2 C # the tonic~2 5 Am #quiet"
      })
  void exportsAreReadAlike(String text) {
    assertThat(chords(text)).isEqualTo(CHORDS);
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.0 -0.1 N~-0.1 2 C~2 5 Am|:2: starts before 0 s",
        "0,0.0,2.0,C~1,2.0,5.0,Am|column 1 counts the rows"
      })
  void repairsAndGuessesAreReported(String text, String warning) {
    assertThat(chords(text)).isEqualTo(CHORDS);
    assertThat(warnings.messages()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 2 C 7|C:7",
        "0 2 C7 #9|C:7(#9)",
        "0 2 F # m|F#:min",
        "0 2 A m 7 b5|A:hdim7",
        "0 2 C 7 0.9|C:7",
        "start end chord~0 2 C maj7|C:maj7",
        "start,end,chord,confidence~0,2,C7(b9,#11),0.9|C:7(b9,#11)",
        "start,end,root,quality,bass~0,2,A,min7,E|A:min7/5",
        "0 2 Csus7/G|C:sus4(b7)/5"
      })
  void noPartOfChordIsDropped(String text, String chord) {
    assertThat(Harte.chord(chords(text).get(0).label())).hasToString(chord);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inf", "", "#DIV/0!", "NaN"})
  void damagedFirstRowIsNoTitle(String start) {
    assertThat(chords(start + ",C~2.0,Am~5.0,N")).containsExactly(CHORDS.get(1));
    assertThat(warnings.messages()).singleElement().asString().contains(":1: column 1");
  }

  @Test
  void questionMarkIsEmptyOnlyInPraatsTables() {
    assertThat(chords("tmin>text>tmax~0>?>2")).containsExactly(new Segment(0, 2, "N"));
    assertThatThrownBy(() -> chords("0 2 ?")).hasMessageContaining("'?' is not a chord");
  }

  @Test
  void timesInFramesAreRefused() {
    assertThatThrownBy(() -> chords("FRAME,LABEL~0,C~88200,N")).hasMessageContaining("'FRAME'");
    assertThatThrownBy(() -> onsets("onset_sample~22050")).hasMessageContaining("in seconds");
  }

  @Test
  void lastLabelWithoutEndLastsAsLongAsTheOtherFile() {
    Path open = file("open.txt", "0>C~2>Am");
    Path lab = file("a.lab", "0 2 C~2 5 Am");
    for (List<Path> pair : List.of(List.of(open, lab), List.of(lab, open))) {
      Cli.Result result =
          Cli.run("eval", "chords", "--json", "--ref", pair.get(0), "--est", pair.get(1));
      assertThat(result.json().at("/overall/majmin").asDouble()).isEqualTo(1);
      assertThat(result.json().at("/overall/seg").asDouble()).isEqualTo(1);
    }
    assertThat(LabelFiles.readChords(open, warnings)).last().isEqualTo(new Segment(2, 4, "Am"));
    assertThat(warnings.messages()).singleElement().asString().contains("has no end");
  }

  @Test
  void textGridGivesEachTaskItsTier() {
    Path grid = file("a.TextGrid", TEXT_GRID);
    assertThat(LabelFiles.readChords(grid, warnings))
        .containsExactly(CHORDS.get(0), CHORDS.get(1), new Segment(5, 6, "N"));
    assertThat(OnsetFiles.read(grid, "", warnings)).containsExactly(0.5, 1.25);
    assertThat(OnsetFiles.read(grid, "chords", warnings)).containsExactly(0, 2);
    assertThat(LabelFiles.read(grid, "form", Kind.FREE, warnings))
        .containsExactly(new Segment(0, 6, "A"));
    assertThat(warnings.messages()).isEmpty();
    Path cut = file("cut.TextGrid", TEXT_GRID.substring(0, TEXT_GRID.indexOf("2 5")));
    assertThatThrownBy(() -> LabelFiles.readChords(cut, warnings))
        .hasMessageContaining("cut.TextGrid:19: the file ends too early");
  }

  @Test
  void chronologicalTextGridIsRead() {
    assertThat(
            chords(
                "\"Praat chronological TextGrid text file\"~0 5 ! Time domain.~1 ! Number of tiers."
                    + "~\"IntervalTier\" \"t 1\" 0 5~~! t 1:~1 0 2~\"C\"~~! t 1:~1 2 5~\"Am\""))
        .isEqualTo(CHORDS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",0~0,0.5~1,1.0~2,2.25",
        "Take one,~,0,~0,0.5,~1,1.0,~2,2.25,",
        ",onset~3,0.5~8,1.0~9,2.25",
        "index,time~0,0.5~1,1.0~2,2.25",
        "frame,onset_strength,onset_time~21,3.2,0.5~43,1.1,1.0~97,2.0,2.25",
        "midi,confidence,onset~60,0.9,0.5~62,0.8,1.0~64,0.7,2.25",
        "onset_ms~500~1000~2250",
        "Time (ms)>Note~500>A~1000>B~2250>C",
        "\"time\"~\"1\" 0.5~\"2\" 1.0~\"3\" 2.25",
        "\"\",\"x\"~\"1\",0.5~\"2\",1~\"3\",2.25",
        "Detected onsets~0.5~1.0~2.25",
        "\"tar.wav\",0.5~,1.0~,2.25",
        " 0.500000000:~ 1.000000000:~ 2.250000000:",
        "0.5>0.5>~\\>110>2400~1.0>1.0>~2.25>2.25>",
        "tmin>tier>text>tmax~0>notes>?>0.5~0.5>notes>a>1~1>notes>b>2~2>notes>?>2.25~2.25>notes>c>3",
        "tmin>tier>text>tmax~0.5>t>?>0.5~1>t>?>1~2.25>t>?>2.25",
        "\"ooTextFile\"~\"PointProcess\"~0~3~3~0.5~1~2.25"
      })
  void onsetExportsAreReadAlike(String text) {
    assertThat(onsets(text)).containsExactly(0.5, 1, 2.25);
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,0.5~1,1.0~2,2.25", "0~0.5~1.0~2.25", "0.5 1.0 2.25"})
  void guessedOnsetsComeWithWarning(String text) {
    assertThat(onsets(text)).containsExactly(0.5, 1, 2.25);
    assertThat(warnings.messages()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1~2~3",
        "1>1.5>a~2>2.5>b~3>3.5>c",
        "1.0>1.0~2.0>2.0~3.0>3.0",
        "1 220.0~2 246.9~3 261.6"
      })
  void wholeSecondsAreNoIndex(String text) {
    assertThat(onsets(text)).containsExactly(1, 2, 3);
  }
}
