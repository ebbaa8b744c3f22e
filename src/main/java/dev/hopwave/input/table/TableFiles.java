package dev.hopwave.input.table;

import dev.hopwave.graph.Refusal;
import dev.hopwave.input.Format;
import dev.hopwave.io.InputFile;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.TypeDescription;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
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
      Dataset<Row> rows = union(schemas(PartSchemas.ofOrc(files, hadoop), this::orcSchema));
      return new InputTable(name, "an ORC table", rows);
    }
    // Through the file system that the options name, a footer shows UUIDs as plain bytes.
    List<StructType> schemas =
        schemas(
            uuids ? PartSchemas.ofParquet(files, hadoop) : footers,
            (footer, file) -> footer.schema(session.sessionState().conf()));
    return new InputTable(name, "a Parquet table", union(schemas), uuidColumns);
  }

  /** Returns each file's schema as Spark has it, converting equal footers once. */
  private <T> List<StructType> schemas(
      List<T> footers, BiFunction<T, InputFile, StructType> convert) {
    Map<T, StructType> converted = new HashMap<>();
    return IntStream.range(0, files.size())
        .mapToObj(
            i ->
                converted.computeIfAbsent(
                    footers.get(i), footer -> convert.apply(footer, files.get(i)).asNullable()))
        .toList();
  }

  private StructType orcSchema(TypeDescription stored, InputFile file) {
    // Hive writes an empty part without any columns.
    return stored.getFieldNames().isEmpty()
        ? new StructType()
        : reader().option("recursiveFileLookup", true).load(file.path().toString()).schema();
  }

  /** Reads each file in its own types, and casts those to the table's. Most tables are one scan. */
  private Dataset<Row> union(List<StructType> schemas) {
    StructType stored = commonSchema(schemas);
    PartitionFolders folders = new PartitionFolders(files, List.of(stored.fieldNames()));
    StructType all = folders.addColumnsTo(stored);
    Map<StructType, StructType> toRead = new HashMap<>();
    Map<Scan, List<InputFile>> scans = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      StructType read =
          toRead.computeIfAbsent(schemas.get(i), own -> MergedColumns.toRead(all, own));
      scans
          .computeIfAbsent(new Scan(folders.base(files.get(i)), read), scan -> new ArrayList<>())
          .add(files.get(i));
    }
    return scans.entrySet().stream()
        .map(
            scan ->
                convert(load(scan.getKey().base(), scan.getValue(), scan.getKey().schema()), all))
        .reduce(Dataset::union)
        .orElseThrow();
  }

  private record Scan(Optional<Path> base, StructType schema) {}

  /** A column that Spark cannot read keeps its place, so that --columns counts as the user does. */
  private static Dataset<Row> convert(Dataset<Row> rows, StructType goal) {
    List<String> read = List.of(rows.columns());
    return rows.select(
        Stream.of(goal.fields())
            .map(
                field ->
                    (read.contains(field.name())
                            ? InputTable.named(field.name())
                            : functions.lit(null))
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

  /** Returns the columns of all files. Files with too few in common are not one table. */
  private StructType commonSchema(List<StructType> schemas) {
    MergedColumns columns = new MergedColumns();
    List<StructType> distinct =
        schemas.stream().filter(schema -> !schema.isEmpty()).distinct().toList();
    for (StructType schema : distinct) {
      StructType first = distinct.get(0);
      List<String> names = Stream.of(schema.fields()).map(MergedColumns::key).toList();
      if (Stream.of(first.fields()).map(MergedColumns::key).filter(names::contains).count()
          < Math.min(2, Math.max(first.size(), names.size()))) {
        throw new Refusal(
            "%s: its files have different columns: %s has %s, and %s has %s. Name the file of edges, or a glob of its parts"
                .formatted(
                    name,
                    files.get(schemas.indexOf(first)).name(),
                    List.of(first.fieldNames()),
                    files.get(schemas.indexOf(schema)).name(),
                    List.of(schema.fieldNames())));
      }
      columns.add(schema);
    }
    return columns.schema();
  }
}
