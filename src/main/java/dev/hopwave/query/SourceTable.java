package dev.hopwave.query;

import dev.hopwave.graph.Ids;
import dev.hopwave.graph.Indices;
import dev.hopwave.spark.IdType;
import dev.hopwave.spark.InternalRows;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The table {@code id,reached,eccentricity,distance_sum,closeness,harmonic}. */
public final class SourceTable implements ResultTable, Serializable {
  private static final long serialVersionUID = 1L;

  private final Ids ids;
  private final IdType idType;
  private final int[] reached;
  private final int[] eccentricities;
  private final long[] distanceSums;
  private final double[] harmonics;

  SourceTable(
      Ids ids,
      IdType idType,
      int[] reached,
      int[] eccentricities,
      long[] distanceSums,
      double[] harmonics) {
    this.ids = ids;
    this.idType = idType;
    this.reached = reached;
    this.eccentricities = eccentricities;
    this.distanceSums = distanceSums;
    this.harmonics = harmonics;
  }

  public static StructType schema(IdType ids) {
    return new StructType()
        .add("id", ids.sparkType(), false)
        .add("reached", DataTypes.LongType, false)
        .add("eccentricity", DataTypes.IntegerType, false)
        .add("distance_sum", DataTypes.LongType, false)
        .add("closeness", DataTypes.DoubleType, true)
        .add("harmonic", DataTypes.DoubleType, false);
  }

  @Override
  public Dataset<Row> toDataFrame(SparkSession session) {
    StructType schema = schema(idType);
    return InternalRows.toDataFrame(
        session,
        RowBlocks.distribute(session, RowBlocks.blocks(ids.size(), this::select))
            .flatMap(SourceTable::rows),
        schema);
  }

  private SourceTable select(IntStream range) {
    int[] rows = range.toArray();
    return new SourceTable(
        ids.select(rows),
        idType,
        Indices.select(reached, rows),
        Indices.select(eccentricities, rows),
        IntStream.of(rows).mapToLong(row -> distanceSums[row]).toArray(),
        IntStream.of(rows).mapToDouble(row -> harmonics[row]).toArray());
  }

  private Iterator<InternalRow> rows() {
    return IntStream.range(0, ids.size())
        .mapToObj(
            row ->
                RowBlocks.row(
                    idType.cell(ids, row),
                    (long) reached[row],
                    eccentricities[row],
                    distanceSums[row],
                    closeness(row),
                    harmonics[row]))
        .iterator();
  }

  private @Nullable Double closeness(int row) {
    return distanceSums[row] == 0 ? null : (reached[row] - 1.0) / distanceSums[row];
  }

  @Override
  public long writeCsv(OutputStream out) throws IOException {
    CsvWriter csv = new CsvWriter(out);
    csv.text("id,reached,eccentricity,distance_sum,closeness,harmonic\n");
    long formulas = 0;
    for (int row = 0; row < ids.size(); row++) {
      formulas += csv.id(ids, row, ',') ? 1 : 0;
      csv.number(reached[row], ',');
      csv.number(eccentricities[row], ',');
      csv.number(distanceSums[row], ',');
      csv.text(Objects.toString(closeness(row), "") + "," + harmonics[row] + "\n");
    }
    csv.flush();
    return formulas;
  }
}
