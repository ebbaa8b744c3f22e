package dev.hopwave.input.table;

import dev.hopwave.graph.Refusal;
import dev.hopwave.input.Format;
import dev.hopwave.input.table.PartSchemas.OrcFooter;
import dev.hopwave.io.InputFile;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Opens listed Parquet or ORC files as one table, through Spark's readers. */
public final class TableFiles {

  /** Spark lists more paths than this with a job that has a task for each. */
  private static final int FEW_PATHS = 32;

  private final String name;
  private final Format format;
  private final List<InputFile> files;
  private final SparkSession session;
  private final Map<String, String> options = new HashMap<>(Map.of("__globPaths__", "false"));

  private TableFiles(String name, Format format, List<InputFile> files, SparkSession session) {
    this.name = name;
    this.format = format;
    this.files = files;
    this.session = session;
  }

  /**
   * Opens the files, and no others that lie beside them.
   *
   * @param name what the user called them
   */
  public static InputTable open(
      String name, Format format, List<InputFile> files, SparkSession session) throws IOException {
    for (InputFile file : files) {
      if (file.path().getName().matches("_[^=]*|\\..*")) {
        throw file.refusal("Spark passes over a file whose name starts with _ or a dot; rename it");
      }
    }
    if (format == Format.JSON) {
      return JsonLines.open(name, files, session);
    }
    try {
      return new TableFiles(name, format, files, session).read();
    } catch (Exception e) {
      ReadFailures.refuseIfAtFault(name, e);
      throw e;
    }
  }

  private InputTable read() throws IOException {
    Configuration hadoop = session.sessionState().newHadoopConf();
    List<ParquetFooter> footers =
        format == Format.PARQUET ? PartSchemas.ofParquet(files, hadoop) : List.of();
    List<String> uuidColumns =
        footers.stream().flatMap(footer -> footer.uuidColumns().stream()).distinct().toList();
    boolean uuids = footers.stream().anyMatch(ParquetFooter::hasUuids);
    if (uuids || files.stream().anyMatch(file -> file.path().getName().contains(":"))) {
      options.putAll(SparkReadableFiles.options(files.get(0).path(), hadoop));
      options.forEach(hadoop::set);
    }
    if (format == Format.ORC) {
      List<Part> parts =
          parts(PartSchemas.ofOrc(files, hadoop), OrcFooter::hasRows, this::orcSchema);
      return new InputTable(name, "an ORC table", union(parts, List.of()));
    }
    // Through the file system that the options name, a footer shows UUIDs as plain bytes.
    List<Part> parts =
        parts(
            uuids ? PartSchemas.ofParquet(files, hadoop) : footers,
            ParquetFooter::hasRows,
            (footer, file) -> footer.schema(session.sessionState().conf()));
    return new InputTable(name, "a Parquet table", union(parts, uuidColumns), uuidColumns);
  }

  private record Part(InputFile file, StructType schema, PartitionFolders folders) {}

