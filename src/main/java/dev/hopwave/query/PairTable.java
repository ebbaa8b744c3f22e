package dev.hopwave.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopwave.csr.BuiltGraph;
import dev.hopwave.csr.DriverGraph;
import dev.hopwave.engine.Engine;
import dev.hopwave.graph.IdIndex;
import dev.hopwave.graph.Ids;
import dev.hopwave.graph.Indices;
import dev.hopwave.io.AtomicOutput;
import dev.hopwave.load.ListedIds;
import dev.hopwave.parallel.WorkerPool;
import dev.hopwave.spark.CallingJob;
import dev.hopwave.spark.IdType;
import dev.hopwave.spark.InternalRows;
import dev.hopwave.verify.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The table {@code source,target,distance}, in the order asked. */
public final class PairTable implements ResultTable, Serializable {
  private static final long serialVersionUID = 1L;

  private final Ids sources;
  private final Ids targets;
  private final int[] distances;

  private final IdType idType;

  PairTable(Ids sources, Ids targets, int[] distances, IdType idType) {
    this.idType = idType;
    this.sources = sources;
    this.targets = targets;
    this.distances = distances;
  }

  /** Finds the distance of each pair. One with an id that is skipped as missing has none. */
  public static PairTable of(
      ListedIds pairs,
      int maxDepth,
      boolean reverse,
      boolean verify,
      IdResolver resolver,
      Engine engine) {
    engine.kind().requireManySources();
    VertexIds ids = resolver.ids();
    Optional<Ids> spelledSources = resolver.respell(pairs.sources());
    Optional<Ids> spelledTargets = resolver.respell(pairs.targets());
    // An id that does not have the graph's form keeps its row, in columns of text.
    boolean typed = spelledSources.isPresent() && spelledTargets.isPresent();
    Ids sources = typed ? spelledSources.get() : pairs.sources();
    Ids targets = typed ? spelledTargets.get() : pairs.targets();
    int[] from = resolver.find(sources);
    int[] to = resolver.find(targets);
    IntPredicate known = row -> from[row] != IdIndex.ABSENT && to[row] != IdIndex.ABSENT;
    IntStream.range(0, from.length)
        .filter(known.negate())
        .findFirst()
        .ifPresent(
            row ->
                resolver.refuseUnlessSkipping(
                    pairs.place().apply(row),
                    (from[row] == IdIndex.ABSENT ? sources : targets).get(row)));
    int[] rows = IntStream.range(0, from.length).filter(known).toArray();
    resolver.noteSkipped(
        (long) from.length - rows.length,
        "pairs with an id that the graph lacks, left without a distance");
    int[] found =
        search(
            Indices.select(reverse ? to : from, rows),
            Indices.select(reverse ? from : to, rows),
            maxDepth,
            verify,
            ids.graph(),
            engine);
    int[] distances = new int[from.length];
    Arrays.fill(distances, PairSearch.NO_PATH);
    IntStream.range(0, rows.length).forEach(i -> distances[rows[i]] = found[i]);
    return new PairTable(sources, targets, distances, typed ? ids.type() : IdType.TEXT);
  }

  /** On the driver each pair is searched from both ends, and verified batches can check that. */
  private static int[] search(
      int[] from, int[] to, int maxDepth, boolean verify, BuiltGraph graph, Engine engine) {
    if (!(graph instanceof DriverGraph driver)) {
      return PairBatches.distances(engine, from, to, maxDepth, verify);
    }
    try (WorkerPool pool = new WorkerPool(engine.cores())) {
      int[] distances = PairSearch.distances(driver.whole().graph(), from, to, maxDepth, pool);
      if (verify
          && !Arrays.equals(distances, PairBatches.distances(engine, from, to, maxDepth, true))) {
        throw Verdict.failure("a pair has the wrong distance");
      }
      return distances;
    }
  }

  public int size() {
    return distances.length;
  }

  public OptionalInt distance(int row) {
    return distances[row] == PairSearch.NO_PATH
        ? OptionalInt.empty()
        : OptionalInt.of(distances[row]);
  }

  public static StructType schema(IdType ids) {
    return new StructType()
        .add("source", ids.sparkType(), false)
        .add("target", ids.sparkType(), false)
        .add("distance", DataTypes.IntegerType, true);
  }

  @Override
  public Dataset<Row> toDataFrame(SparkSession session) {
    StructType schema = schema(idType);

    return InternalRows.toDataFrame(
        session,
        RowBlocks.distribute(session, RowBlocks.blocks(size(), this::select))
            .flatMap(PairTable::rows),
        schema);
  }

  private PairTable select(IntStream range) {
    int[] rows = range.toArray();
    return new PairTable(
        sources.select(rows),
        targets.select(rows),
        Arrays.stream(rows).map(row -> distances[row]).toArray(),
        idType);
  }

  private Iterator<InternalRow> rows() {
    return IntStream.range(0, size())
        .mapToObj(
            row ->
                RowBlocks.row(
                    idType.cell(sources, row),
                    idType.cell(targets, row),
                    distances[row] == PairSearch.NO_PATH ? null : distances[row]))
        .iterator();
  }

  @Override
  public void write(AtomicOutput output, CallingJob job) throws IOException {
    if (output.endsIn(".csv")) {
      ResultTable.super.write(output, job);
    } else {
      // Write one file, because Spark reads several files in order of size, not of name.
      ParquetFolder.write(toDataFrame(job.session().get()).coalesce(1), output);
    }
  }

  @Override
  public long writeCsv(OutputStream out) throws IOException {
    out.write("source,target,distance\n".getBytes(UTF_8));
    CsvWriter csv = new CsvWriter(out);
    Set<String> formulas = new HashSet<>();
    for (int row = 0; row < size(); row++) {
      if (csv.id(sources, row, ',')) {
        formulas.add(sources.get(row));
      }
      if (csv.id(targets, row, ',')) {
        formulas.add(targets.get(row));
      }
      if (distances[row] == PairSearch.NO_PATH) {
        csv.text("\n");
      } else {
        csv.number(distances[row], '\n');
      }
    }
    csv.flush();
    return formulas.size();
  }
}
