package dev.hopwave.input.table;

import static dev.hopwave.testing.Tables.assertRefused;
import static dev.hopwave.testing.Tables.frontiers;
import static dev.hopwave.testing.Tables.writeFile;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopwave.Hopwave;
import dev.hopwave.testing.Tables;
import dev.hopwave.testing.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables whose parts were written with different schemas. */
class MixedPartsTest {
  private final SparkSession spark = TestSpark.session();
  private final Hopwave hopwave = Hopwave.on(spark).directed(true);
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parquet | int          | decimal(9,2)
          parquet | decimal(9,2) | double
          parquet | decimal(9,2) | decimal(30,4)
          parquet | long         | double
          parquet | int          | long
          parquet | float        | double
          parquet | long         | string
          orc     | int          | decimal(9,2)
          """)
  void oneIdIsOneVertexInEveryType(String format, String first, String second) throws IOException {
    writeFile(edge(1, 2, first), folder.resolve("a." + format));
    writeFile(edge(2, 3, second), folder.resolve("b." + format));
    assertThat(frontiers(hopwave, folder, 1)).containsExactly(1, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void oneOddPartAmongManyIsFound(String format) throws IOException {
    Path parts = folder.resolve("t");
    spark
        .range(0, 40, 1, 40)
        .selectExpr("id as src", "id + 1 as dst")
        .write()
        .format(format)
        .save(parts.toString());
    writeFile(edge(40, 41, "decimal(18,2)"), parts.resolve("part-00000-z." + format));
    assertThat(frontiers(hopwave, parts, 0)).hasSize(42);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void idsAreNotCutToTheTypeOfTheFirstPart(String format) throws IOException {
    writeFile(table("src, dst", "(1S, 2S), (4464S, 5S)"), folder.resolve("a." + format));
    writeFile(table("src, dst", "(2, 70000)"), folder.resolve("b." + format));
    assertThat(frontiers(hopwave, folder, 1)).containsExactly(1, 1, 1);
  }

  @Test
  void fractionsAndTextInALaterPartDoNotBecomeWholeNumbers() throws IOException {
    writeFile(table("src, dst", "(1L, 7L)"), folder.resolve("a.orc"));
    Path later = writeFile(table("src, dst", "('007', '9')"), folder.resolve("b.orc"));
    assertThat(frontiers(hopwave, folder, 1)).containsExactly(1, 1);
    Files.delete(later);
    writeFile(table("src, dst", "(7.5D, 9D)"), later);
    assertRefused(hopwave, folder, "7.5");
  }

  @Test
  void aFloatThatMayBeRoundedIsRefusedBesideDoublesToo() throws IOException {
    writeFile(edge(1, 2, "double"), folder.resolve("a.parquet"));
    writeFile(edge(2, 16_777_217, "float"), folder.resolve("b.parquet"));
    assertRefused(hopwave, folder, "may have rounded");
  }

  @Test
  void typesThatSpellAnIdDifferentlyAreRefusedOnlyAsIds() throws IOException {
    writeFile(table("src, dst, w", "(1, 2, 2D)"), folder.resolve("a.parquet"));
    writeFile(table("w, dst, src", "('2', 3, 2)"), folder.resolve("b.parquet"));
    assertThat(frontiers(hopwave, folder, 1)).containsExactly(1, 1, 1);
    assertRefused(hopwave.option("columns", "src,w"), folder, "column w", "double and string");
  }

  @Test
  void nestedFieldsMatchByNameAndMustHaveOneType() throws IOException {
    writeFile(table("src, dst, p", "(1, 2, named_struct('k', 1))"), folder.resolve("a.parquet"));
    Path later = folder.resolve("b.parquet");
    writeFile(table("src, dst, p", "(2, 3, named_struct('new', 5, 'k', 1))"), later);
    assertThat(frontiers(hopwave.option("where", "p.k = 1"), folder, 1)).containsExactly(1, 1, 1);
    Files.delete(later);
    writeFile(table("src, dst, p", "(2, 3, named_struct('k', 0.01BD))"), later);
    assertRefused(hopwave.option("columns", "p,dst"), folder, "do not go together");
  }

  @Test
  void aColumnWhoseTypesClashCannotChooseRows() throws IOException {
    writeFile(table("src, dst, t", "(1, 2, date'2024-03-05')"), folder.resolve("a.parquet"));
    writeFile(table("src, dst, t", "(2, 3, timestamp'2024-03-05')"), folder.resolve("b.parquet"));
    assertRefused(hopwave.option("where", "t = '2024-03-05'"), folder, "date and timestamp");
    assertThat(frontiers(hopwave.option("where", "dst < 3"), folder, 1)).containsExactly(1, 1);
  }

  @Test
  void aColumnThatSparkCannotReadIsNotTakenForNull() throws IOException {
    Path file =
        writeRow(
            "required int32 src; required int32 dst; optional int64 gone (TIME(NANOS,true));",
            row -> row.append("src", 1).append("dst", 2).append("gone", 5L));
    Hopwave kept = hopwave.option("where", "gone IS NULL");
    assertRefused(kept, file, "cannot read column gone", "NANOS");
    writeFile(table("src, dst, gone", "(2, 3, 7L)"), folder.resolve("a.parquet"));
    assertRefused(kept, folder, "cannot read column gone");
    assertThat(frontiers(hopwave, folder, 1)).containsExactly(1, 1, 1);
  }

  @Test
  void uuidsDoNotGoWithStrings() throws IOException {
    writeRow(
        "required fixed_len_byte_array(16) src (UUID); required binary dst (STRING);",
        row -> row.append("src", "0123456789abcdef").append("dst", "b"));
    writeFile(table("src, dst", "('b', 'c')"), folder.resolve("a.parquet"));
    assertRefused(hopwave, folder, "column src", "do not go together");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void theTypesOfAPartWithoutRowsDoNotCount(String format) throws IOException {
    writeFile(edge(0, 0, "double").limit(0), folder.resolve("a." + format));
    writeFile(table("src, dst", "('a', 'b')"), folder.resolve("b." + format));
    assertThat(frontiers(hopwave, folder, "a")).containsExactly(1, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "json"})
  void aFolderMayEscapeItsValueAsUtf8(String format) throws IOException {
    writeFile(table("dst", "('zoë')"), folder.resolve("src=al/a." + format));
    writeFile(table("dst", "('é:')"), folder.resolve("src=zo%C3%AB/a." + format));
    writeFile(table("dst", "('cy')"), folder.resolve("src=%E9%3A/a." + format));
    assertThat(frontiers(hopwave, folder, "al")).containsExactly(1, 1, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "json"})
  void aFolderGivesItsColumnToThePartsThatLackIt(String format) throws IOException {
    writeFile(table("src, dst, day", "(1, 2, 1)"), folder.resolve("y=24/day=0/a." + format));
    writeFile(table("src, dst", "(2, 3)"), folder.resolve("y=24/day=2/a." + format));
    writeFile(table("src, dst, day", "(3, 4, 1)"), folder.resolve("y=23/day=1/a." + format));
    assertThat(frontiers(hopwave.option("where", "day >= 1 AND y = 24"), folder, 1))
        .containsExactly(1, 1, 1);
  }

  /** Writes Parquet types that Spark does not. */
  private Path writeRow(String columns, UnaryOperator<Group> fill) throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message t {" + columns + "}");
    Path file = folder.resolve("z.parquet");
    try (var writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(schema)
            .build()) {
      writer.write(fill.apply(new SimpleGroup(schema)));
    }
    return file;
  }

  private Dataset<Row> edge(int from, int to, String type) {
    return spark.sql(
        "select cast(%d as %s) src, cast(%d as %s) dst".formatted(from, type, to, type));
  }

  private Dataset<Row> table(String columns, String rows) {
    return Tables.of(spark, columns, rows);
  }
}
