package dev.hopwave.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopwave.graph.BatchLevel;
import dev.hopwave.graph.Ids;
import dev.hopwave.graph.Indices;
import dev.hopwave.graph.Partition;
import dev.hopwave.spark.IdType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** Rows of the table {@code source,target,distance}: some vertices of one level of a batch. */
final class ReachedBlock implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MAX_ROWS = 1 << 17;

  private final Ids sources;
  private final Ids targets;
  private final BatchLevel level;

  private ReachedBlock(Ids sources, Ids targets, BatchLevel level) {
    this.sources = sources;
    this.targets = targets;
    this.level = level;
  }

  /** Lazily cuts the levels of a partition into blocks, with all vertices or only those wanted. */
  static Iterator<ReachedBlock> of(
      Iterable<BatchLevel> levels,
      Ids sources,
      Partition partition,
      @Nullable RoaringBitmap wanted) {
    int step = MAX_ROWS / sources.size();
    return RowBlocks.flatten(
        levels.iterator(),
        all -> {
          BatchLevel level = all.within(wanted);
          return IntStream.iterate(0, from -> from < level.size(), from -> from + step)
              .mapToObj(
                  from -> level.select(Indices.range(from, Math.min(level.size(), from + step))))
              .map(
                  part ->
                      new ReachedBlock(
                          sources,
                          partition
                              .ids()
                              .select(
                                  IntStream.of(part.vertices())
                                      .map(v -> v - partition.first())
                                      .toArray()),
                          part))
              .iterator();
        });
  }

  static void writeHeader(OutputStream out) throws IOException {
    out.write("source,target,distance\n".getBytes(UTF_8));
  }

  /** Formats the rows on this thread, and holds {@code turn} only to write whole blocks of them. */
  static long writeInTurn(Iterator<ReachedBlock> blocks, OutputStream out, Object turn)
      throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    CsvWriter csv = new CsvWriter(text, 1 << 10);
    long formulas = 0;
    while (blocks.hasNext()) {
      formulas += blocks.next().writeCsv(csv);
      if (text.size() > 1 << 18 || !blocks.hasNext()) {
        csv.drain();
        synchronized (turn) {
          text.writeTo(out);
        }
        text.reset();
      }
    }
    return formulas;
  }

  long bytes() {
    return sources.bytes() + targets.bytes() + 8L * level.bits().length;
  }

  /** Writes the rows, and returns how many cells were escaped with an apostrophe. */
  private long writeCsv(CsvWriter csv) throws IOException {
    long formulas = 0;
    for (Cursor row = new Cursor(); row.hasNext(); ) {
      row.advance();
      formulas +=
          (csv.id(sources, row.source, ',') ? 1 : 0) + (csv.id(targets, row.target, ',') ? 1 : 0);
      csv.number(level.depth(), '\n');
    }
    return formulas;
  }

  /** Returns the rows. One object is reused for all, as Spark's scans allow. */
  Iterator<InternalRow> rows(IdType type, StructType schema) {
    Cursor cursor = new Cursor();
    InternalRow row = new SpecificInternalRow(schema);
    row.setInt(2, level.depth());
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return cursor.hasNext();
      }

      @Override
      public InternalRow next() {
        cursor.advance();
        type.setCell(row, 0, sources, cursor.source);
        type.setCell(row, 1, targets, cursor.target);
        return row;
      }
    };
  }

  /** Walks over the set bits. */
  private final class Cursor {
    private int word = -1;
    private long rest;
    private int firstSource;
    int source;
    int target;

    boolean hasNext() {
      while (rest == 0 && word + 1 < level.bits().length) {
        rest = level.bits()[++word];
        target = word / level.words();
        firstSource = 64 * (word - target * level.words());
      }
      return rest != 0;
    }

    void advance() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      source = firstSource + Long.numberOfTrailingZeros(rest);
      rest &= rest - 1;
    }
  }
}
