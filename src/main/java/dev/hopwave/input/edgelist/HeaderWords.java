package dev.hopwave.input.edgelist;

import dev.hopwave.input.ColumnName;
import dev.hopwave.input.ColumnValues.Shape;
import dev.hopwave.input.NamedPair;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the words of a header from ids and values, by the words alone. */
final class HeaderWords {
  private static final Pattern LAST_DIGITS = Pattern.compile("\\d++$");

  private HeaderWords() {}

  /** Finds the names of a row that would make it a header, if the rows below agree. */
  static Optional<NamedPair> usualNames(List<String> cells) {
    return NamedPair.in(cells).stream().filter(NamedPair::suggestsHeader).findFirst();
  }

  /** Whether a cell is a word that usually names a column, such as "id", "user" or "label". */
  static boolean columnWord(String cell) {
    ColumnName name = ColumnName.of(cell);
    return !name.words().isEmpty()
        && (name.namesOnlyVertices()
            || cell.matches(
                "\\p{Alpha}[\\p{Alpha}_ ]*([_ ](id|ID)|(?<=\\p{Lower})Id)|(?i:label|type)"));
  }

  /** Whether a row has a fraction or a date, which no header has. */
  static boolean holdsValues(SampleRow row) {
    return row.cells().stream()
        .map(Shape::of)
        .anyMatch(s -> s == Shape.FRACTION || s == Shape.TIME);
  }

  /**
   * Whether an id is the name or follows its pattern, as node3 does node1, and TeamC does TeamA.
   */
  static boolean alike(String name, String id) {
    int last = name.length() - 1;
    return LAST_DIGITS.matcher(name).replaceAll("").equals(LAST_DIGITS.matcher(id).replaceAll(""))
        || (last > 0
            && id.length() == name.length()
            && id.regionMatches(0, name, 0, last)
            && Character.isLetter(id.charAt(last)));
  }
}
