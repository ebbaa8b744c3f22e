package dev.hopwave.query;

import dev.hopwave.csr.BuiltGraph;
import dev.hopwave.csr.DriverGraph;
import dev.hopwave.csr.PartitionedGraph;
import dev.hopwave.engine.Batches;
import dev.hopwave.engine.SearchedBatch;
import dev.hopwave.graph.Ids;
import dev.hopwave.graph.Indices;
import dev.hopwave.io.AtomicOutput;
import dev.hopwave.spark.CallingJob;
import dev.hopwave.spark.ConcatenatedFile;
import dev.hopwave.spark.IdType;
import dev.hopwave.spark.InternalRows;
import dev.hopwave.spark.Tasks;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import scala.Tuple2;

/**
 * The table {@code source,target,distance} of the vertices that each of many sources reaches. The
 * searches run when the rows are asked for. CSV is written a batch at a time.
 */
public final class ReachedTable implements ResultTable, AutoCloseable {
  private static final int SLICE_ROWS = 1 << 19;

  private final Batches batches;
  private final BuiltGraph graph;
  private final IdType idType;
  private final Ids sourceIds;
  private final @Nullable RoaringBitmap targets;
  private final LongConsumer progress;
  private final KeptBlocks kept;
  private final AtomicInteger supersteps = new AtomicInteger();
  private long done;

  /** {@code progress} is told how many sources are done. */
  public ReachedTable(Batches batches, VertexIds ids, LongConsumer progress) {
    this.batches = batches;
    this.graph = ids.graph();
    this.idType = ids.type();
    this.sourceIds = ids.column(batches.query().sources());
    this.targets = batches.query().wanted();
    this.progress = progress;
    this.kept = new KeptBlocks(this, batches, graph);
  }

  /** The supersteps that the searches have taken so far. */
  public int supersteps() {
    return supersteps.get();
  }

  public static StructType schema(IdType ids) {
    return new StructType()
        .add("source", ids.sparkType(), false)
        .add("target", ids.sparkType(), false)
        .add("distance", DataTypes.IntegerType, false);
  }

  @Override
  public Dataset<Row> toDataFrame(SparkSession session) {
    return toDataFrame(session, /* keep= */ false);
  }

  /**
   * With {@code keep}, rows that tasks search for themselves are cached until the table is closed.
   */
  public synchronized Dataset<Row> toDataFrame(SparkSession session, boolean keep) {
    return toDataFrame(
        session, kept.blocks(JavaSparkContext.fromSparkContext(session.sparkContext()), keep));
  }

  private Dataset<Row> toDataFrame(SparkSession session, JavaRDD<ReachedBlock> rows) {
    IdType type = idType;
    StructType schema = schema(type);
    return InternalRows.toDataFrame(
        session, rows.flatMap(block -> block.rows(type, schema)), schema);
  }

  @Override
  public synchronized long writeCsv(OutputStream out) throws IOException {
    ReachedBlock.writeHeader(out);
    AtomicLong formulas = new AtomicLong();
    Object turn = new Object();
    try {
      batches.forEach(
          batch -> {
            try (batch) {

              Iterator<ReachedBlock> all =
                  batch instanceof SearchedBatch.OnDriver here
                      ? blocks(here)
                      : fetch((SearchedBatch.OnExecutors) batch);
              formulas.addAndGet(Uncheck.get(() -> ReachedBlock.writeInTurn(all, out, turn)));
            }
            finished(batch);
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.flush();
    return formulas.get();
  }

  /** Rows are streamed, so an id that is escaped counts once for each cell that it is in. */
  @Override
  public void writeCsv(OutputStream out, CallingJob job) throws IOException {
    RowBlocks.noteFormulas(writeCsv(out), "cell", job.notes());
  }

  /** Brings a batch's rows to the driver in slices, so that it never holds many. */
  private Iterator<ReachedBlock> fetch(SearchedBatch.OnExecutors batch) {
    long rows = batch.frontiers().stream().flatMapToInt(IntStream::of).asLongStream().sum();
    long most =
        targets == null ? rows : Math.min(rows, targets.getLongCardinality() * batch.sources());
    JavaRDD<ReachedBlock> all = blocks(batch);
    return (most <= SLICE_ROWS ? all : all.repartition((int) (most / SLICE_ROWS + 1)))
        .toLocalIterator();
  }

  @Override
  public void write(AtomicOutput output, CallingJob job) throws IOException {
    if (graph instanceof DriverGraph) {
      ResultTable.super.write(output, job);
    } else if (output.endsIn(".csv")) {
      writeCsvInTasks(output, job);
    } else {
      ParquetFolder.write(
          job.spark().sc(),
          append ->
              batches.forEach(
                  batch -> {
                    try (batch) {
                      append.accept(
                          toDataFrame(
                              job.session().get(), blocks((SearchedBatch.OnExecutors) batch)));
                      finished(batch);
                    }
                  }),
          output);
    }
  }

  private void writeCsvInTasks(AtomicOutput output, CallingJob job) throws IOException {
    long[] formulas = {0};
    output.write(
        draft ->
            output.fill(
                draft,
                out -> {
                  ReachedBlock.writeHeader(out);
                  for (int index = 0; index < batches.count(); index++) {
                    try (SearchedBatch batch = batches.search(index)) {
                      formulas[0] +=
                          ConcatenatedFile.append(
                              output,
                              draft,
                              blocks((SearchedBatch.OnExecutors) batch),
                              (block, part) ->
                                  ReachedBlock.writeInTurn(List.of(block).iterator(), part, part),
                              out);
                      finished(batch);
                    }
                  }
                }));
    RowBlocks.noteFormulas(formulas[0], "cell", job.notes());
  }

  Iterator<ReachedBlock> blocks(SearchedBatch.OnDriver batch) {
    return ReachedBlock.of(batch.levels(), sourcesOf(batch), graph.gather().whole(), targets);
  }

  JavaRDD<ReachedBlock> blocks(SearchedBatch.OnExecutors batch) {
    Ids sources = sourcesOf(batch);
    RoaringBitmap wanted = targets;
    return Tasks.union(
        batch.spans().stream()
            .map(
                levels ->
                    Tasks.zip(levels, ((PartitionedGraph) graph).partitions(), Tuple2::new)
                        .flatMap(own -> ReachedBlock.of(own._1(), sources, own._2(), wanted)))
            .toList());
  }

  private Ids sourcesOf(SearchedBatch batch) {
    return sourceIds.select(Indices.range(batch.first(), batch.first() + batch.sources()));
  }

  /** The count of sources starts again with each pass over the batches. */
  void finished(SearchedBatch batch) {
    synchronized (supersteps) {
      supersteps.addAndGet(batch.supersteps());
      done = done % sourceIds.size() + batch.sources();
      progress.accept(Math.min(done, sourceIds.size()));
    }
  }

  @Override
  public synchronized void close() {
    kept.close();
    batches.close();
  }
}
