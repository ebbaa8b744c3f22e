package dev.hopwave.input.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.hopwave.io.BadLine;
import dev.hopwave.io.FileContent;
import dev.hopwave.io.FileSlice;
import dev.hopwave.io.FileSplitter;
import dev.hopwave.io.InputFile;
import dev.hopwave.io.LineReader;
import dev.hopwave.spark.HadoopSettings;
import dev.hopwave.spark.Tasks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Files with one JSON object on each line. Spark's reader makes the table. The lines reach it
 * through Hopwave, which knows more compressions and can name a bad line: Spark cannot, and drops
 * whatever follows the first object of a line.
 */
final class JsonLines {
  private static final JsonFactory JSON = new JsonFactory();

  private JsonLines() {}

  static InputTable open(String name, List<InputFile> files, SparkSession session)
      throws IOException {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    Configuration hadoop = spark.hadoopConfiguration();
    List<String> keys = firstKeys(files.get(0), hadoop);
    Map<String, String> folderFields = folderFields(files, hadoop);
    List<List<FileSlice>> splits =
        FileSplitter.forTasks(spark.defaultParallelism())
            .split(files, 0, file -> isPlain(file, hadoop));
    HadoopSettings settings = new HadoopSettings(spark);
    JavaRDD<String> lines =
        Tasks.perPartition(spark, splits.size(), split -> splits.get(split).iterator())
            .flatMap(slices -> slices)
            .flatMap(
                slice ->
                    objects(
                        slice,
                        folderFields.getOrDefault(slice.file().name(), ""),
                        settings.configuration()));
    try {
      Dataset<Row> rows =
          session
              .read()
              .option("mode", "FAILFAST")
              .json(session.createDataset(lines.rdd(), Encoders.STRING()));
      // Spark sorts the columns by name, which would turn "to, from" round.
      List<String> sorted = List.of(rows.columns());
      InputTable table = new InputTable(name, "JSON lines", rows);
      Column[] columns =
          Stream.concat(keys.stream(), sorted.stream())
              .distinct()
              .filter(sorted::contains)
              .map(key -> table.column(sorted.indexOf(key)))
              .toArray(Column[]::new);
      return new InputTable(name, table.kind(), rows.select(columns));
    } catch (Exception e) {
      ReadFailures.refuseIfAtFault(name, e);
      throw e;
    }
  }

  private static boolean isPlain(InputFile file, Configuration hadoop) throws IOException {
    try (FileContent content = FileContent.open(file, null, hadoop)) {
      return content.decodings().isEmpty();
    }
  }

  private static List<String> firstKeys(InputFile file, Configuration hadoop) throws IOException {
    try (LineReader lines = FileSlice.of(file).open(null, hadoop)) {
      try {
        return nextObject(lines) ? keys(lines) : List.of();
      } catch (BadLine e) {
        throw file.refusal(lines.number(), e.reason());
      }
    }
  }

  /** By file name, writes the values of partition folders as JSON fields, each with a comma. */
  private static Map<String, String> folderFields(List<InputFile> files, Configuration hadoop)
      throws IOException {
    Map<String, PartitionFolders> byFile = new HashMap<>();
    for (InputFile file : files) {
      if (PartitionFolders.liesInOne(file)) {
        byFile.put(file.name(), PartitionFolders.of(file, firstKeys(file, hadoop)));
      }
    }
    Set<String> numeric = PartitionFolders.numericColumns(List.copyOf(byFile.values()));
    Map<String, String> fields = new HashMap<>();
    byFile.forEach((file, folders) -> fields.put(file, asFields(folders, numeric)));
    return fields;
  }

  private static String asFields(PartitionFolders folders, Set<String> numeric) {
    StringBuilder fields = new StringBuilder();
    folders
        .values()
        .forEach(
            (column, value) ->
                value.ifPresent(
                    text ->
                        fields
                            .append(new TextNode(column))
                            .append(':')
                            .append(numeric.contains(column) ? text : new TextNode(text))
                            .append(',')));
    return fields.toString();
  }

  private static Iterator<String> objects(FileSlice slice, String fields, Configuration hadoop)
      throws IOException {
    LineReader lines = Tasks.closeAtEnd(slice.open(null, hadoop));
    IOSupplier<Optional<String>> next =
        () -> {
          try {
            if (!nextObject(lines)) {
              lines.close();
              return Optional.empty();
            }
            return Optional.of(
                keys(lines).isEmpty() ? "{}" : "{" + fields + lines.text().strip().substring(1));
          } catch (BadLine e) {
            throw slice.file().refusal(linesBefore(slice, hadoop) + lines.number(), e.reason());
          }
        };
    return Stream.generate(next.asSupplier())
        .takeWhile(Optional::isPresent)
        .map(Optional::get)
        .iterator();
  }

  private static boolean nextObject(LineReader lines) throws IOException {
    while (lines.next()) {
      if (lines.end() > lines.start()
          && (lines.buffer()[lines.start()] == '{' || !lines.text().isBlank())) {
        return true;
      }
    }
    return false;
  }

  /** Returns the keys of the current line, which must be exactly one object. */
  private static List<String> keys(LineReader line) throws IOException {
    List<String> keys = new ArrayList<>();
    try (JsonParser json =
        JSON.createParser(line.buffer(), line.start(), line.end() - line.start())) {
      json.enable(JsonParser.Feature.ALLOW_NON_NUMERIC_NUMBERS);
      if (json.nextToken() == JsonToken.START_OBJECT) {
        for (; json.nextToken() == JsonToken.FIELD_NAME; json.skipChildren()) {
          keys.add(json.currentName());
          json.nextToken();
        }
        if (json.nextToken() == null) {
          return keys;
        }
      }
    } catch (JsonProcessingException e) {
      throw new BadLine(BadLine.show(line.text()) + " is no valid JSON: " + e.getOriginalMessage());
    }
    throw new BadLine(BadLine.show(line.text()) + " is not one JSON object, as each line must be");
  }

  private static long linesBefore(FileSlice slice, Configuration hadoop) throws IOException {
    try (LineReader lines = FileSlice.of(slice.file()).open(null, hadoop)) {
      long count = 0;
      while (lines.offset() < slice.start() && lines.next()) {
        count++;
      }
      return count;
    }
  }
}
