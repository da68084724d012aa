package org.mezrab.html;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.io.Language;
import org.mezrab.io.Numbers;
import org.mezrab.io.Resources;

/** A piece of markup. Text gets in only by being escaped, so names and labels always stay text. */
public final class Html {
  public static final Html EMPTY = new Html("");

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /**
   * Fills each {} of a template: markup goes in as it is, fractions are rounded, and all else is
   * escaped.
   */
  public static Html of(String template, Object... values) {
    StringBuilder result = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", from);
      result
          .append(template, from, hole)
          .append(
              value instanceof Html html
                  ? html.markup
                  : escape(value instanceof Double number ? plain(number) : value.toString()));
      from = hole + 2;
    }
    return new Html(result.append(template, from, template.length()).toString());
  }

  /** Parts, one on each line. */
  public static Html join(Stream<Html> parts) {
    return new Html(parts.map(part -> part.markup).collect(Collectors.joining("\n")));
  }

  /** A section under a heading. */
  public static Html section(String title, Html... content) {
    return of("<section><h2>{}</h2>\n{}</section>", title, join(Arrays.stream(content)));
  }

  /** A line of small print. */
  public static Html note(String text) {
    return of("<p class=\"note\">{}</p>", text);
  }

  /** Rows under a header. */
  public static Html table(List<List<String>> rows) {
    Function<List<String>, Html> cells =
        row -> join(row.stream().map(cell -> of("<td><bdi>{}</bdi></td>", cell)));
    return of(
        "<div class=\"scroll\"><table><tr>{}</tr>{}</table></div>",
        join(rows.get(0).stream().map(cell -> of("<th>{}</th>", cell))),
        join(rows.stream().skip(1).map(row -> of("<tr>{}</tr>", cells.apply(row)))));
  }

  /** A whole document, whose policy forbids every request to the network. */
  public static String page(Language language, String title, String subtitle, Html... body) {
    return of(
            Resources.text("html/page.html"),
            language.code(),
            language.direction(),
            title,
            new Html(Resources.text("html/page.css")),
            title,
            subtitle,
            join(Arrays.stream(body)),
            language.say(
                "Made by Mezrab {}. The analysis is a model's, and can be wrong.",
                Resources.version()),
            new Html(Resources.text("html/player.js")))
        .markup;
  }

  private static String plain(double number) {
    return Numbers.fixed(number, 3).replaceFirst("\\.?0+$", "");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
