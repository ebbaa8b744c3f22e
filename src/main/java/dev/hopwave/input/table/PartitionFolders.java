package dev.hopwave.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopwave.input.NumberParser;
import dev.hopwave.io.InputFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;

/**
 * The columns that one part of a table keeps in the names of the folders right above it, such as
 * {@code day=2024-03-01}. A folder adds nothing if the part itself stores its column.
 *
 * @param values by column, from the outermost folder to the innermost
 * @param forSpark how Spark's readers of files can be brought to give these values
 */
record PartitionFolders(Map<String, Optional<String>> values, Reading forSpark) {
  /**
   * Parts with equal readings can share a scan.
   *
   * @param base the folder below which Spark takes the values from the names, if there are any
   * @param aboveBase the other values. Spark must not see the folder of a stored column, as it
   *     would replace what is stored.
   * @param escapedAsUtf8 the columns whose escapes, such as {@code %C3%AB}, are the bytes of UTF-8.
   *     Arrow and delta-rs write them so, and Spark takes each byte for a character.
   */
  record Reading(
      Optional<Path> base, Map<String, Optional<String>> aboveBase, Set<String> escapedAsUtf8) {}

  static boolean liesInOne(InputFile part) {
    return isOne(part.path().getParent());
  }

  static PartitionFolders of(InputFile part, List<String> storedColumns) {
    List<String> known = new ArrayList<>(storedColumns);
    List<Map.Entry<String, Optional<String>>> found = new ArrayList<>();
    Optional<Path> base = Optional.empty();
    Map<String, Optional<String>> aboveBase = new LinkedHashMap<>();
    Set<String> escapedAsUtf8 = new HashSet<>();
    boolean belowBase = true;
    for (Path folder = part.path().getParent(); isOne(folder); folder = folder.getParent()) {
      String[] written = folder.getName().split("=", 2);
      String column = ExternalCatalogUtils.unescapePathName(written[0]);
      if (known.stream().anyMatch(column::equalsIgnoreCase)) {
        belowBase = false;
        continue;
      }
      known.add(column);
      Optional<String> value =
          Optional.of(unescape(written[1]))
              .filter(text -> !text.equals(ExternalCatalogUtils.DEFAULT_PARTITION_NAME()));
      found.add(0, Map.entry(column, value));
      if (!belowBase) {
        aboveBase.put(column, value);
        continue;
      }
      base = Optional.of(folder.getParent());
      if (!unescape(written[1]).equals(ExternalCatalogUtils.unescapePathName(written[1]))) {
        escapedAsUtf8.add(column);
      }
    }
    Map<String, Optional<String>> values = new LinkedHashMap<>();
    found.forEach(entry -> values.put(entry.getKey(), entry.getValue()));
    return new PartitionFolders(values, new Reading(base, aboveBase, escapedAsUtf8));
  }

  /** Returns the columns whose values are all numbers as Java prints them: 007 stays text. */
  static Set<String> numericColumns(List<PartitionFolders> parts) {
    Map<String, Boolean> numeric = new LinkedHashMap<>();
    for (PartitionFolders part : parts) {
      part.values.forEach(
          (column, value) ->
              numeric.merge(
                  column, value.map(PartitionFolders::isNumber).orElse(true), Boolean::logicalAnd));
    }
    numeric.values().removeIf(all -> !all);
    return numeric.keySet();
  }

  private static boolean isOne(Path folder) {
    return folder.getName().indexOf('=') > 0;
  }

  private static String unescape(String written) {
    String byByte = ExternalCatalogUtils.unescapePathName(written);
    String asUtf8 = new String(byByte.getBytes(ISO_8859_1), UTF_8);
    return StringUtils.isAsciiPrintable(written) && !asUtf8.contains("\uFFFD") ? asUtf8 : byByte;
  }

  private static boolean isNumber(String value) {
    return value.matches("0|-?[1-9][0-9]{0,18}") && NumberParser.parse(value).isPresent();
  }
}
