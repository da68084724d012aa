package org.mezrab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextTable;
import org.mezrab.model.Bundle;
import org.mezrab.model.Provenance;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.tasks.Tasks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Show what a bundle holds and where it came from.")
final class InfoCommand extends Subcommand {
  private static final int LABELS_SHOWN = 16;

  @Parameters(
      arity = "0..1",
      paramLabel = "BUNDLE",
      description =
          "A bundle, or chords (the default), dastgah, melody or onsets for a shipped model.")
  private @Nullable Path file;

  @Option(names = "--model", paramLabel = "BUNDLE", description = "The same, as an option.")
  private Path model = Path.of(Tasks.DEFAULT);

  @Option(names = "--json", description = "Print the whole header, with the run's config.")
  private boolean json;

  @Override
  void run(PrintWriter out, Console console) {
    Bundle bundle = Tasks.bundle(file == null ? model : file);
    Bundle.Header header = bundle.header();
    List<LayerSpec> layers = bundle.network().layers();
    if (json) {
      out.print(Json.pretty(header));
      return;
    }
    Provenance provenance = header.provenance();
    List<List<String>> rows = new ArrayList<>();
    BiConsumer<String, Object> row = (name, value) -> rows.add(List.of(name, value.toString()));
    row.accept("Task", header.task() + " (bundle format " + header.format() + ")");
    row.accept(
        "Labels",
        header.labels().size()
            + ": "
            + header.labels().stream().limit(LABELS_SHOWN).collect(Collectors.joining(", "))
            + (header.labels().size() > LABELS_SHOWN ? ", ..." : ""));
    header.settings().forEach((key, value) -> row.accept("Settings: " + key, value));
    row.accept("Origin", provenance.origin() + ", seed " + provenance.seed());
    provenance
        .data()
        .forEach(source -> row.accept("Data", source.name() + " (" + source.files() + " files)"));
    if (!provenance.metrics().isEmpty()) {
      row.accept(
          "Validation, %",
          provenance.metrics().entrySet().stream()
              .map(e -> e.getKey() + " " + Numbers.percent(e.getValue()))
              .collect(Collectors.joining(", ")));
    }
    row.accept("Versions", Json.line(provenance.versions()));
    row.accept("Weights", Network.size(layers) + " in all");
    for (int i = 0; i < layers.size(); i++) {
      LayerSpec layer = layers.get(i);
      row.accept(
          "Layer " + (i + 1),
          layer.kind().storedName()
              + ", "
              + layer.inputs()
              + " to "
              + layer.outputs()
              + ", "
              + layer.size()
              + " weights");
    }
    out.print(TextTable.format(rows));
  }
}
