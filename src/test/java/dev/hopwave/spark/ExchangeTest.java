package dev.hopwave.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopwave.testing.TestSpark;
import java.util.List;
import org.apache.spark.Dependency;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.serializer.KryoSerializer;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class ExchangeTest {
  /** The settings change after the start, since a real push-based shuffle needs YARN's service. */
  @Test
  void aPushBasedShuffleMayNotJoinJavaStreams() {
    JavaSparkContext spark =
        TestSpark.context("local[2]", "spark.serializer=" + KryoSerializer.class.getName());
    try {
      spark
          .sc()
          .conf()
          .set("spark.shuffle.push.enabled", "true")
          .set("spark.shuffle.service.enabled", "true")
          .set("spark.master", "yarn");
      JavaRDD<Tuple2<Integer, Integer>> messages =
          spark.parallelize(List.of(Exchange.to(0, 1), Exchange.to(1, 2)), 2);

      assertThat(mayJoin(JavaPairRDD.fromJavaRDD(messages).groupByKey().values().rdd())).isTrue();
      assertThat(mayJoin(Exchange.deliver(messages, 2).rdd())).isFalse();
    } finally {
      TestSpark.stop();
    }
  }

  private static boolean mayJoin(RDD<?> rdd) {
    Dependency<?> parent = rdd.dependencies().head();
    return parent instanceof ShuffleDependency<?, ?, ?> shuffle
        ? shuffle.shuffleMergeAllowed()
        : mayJoin(parent.rdd());
  }
}
