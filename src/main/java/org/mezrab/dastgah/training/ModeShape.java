package org.mezrab.dastgah.training;

import java.util.List;
import org.mezrab.dastgah.model.Mode;

/**
 * Where the daramad of a mode moves, after the radif's scores and their analysis. Pitches are in
 * cents from the tonic.
 *
 * @param gamut the notes from the lowest up
 * @param ist where phrases rest, beside the shahed and the tonic
 * @param varied a note that is played at either of two pitches, or anywhere between them
 * @param variant the other pitch of that note
 */
record ModeShape(List<Integer> gamut, int shahed, int ist, int varied, int variant) {
  private static final List<Integer> MAJOR = List.of(-500, -300, -100, 0, 200, 400, 500, 700);
  private static final List<Integer> UPPER_SHUR = List.of(0, 150, 300, 500, 700, 800, 1000, 1200);

  static ModeShape of(Mode mode) {
    int shahed = mode.shahed();
    return switch (mode) {
      case SHUR -> new ModeShape(List.of(-350, -200, 0, 150, 300, 500, 700), shahed, 0, 700, 650);
      case ABU_ATA ->
          new ModeShape(List.of(-200, 0, 150, 300, 500, 700, 800), shahed, 150, 150, 140);
      case DASHTI -> new ModeShape(UPPER_SHUR, shahed, 300, 700, 650);
      case BAYAT_E_KORD -> new ModeShape(UPPER_SHUR, shahed, 500, 150, 140);
      case AFSHARI ->
          new ModeShape(List.of(0, 200, 350, 500, 700, 900, 1000, 1200), shahed, 350, 900, 850);
      case BAYAT_E_TORK ->
          new ModeShape(List.of(-500, -300, -150, 0, 200, 400, 500), shahed, -500, -150, -160);
      case NAVA ->
          new ModeShape(List.of(-500, -350, -200, 0, 200, 300, 500, 700), shahed, -350, -350, -360);
      case MAHUR -> new ModeShape(MAJOR, shahed, -500, -100, -90);
      case RAST_PANJGAH -> new ModeShape(MAJOR, shahed, 200, -100, -110);
      case HOMAYUN ->
          new ModeShape(List.of(-500, -350, -200, 0, 150, 400, 500, 700), shahed, -200, 400, 390);
      case BAYAT_E_ESFAHAN ->
          new ModeShape(List.of(-500, -350, -100, 0, 200, 300, 500, 700), shahed, -350, -100, -140);
      case SEGAH -> new ModeShape(List.of(-350, -150, 0, 150, 350, 500, 650), shahed, 0, 650, 700);
      case CHAHARGAH ->
          new ModeShape(List.of(-500, -350, -100, 0, 150, 400, 500, 700), shahed, -350, 400, 390);
    };
  }
}
