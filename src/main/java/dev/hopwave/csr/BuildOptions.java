package dev.hopwave.csr;

import dev.hopwave.graph.GraphSize;
import dev.hopwave.graph.VertexOrder;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to build a graph.
 *
 * @param directedIfSaid true for directed, false for undirected, or null if the user did not say
 * @param partitions how many to cut it into, or 0 to choose from its size and the executors
 * @param fewestPartitions the least number of partitions to choose
 * @param whyTooLarge gives the reason if a graph of some size would be of no use, so that its build
 *     can be refused early
 */
public record BuildOptions(
    @Nullable Boolean directedIfSaid,
    int partitions,
    VertexOrder order,
    int fewestPartitions,
    Function<GraphSize, Optional<String>> whyTooLarge) {

  public BuildOptions(@Nullable Boolean directedIfSaid, int partitions, VertexOrder order) {
    this(directedIfSaid, partitions, order, 1, size -> Optional.empty());
  }

  public BuildOptions withFewestPartitions(int count) {
    return new BuildOptions(directedIfSaid, partitions, order, count, whyTooLarge);
  }

  public BuildOptions limitedBy(Function<GraphSize, Optional<String>> limit) {
    return new BuildOptions(directedIfSaid, partitions, order, fewestPartitions, limit);
  }

  public boolean directed() {
    return Boolean.TRUE.equals(directedIfSaid);
  }
}
