package org.mezrab.train.score;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.mezrab.dsp.SummaryStatistics;
import org.mezrab.io.Json;

/** Scores as indented JSON. */
public final class ScoreJson {
  private ScoreJson() {}

  /** What {@code eval --json} prints. */
  public static String of(Scores scores) {
    return Json.pretty(tree(scores));
  }

  /** The pooled scores of some folds, then each fold's, and each metric's spread over them. */
  public static String ofFolds(
      int format, List<Scores> folds, Map<String, SummaryStatistics> spreads) {
    ObjectNode json = Json.object().put("format", format).setAll(tree(Scores.pool(folds)));
    json.set("folds", Json.tree(folds.stream().map(Scores::overall).toList()));
    json.set("spread", Json.tree(spreads));
    return Json.pretty(json);
  }

  private static ObjectNode tree(Scores scores) {
    ObjectNode json = Json.object();
    json.set("overall", Json.tree(scores.overall()));
    json.set("mean", Json.tree(scores.each(SummaryStatistics::mean)));
    json.set("median", Json.tree(scores.each(SummaryStatistics::median)));
    ArrayNode files = json.putArray("files");
    for (FileScores file : scores.files()) {
      ObjectNode entry = files.addObject().put("file", file.file()).put("weight", file.weight());
      file.values().forEach(entry::put);
    }
    if (!scores.confusion().classes().isEmpty()) {
      json.set("confusion", Json.tree(scores.confusion()));
      json.set("per_class", Json.tree(scores.confusion().perClass()));
    }
    return json;
  }
}
