package dev.hopwave.input.table;

import dev.hopwave.input.NumberParser;
import dev.hopwave.io.InputFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The columns that a table keeps in the names of folders, such as {@code day=2024-03-01}. */
final class PartitionFolders {
  private final List<String> storedColumns;

  /** Whether all values of a column are numbers as Java prints them, so that 007 stays text. */
  private final Map<String, Boolean> numeric = new LinkedHashMap<>();

  /** A folder that is named for one of the {@code storedColumns} adds nothing to them. */
  PartitionFolders(List<InputFile> files, List<String> storedColumns) {
    this.storedColumns = storedColumns;
    for (InputFile file : files) {
      values(file, storedColumns)
          .forEach(
              (column, value) ->
                  numeric.merge(
                      column,
                      value.map(PartitionFolders::isNumber).orElse(true),
                      Boolean::logicalAnd));
    }
  }

  /** Returns the values in the folders right above a file, from the outermost to the innermost. */
  static Map<String, Optional<String>> values(InputFile file, List<String> storedColumns) {
    Map<String, Optional<String>> values = new LinkedHashMap<>();
    Deque<String[]> folders = new ArrayDeque<>();
    for (Path folder = file.path().getParent();
        folder != null && folder.getName().indexOf('=') > 0;
        folder = folder.getParent()) {
      String[] parts =
          Stream.of(folder.getName().split("=", 2))
              .map(ExternalCatalogUtils::unescapePathName)
              .toArray(String[]::new);
      if (storedColumns.stream().anyMatch(parts[0]::equalsIgnoreCase)) {
        break;
      }
      folders.addFirst(parts);
    }
    folders.forEach(
        parts ->
            values.put(
                parts[0],
                Optional.of(parts[1])
                    .filter(
                        value -> !value.equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME()))));
    return values;
  }

  static boolean isNumber(String value) {
    return value.matches("0|-?[1-9][0-9]{0,18}") && NumberParser.parse(value).isPresent();
  }

  /** Returns the folder above a file's partition folders, if it has any. */
  Optional<Path> base(InputFile file) {
    int levels = values(file, storedColumns).size();
    Path base = file.path().getParent();
    for (int i = 0; i < levels; i++) {
      base = base.getParent();
    }
    return levels == 0 ? Optional.empty() : Optional.of(base);
  }

  boolean isNumeric(String column) {
    return numeric.getOrDefault(column, false);
  }

  StructType addColumnsTo(StructType stored) {
    StructType all = stored;
    for (String column : numeric.keySet()) {
      all = all.add(column, isNumeric(column) ? DataTypes.LongType : DataTypes.StringType);
    }
    return all;
  }
}
