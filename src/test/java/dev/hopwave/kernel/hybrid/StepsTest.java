package dev.hopwave.kernel.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopwave.graph.Bitmap;
import dev.hopwave.graph.Csr;
import dev.hopwave.graph.FirstNeighbours;
import dev.hopwave.graph.Work;
import dev.hopwave.kernel.WorkCounters;
import dev.hopwave.parallel.WorkerPool;
import dev.hopwave.testing.SampleGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way of each step of hybrid, on a random frontier, against the definition of a level. */
class StepsTest {
  private int vertices;
  private Csr rows;
  private int[] frontier;
  private BitSet inFrontier;
  private int[] expected;
  private int[] parents;

  private long[] prepare(int degree, int frontierSize) {
    vertices = degree > 100 ? 1_601 : 12_001;
    parents = new int[vertices];
    Random random = new Random(31L * degree + frontierSize);
    SampleGraph graph = new SampleGraph(vertices, false);
    for (int edge = 0; edge < vertices * degree / 2; edge++) {
      graph.add(random.nextInt(vertices), random.nextInt(vertices));
    }
    rows = graph.csr().out();
    frontier = random.ints(0, vertices).distinct().limit(frontierSize).toArray();
    inFrontier = new BitSet();
    IntStream.of(frontier).forEach(inFrontier::set);
    expected =
        IntStream.of(frontier)
            .flatMap(this::neighbours)
            .filter(v -> !inFrontier.get(v))
            .distinct()
            .sorted()
            .toArray();
    return Arrays.copyOf(inFrontier.toLongArray(), (vertices + 63) / 64);
  }

  private IntStream neighbours(int vertex) {
    return Arrays.stream(rows.neighbours(), rows.offsets()[vertex], rows.offsets()[vertex + 1]);
  }

  private void assertLevel(long[] visited) {
    BitSet found = BitSet.valueOf(visited);
    found.xor(inFrontier);
    assertThat(found.stream().toArray()).isEqualTo(expected);
    assertThat(IntStream.of(expected))
        .allMatch(v -> inFrontier.get(parents[v]) && neighbours(v).anyMatch(u -> u == parents[v]));
  }

  @ParameterizedTest(name = "degree {0}, {1} in the frontier, {2} threads")
  @CsvSource({
    "3, 3000, 1, false",
    "3, 300, 2, false",
    "3, 9000, 3, true",
    "40, 600, 1, false",
    "40, 600, 3, false",
    "40, 1500, 7, true",
    "500, 50, 2, false"
  })
  void topDownClaimsAtomicallyOnlyWhereRowsAreTooShortToShare(
      int degree, int size, int threads, boolean atomic) {
    long[] visited = prepare(degree, size);
    int[] queue = Arrays.copyOf(frontier, vertices);
    WorkCounters counters = new WorkCounters(threads);
    try (WorkerPool pool = new WorkerPool(threads)) {
      TopDown topDown = new TopDown(rows, visited, parents, queue, pool);
      int end = topDown.step(0, size, topDown.arcs(0, size), counters);
      assertThat(Arrays.stream(queue, size, end).sorted().toArray()).isEqualTo(expected);
    }
    assertLevel(visited);
    Work work = counters.take();
    assertThat(work.edges()).isEqualTo(IntStream.of(frontier).map(rows::degree).sum());
    assertThat(work.vertices()).isEqualTo(size);
    assertThat(work.atomics() > 0).isEqualTo(atomic);
  }

  @Test
  void topDownSharesANarrowFrontierOnlyAmongWorkersThatAreAwake() {
    boolean awake = Runtime.getRuntime().availableProcessors() >= 2;
    topDownClaimsAtomicallyOnlyWhereRowsAreTooShortToShare(3, 3000, 2, awake);
  }

  @ParameterizedTest(name = "degree {0}, {1} in the frontier, {2} threads")
  @CsvSource({"1, 500, 1", "5, 3, 2", "5, 2000, 3", "40, 3, 1", "40, 300, 3", "40, 12000, 2"})
  void bottomUpFindsTheLevelAndCountsTheArcsThatStayOpen(int degree, int size, int threads) {
    long[] before = prepare(degree, size);
    long[] after = new long[before.length];
    BottomUp.Outcome outcome;
    try (WorkerPool pool = new WorkerPool(threads)) {
      outcome =
          BottomUp.step(
              rows,
              new FirstNeighbours(rows, new WorkerPool(1)),
              before,
              before,
              after,
              parents,
              pool,
              new WorkCounters(threads));
    }
    assertLevel(after);
    int open =
        IntStream.range(0, vertices).filter(v -> !Bitmap.get(after, v)).map(rows::degree).sum();
    assertThat(outcome).isEqualTo(new BottomUp.Outcome(expected.length, open));
  }
}
