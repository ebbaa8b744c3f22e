package dev.hopwave.csr;

import dev.hopwave.graph.Csr;
import dev.hopwave.graph.CsrGraph;
import dev.hopwave.graph.GraphSize;
import dev.hopwave.graph.Ids;
import dev.hopwave.graph.Indices;
import dev.hopwave.graph.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Joins consecutive chunks into the whole graph, keeping none of their arcs once copied. */
final class PartitionJoiner {
  /** The arcs and rows in one chunk: about 32 MB, which Kryo's default buffer still holds. */
  private static final int CHUNK_SIZE = 1 << 22;

  private final boolean directed;
  private final int[][] offsets;
  private final int[][] neighbours;
  private final List<Ids> ids = new ArrayList<>();

  PartitionJoiner(GraphSize size) {
    directed = size.directed();
    offsets = new int[size.sides()][size.vertices() + 1];
    neighbours = new int[size.sides()][Math.toIntExact(size.arcs())];
  }

  static Partition join(GraphSize size, Iterator<Partition> chunks) {
    PartitionJoiner joiner = new PartitionJoiner(size);
    chunks.forEachRemaining(joiner::add);
    return joiner.whole();
  }

  /** The next chunk of a partition, from {@code row} on. */
  static Partition chunk(Partition partition, int row) {
    CsrGraph graph = partition.graph();
    int end = row;
    for (long size = 0; end < partition.size() && size < CHUNK_SIZE; end++) {
      size += 4L + graph.out().degree(end) + (graph.isDirected() ? graph.in().degree(end) : 0);
    }
    int to = end;
    return new Partition(
        graph.map(csr -> rows(csr, row, to)), partition.ids().select(Indices.range(row, to)));
  }

  private static Csr rows(Csr csr, int from, int to) {
    int start = csr.offsets()[from];
    int[] offsets = new int[to - from + 1];
    Arrays.setAll(offsets, row -> csr.offsets()[from + row] - start);
    return new Csr(
        csr.first() + from,
        offsets,
        Arrays.copyOfRange(csr.neighbours(), start, csr.offsets()[to]));
  }

  /** Adds the chunk that follows the last one. */
  void add(Partition chunk) {
    for (int side = 0; side < offsets.length; side++) {
      Csr csr = side == 0 ? chunk.graph().out() : chunk.graph().in();
      int start = offsets[side][csr.first()];
      System.arraycopy(csr.neighbours(), 0, neighbours[side], start, csr.arcs());
      for (int row = 1; row <= csr.rows(); row++) {
        offsets[side][csr.first() + row] = start + csr.offsets()[row];
      }
    }
    ids.add(chunk.ids());
  }

  Partition whole() {
    Csr out = new Csr(0, offsets[0], neighbours[0]);
    Csr in = offsets.length == 1 ? out : new Csr(0, offsets[1], neighbours[1]);
    return new Partition(
        directed ? CsrGraph.directed(out, in) : CsrGraph.undirected(out), Ids.concat(ids));
  }
}