  /**
   * Gives each file its schema as Spark has it. A file without rows may have any types, as pandas
   * writes it, and is left out then. Otherwise it stays, so that Spark can take its folder whole.
   */
  private <T> List<Part> parts(
      List<T> footers, Predicate<T> hasRows, BiFunction<T, InputFile, StructType> convert) {
    Map<T, StructType> converted = new HashMap<>();
    Set<StructType> withRows = new HashSet<>();
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      InputFile file = files.get(i);
      StructType schema =
          converted.computeIfAbsent(
              footers.get(i), footer -> convert.apply(footer, file).asNullable());
      if (hasRows.test(footers.get(i))) {
        withRows.add(schema);
      }
      parts.add(new Part(file, schema, PartitionFolders.of(file, List.of(schema.fieldNames()))));
    }
    parts.removeIf(part -> !withRows.isEmpty() && !withRows.contains(part.schema()));
    return parts;
  }

  private StructType orcSchema(OrcFooter footer, InputFile file) {
    // Hive writes an empty part without any columns.
    return footer.stored().getFieldNames().isEmpty()
        ? new StructType()
        : reader().option("recursiveFileLookup", true).load(file.path().toString()).schema();
  }

  /** Reads each file in its own types, and casts those to the table's. Most tables are one scan. */
  private Dataset<Row> union(List<Part> parts, List<String> uuidColumns) {
    MergedColumns columns = new MergedColumns(uuidColumns);
    storedSchemas(parts).forEach(columns::add);
    Set<String> numeric =
        PartitionFolders.numericColumns(parts.stream().map(Part::folders).toList());
    Map<Scan, List<InputFile>> byOwnSchema = new LinkedHashMap<>();
    for (Part part : parts) {
      StructType own = part.schema();
      for (String column : part.folders().values().keySet()) {
        own = own.add(column, numeric.contains(column) ? DataTypes.LongType : DataTypes.StringType);
      }
      byOwnSchema
          .computeIfAbsent(new Scan(part.folders().forSpark(), own), scan -> new ArrayList<>())
          .add(part.file());
    }
    byOwnSchema.keySet().forEach(scan -> columns.add(scan.schema()));
    StructType all = columns.schema();
    Map<Scan, List<InputFile>> scans = new LinkedHashMap<>();
    byOwnSchema.forEach(
        (own, group) ->
            scans
                .computeIfAbsent(
                    new Scan(own.folders(), MergedColumns.toRead(all, own.schema())),
                    scan -> new ArrayList<>())
                .addAll(group));
    return scans.entrySet().stream()
        .map(scan -> read(scan.getKey(), scan.getValue(), all))
        .reduce(Dataset::union)
        .orElseThrow();
  }

  private record Scan(PartitionFolders.Reading folders, StructType schema) {}

  /** A column that Spark cannot read keeps its place, so that --columns counts as the user does. */
  private Dataset<Row> read(Scan scan, List<InputFile> group, StructType goal) {
    Dataset<Row> rows = load(scan.folders().base(), group, scan.schema());
    Map<String, Column> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Stream.of(rows.columns()).forEach(column -> values.put(column, InputTable.named(column)));
    for (String column : scan.folders().escapedAsUtf8()) {
      values.put(
          column,
          functions.encode(InputTable.named(column), "ISO-8859-1").cast(DataTypes.StringType));
    }
    scan.folders()
        .aboveBase()
        .forEach((column, value) -> values.put(column, functions.lit(value.orElse(null))));
    return rows.select(
        Stream.of(goal.fields())
            .map(
                field ->
                    values
                        .getOrDefault(field.name(), functions.lit(null))
                        .cast(field.dataType())
                        .as(field.name(), field.metadata()))
            .toArray(Column[]::new));
  }

  /** Loads files whose partition folders start at {@code base}, or that lie in none. */
  private Dataset<Row> load(Optional<Path> base, List<InputFile> group, StructType schema) {
    DataFrameReader reader = reader().schema(schema);
    if (base.isPresent()) {
      reader.option("basePath", base.get().toString());
    } else {
      reader.option("recursiveFileLookup", true);
    }
    Path folder = base.orElse(group.get(0).path().getParent());
    if (group.size() > FEW_PATHS && !name.matches(".*[*?\\[{].*")) {
      Dataset<Row> whole = reader.load(folder.toString());
      Set<Path> found =
          Stream.of(whole.inputFiles())
              .map(uri -> new Path(URI.create(uri)))
              .collect(Collectors.toSet());
      if (found.equals(group.stream().map(InputFile::path).collect(Collectors.toSet()))) {
        return whole;
      }
    }
    return reader.load(group.stream().map(file -> file.path().toString()).toArray(String[]::new));
  }

  private DataFrameReader reader() {
    // These two would let a session's settings drop a part in silence.
    return session
        .read()
        .format(format.toString())
        .options(options)
        .option("ignoreCorruptFiles", false)
        .option("ignoreMissingFiles", false);
  }

  /** Returns the different schemas. Files with too few columns in common are not one table. */
  private Set<StructType> storedSchemas(List<Part> parts) {
    Map<StructType, InputFile> firstFiles = new LinkedHashMap<>();
    parts.stream()
        .filter(part -> !part.schema().isEmpty())
        .forEach(part -> firstFiles.putIfAbsent(part.schema(), part.file()));
    for (Map.Entry<StructType, InputFile> other : firstFiles.entrySet()) {
      Map.Entry<StructType, InputFile> first = firstFiles.entrySet().iterator().next();
      List<String> names = Stream.of(other.getKey().fields()).map(MergedColumns::key).toList();
      if (Stream.of(first.getKey().fields()).map(MergedColumns::key).filter(names::contains).count()
          < Math.min(2, Math.max(first.getKey().size(), names.size()))) {
        throw new Refusal(
            "%s: its files have different columns: %s has %s, and %s has %s. Name the file of edges, or a glob of its parts"
                .formatted(
                    name,
                    first.getValue().name(),
                    List.of(first.getKey().fieldNames()),
                    other.getValue().name(),
                    List.of(other.getKey().fieldNames())));
      }
    }
    return firstFiles.keySet();
  }
}
