package dev.hopwave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopwave.testing.TestSpark;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptTest {
  private static final AtomicInteger BLOCKED = new AtomicInteger();
  private static volatile boolean blocking;

  private final SparkSession session = TestSpark.session();
  private final JavaSparkContext spark = TestSpark.context();

  @ParameterizedTest
  @ValueSource(strings = {"node", "partitioned", "pregel"})
  void interruptingABuildEndsItsTasksAndReleasesWhatTheyCached(String engine) throws Exception {
    Set<Integer> cached = Set.copyOf(spark.getPersistentRDDs().keySet());

    interrupt(() -> Hopwave.on(session).engine(engine).open(edges(), "a", "b"));

    assertThat(spark.getPersistentRDDs().keySet()).isEqualTo(cached);
  }

  /** The search has to read the table again, because the graph's blocks and shuffles are lost. */
  @Test
  void interruptingASearchLeavesTheGraphUsable() throws Exception {
    try (HopwaveGraph graph =
        Hopwave.on(session)
            .engine("partitioned")
            .partitions(1)
            .order("file")
            .open(edges().coalesce(1), "a", "b")) {
      Set<Integer> cached = Set.copyOf(spark.getPersistentRDDs().keySet());
      cached.forEach(rdd -> spark.env().blockManager().master().removeRdd(rdd, true));

      interrupt(() -> graph.search(Bfs.from(0)));

      assertThat(spark.getPersistentRDDs().keySet()).isEqualTo(cached);
      assertThat(graph.search(Bfs.from(0)).reached()).isEqualTo(11);
    }
  }

  /** A path of ten edges, whose last row waits for ever while the test blocks it. */
  private Dataset<Row> edges() {
    return session
        .range(0, 10, 1, 2)
        .filter((FilterFunction<Long>) InterruptTest::pass)
        .selectExpr("id a", "id + 1 b");
  }

  private static boolean pass(long id) throws InterruptedException {
    if (blocking && id == 9) {
      BLOCKED.incrementAndGet();
      try {
        new CountDownLatch(1).await();
      } finally {
        // The caller must wait for a task that is slow to end.
        Thread.sleep(400);
        BLOCKED.decrementAndGet();
      }
    }
    return true;
  }

  private void interrupt(Runnable call) throws Exception {
    FutureTask<Boolean> flagKept =
        new FutureTask<>(
            () -> {
              assertThatThrownBy(call::run).isInstanceOf(HopwaveException.class);
              assertThat(spark.getLocalProperty("spark.job.interruptOnCancel")).isNull();
              return Thread.interrupted();
            });
    Thread caller = new Thread(flagKept);
    blocking = true;
    try {
      caller.start();
      while (BLOCKED.get() == 0 && caller.isAlive()) {
        Thread.sleep(10);
      }
      caller.interrupt();

      assertThat(flagKept.get(1, TimeUnit.MINUTES)).isTrue();
      assertThat(BLOCKED).hasValue(0);
    } finally {
      blocking = false;
    }
  }
}
