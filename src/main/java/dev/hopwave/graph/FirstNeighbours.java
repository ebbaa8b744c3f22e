package dev.hopwave.graph;

import dev.hopwave.parallel.WorkerPool;
import java.io.Serializable;

/**
 * The first few neighbours of every row of a CSR, column by column. Most bottom-up scans find a
 * parent among them. A column is read sequentially, whereas in the CSR each row costs a cache miss.
 */
public final class FirstNeighbours implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] columns;
  private final long[][] longerThan;

  public FirstNeighbours(Csr csr, WorkerPool pool) {
    int count = columnCount(csr.rows(), csr.arcs());
    columns = pool.map(count, k -> new int[csr.rows()]).toArray(int[][]::new);
    longerThan = new long[count + 1][(csr.rows() + 63) >>> 6];
    // A chunk is whole words of the bitmaps, so no two workers write one word.
    pool.forChunks(0, csr.rows(), 1 << 14, (worker, from, to) -> fill(csr, from, to));
  }

  private void fill(Csr csr, int from, int to) {
    int[] offsets = csr.offsets();
    int[] neighbours = csr.neighbours();
    int count = columns.length;
    for (int row = from; row < to; row++) {
      int degree = offsets[row + 1] - offsets[row];
      for (int k = 0; k < degree && k <= count; k++) {
        longerThan[k][row >>> 6] |= 1L << row;
        if (k < count) {
          columns[k][row] = neighbours[offsets[row] + k];
        }
      }
    }
  }

  /** There are four columns, plus one for every eight of the mean degree, and at most eight. */
  private static int columnCount(long rows, long arcs) {
    return 4 + (int) Math.min(4, (arcs + 4 * rows) / (8 * rows + 1));
  }

  static long bytes(long rows, long arcs) {
    return 4 * rows * columnCount(rows, arcs) + rows / 8 * (columnCount(rows, arcs) + 1);
  }

  public int columns() {
    return columns.length;
  }

  /** Returns neighbour {@code k} of each row. The entries of shorter rows mean nothing. */
  public int[] column(int k) {
    return columns[k];
  }

  /** A bitmap of the rows with more than {@code k} neighbours, for k up to {@link #columns}. */
  public long[] longerThan(int k) {
    return longerThan[k];
  }
}
