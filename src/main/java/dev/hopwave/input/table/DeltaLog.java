package dev.hopwave.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hopwave.io.HadoopFiles;
import dev.hopwave.io.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * Replays a Delta table's log, only to tell whether its Parquet files can be read as they are, and
 * in which order the table has their columns. In any doubt, they cannot be read.
 */
final class DeltaLog {
  static final String FOLDER = "_delta_log";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern COMMIT = Pattern.compile("(\\d{20})\\.json");
  private static final Pattern CHECKPOINT = Pattern.compile("(\\d{20})\\.checkpoint\\.parquet");

  /** These features change nothing in a file whose own log entry does not show it. */
  private static final Set<String> HARMLESS_FEATURES =
      Set.of(
          "deletionVectors",
          "timestampNtz",
          "columnMapping",
          "vacuumProtocolCheck",
          "v2Checkpoint");

  private final Path table;

  /** Maps each live file to whether all its rows are live. */
  private final Map<Path, Boolean> live = new HashMap<>();

  private final List<String> columns = new ArrayList<>();
  private boolean plainProtocol;
  private boolean plainColumns;
  private final boolean complete;

  DeltaLog(Path table, SparkSession session) throws IOException {
    this.table = table;
    boolean replayed;
    try {
      replayed = replay(session);
    } catch (JsonProcessingException | IllegalArgumentException damaged) {
      replayed = false;
    }
    complete = replayed;
  }

  /** Whether these files are the whole table, with no row deleted. */
  boolean consistsOf(List<InputFile> files) {
    return live.size() == files.size() && holds(files);
  }

  /** Whether all rows of these files are in the table, which may have more files. */
  boolean holds(List<InputFile> files) {
    return complete
        && plainProtocol
        && plainColumns
        && files.stream().allMatch(file -> live.getOrDefault(file.path(), false));
  }

  /** Gives the rows of the table's files the table's columns, which may be in another order. */
  InputTable arrange(InputTable files) {
    return columns.isEmpty() ? files : files.select(columns);
  }

  List<String> columns() {
    return columns;
  }

  /** Returns false if the log has a gap. */
  private boolean replay(SparkSession session) throws IOException {
    FileSystem files = HadoopFiles.of(table, session.sessionState().newHadoopConf());
    TreeMap<Long, Path> commits = new TreeMap<>();
    TreeMap<Long, Path> checkpoints = new TreeMap<>();
    for (FileStatus entry : files.listStatus(new Path(table, FOLDER))) {
      String name = entry.getPath().getName();
      if (COMMIT.matcher(name).matches() || CHECKPOINT.matcher(name).matches()) {
        (name.endsWith(".json") ? commits : checkpoints)
            .put(Long.valueOf(name.substring(0, 20)), entry.getPath());
      }
    }
    long next = 0;
    if (!checkpoints.isEmpty()) {
      next = checkpoints.lastKey() + 1;
      apply(
          session
              .read()
              .option("__globPaths__", false)
              .parquet(checkpoints.lastEntry().getValue().toString())
              .toJSON()
              .collectAsList());
    }
    for (Map.Entry<Long, Path> commit : commits.tailMap(next).entrySet()) {
      if (commit.getKey() != next++) {
        return false;
      }
      try (InputStream in = files.open(commit.getValue())) {
        apply(new String(in.readAllBytes(), UTF_8).lines().toList());
      }
    }
    return true;
  }

  /** Applies one version. A file that it both removes and adds has only changed its entry. */
  private void apply(List<String> actions) throws JsonProcessingException {
    Map<Path, Boolean> added = new HashMap<>();
    for (String line : actions) {
      JsonNode action = JSON.readTree(line);
      if (action.hasNonNull("remove")) {
        live.remove(path(action.get("remove")));
      } else if (action.hasNonNull("add")) {
        JsonNode add = action.get("add");
        added.put(path(add), !add.hasNonNull("deletionVector") && namesItsPartition(add));
      } else if (action.hasNonNull("metaData")) {
        columns.clear();
        JSON.readTree(action.at("/metaData/schemaString").asText())
            .path("fields")
            .forEach(field -> columns.add(field.path("name").asText()));
        plainColumns =
            action
                .at("/metaData/configuration")
                .path("delta.columnMapping.mode")
                .asText("none")
                .equals("none");
      } else if (action.hasNonNull("protocol")) {
        plainProtocol = action.at("/protocol/minReaderVersion").asInt() <= 3;
        action
            .at("/protocol/readerFeatures")
            .forEach(feature -> plainProtocol &= HARMLESS_FEATURES.contains(feature.asText()));
      }
    }
    live.putAll(added);
  }

  /** Whether the file's folders hold its partition values, which Delta need not arrange. */
  private static boolean namesItsPartition(JsonNode add) {
    return add.path("path").asText().replace("%3D", "=").chars().filter(c -> c == '=').count()
        >= add.path("partitionValues").size();
  }

  private Path path(JsonNode action) {
    return new Path(table, new Path(URI.create(action.path("path").asText())));
  }
}
