package org.mezrab.dastgah.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The seven dastgahs and the six avazes. */
public enum Mode {
  SHUR("Shur", "شور", 0, "150 300 500 700 800 1000", "shour shoor"),
  ABU_ATA("Abu-Ata", "ابوعطا", 500, "150 300 500 700 800 1000", "abuatta"),
  DASHTI("Dashti", "دشتی", 700, "150 300 500 700 800 1000", "dashty"),
  BAYAT_E_KORD(
      "Bayat-e Kord",
      "بیات کرد",
      700,
      "150 300 500 700 800 1000",
      "kord kurd kordebayat kordbayat کرد کردبیات"),
  AFSHARI("Afshari", "افشاری", 700, "200 350 500 700 850 1000", "afshar afshary"),
  BAYAT_E_TORK("Bayat-e Tork", "بیات ترک", 0, "200 400 500 700 900 1050", "tork turk zand ترک زند"),
  NAVA("Nava", "نوا", 0, "200 300 500 700 850 1000", "nawa"),
  MAHUR("Mahur", "ماهور", 0, "200 400 500 700 900 1100", "mahor"),
  RAST_PANJGAH(
      "Rast-Panjgah",
      "راست\u200Cپنجگاه",
      0,
      "200 400 500 700 900 1100",
      "rast rastopanjgah rastepanjgah راست راستوپنجگاه"),
  HOMAYUN("Homayun", "همایون", 150, "150 400 500 700 800 1000", "humayun homayon"),
  BAYAT_E_ESFAHAN(
      "Bayat-e Esfahan",
      "بیات اصفهان",
      0,
      "200 300 500 700 850 1100",
      "esfahan isfahan esfehan isphahan اصفهان"),
  SEGAH("Segah", "سه\u200Cگاه", 0, "150 350 500 650 850 1050", "sehgah sigah"),
  CHAHARGAH(
      "Chahargah", "چهارگاه", 0, "150 400 500 700 850 1100", "chargah cahargah chehargah چارگاه");

  private final String label;
  private final String persian;
  private final int shahed;
  private final String scale;
  private final String spellings;

  Mode(String label, String persian, int shahed, String scale, String spellings) {
    this.label = label;
    this.persian = persian;
    this.shahed = shahed;
    this.scale = scale;
    this.spellings = spellings;
  }

  /** The mode with exactly this printed name. Any other class of a model is its user's own. */
  public static Optional<Mode> labelled(String label) {
    return Arrays.stream(values()).filter(mode -> mode.label.equals(label)).findFirst();
  }

  /** The name that the program prints. */
  public String label() {
    return label;
  }

  public String persian() {
    return persian;
  }

  /** The usual shahed of the daramad, in cents above the tonic. */
  public int shahed() {
    return shahed;
  }

  /** The seven notes, in cents above the tonic, from 0. */
  public int[] scale() {
    return Pattern.compile(" ").splitAsStream("0 " + scale).mapToInt(Integer::parseInt).toArray();
  }

  /**
   * The notes that stand in for one of the scale, in some register or phrase, in cents above the
   * tonic.
   */
  public int[] variants() {
    return switch (this) {
      case SHUR -> new int[] {650, 850};
      case DASHTI -> new int[] {650};
      case AFSHARI -> new int[] {900};
      case HOMAYUN -> new int[] {850};
      case BAYAT_E_ESFAHAN -> new int[] {1050};
      case SEGAH -> new int[] {700, 1000};
      default -> new int[0];
    };
  }

  /** The dastgah that an avaz belongs to; a dastgah is its own. */
  public Mode dastgah() {
    return switch (this) {
      case ABU_ATA, DASHTI, BAYAT_E_KORD, AFSHARI, BAYAT_E_TORK -> SHUR;
      case BAYAT_E_ESFAHAN -> HOMAYUN;
      default -> this;
    };
  }

  /** Where the tonic of its dastgah lies, in cents above its own. A forud descends to there. */
  int dastgahTonic() {
    return switch (this) {
      case AFSHARI -> 200;
      case BAYAT_E_TORK -> -300;
      case BAYAT_E_ESFAHAN -> -500;
      default -> 0;
    };
  }

  /** The name of the family of dastgahs that share a scale. */
  public String family() {
    return switch (dastgah()) {
      case SHUR, NAVA -> "Shur/Nava";
      case MAHUR, RAST_PANJGAH -> "Mahur/Rast-Panjgah";
      default -> dastgah().label;
    };
  }

  Stream<String> spellings() {
    return Stream.concat(Stream.of(label, persian), Pattern.compile(" ").splitAsStream(spellings));
  }
}
