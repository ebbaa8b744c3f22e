package dev.hopwave.spark;

import java.util.List;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.Serializer;
import scala.Tuple2;

/** Sends messages, which consist of primitive arrays, between partitions. */
public final class Exchange {
  private Exchange() {}

  /** Addresses a message to a partition. */
  public static <T> Tuple2<Integer, T> to(int partition, T message) {
    return new Tuple2<>(partition, message);
  }

  /**
   * Delivers messages to {@code partitions} partitions, in no fixed order. No shuffle is needed if
   * there is one sending and one receiving partition.
   */
  public static <T> JavaRDD<T> deliver(JavaRDD<Tuple2<Integer, T>> messages, int partitions) {
    return deliver(messages, partitions, new ArraySerializer());
  }

  /** The same for messages that have a codec of their own. */
  public static <T> JavaRDD<T> deliver(
      JavaRDD<Tuple2<Integer, T>> messages, int partitions, MessageCodec<T> codec) {
    return deliver(messages, partitions, new CodecSerializer<>(codec));
  }

  private static <T> JavaRDD<T> deliver(
      JavaRDD<Tuple2<Integer, T>> messages, int partitions, Serializer serializer) {
    if (messages.getNumPartitions() == 1 && partitions == 1) {
      return withoutAddresses(messages);
    }
    ShuffledRDD<Integer, T, T> shuffled =
        new ShuffledRDD<Integer, T, T>(
                messages.rdd(),
                new HashPartitioner(partitions),
                Tasks.tag(),
                Tasks.tag(),
                Tasks.tag())
            .setSerializer(serializer);
    if (!serializer.supportsRelocationOfSerializedObjects()) {
      // A push-based shuffle joins blocks end to end if the job's serializer allows it, and does
      // not ask the shuffle's own.
      ((ShuffleDependency<?, ?, ?>) shuffled.dependencies().head()).setShuffleMergeAllowed(false);
    }
    return withoutAddresses(shuffled.toJavaRDD());
  }

  private static <T> JavaRDD<T> withoutAddresses(JavaRDD<Tuple2<Integer, T>> messages) {
    return Tasks.mapAll(messages, all -> IteratorUtils.transformedIterator(all, Tuple2::_2));
  }

  /** Merges the messages that reached each partition into one value for that partition. */
  public static <T, R> JavaRDD<R> combine(
      JavaRDD<T> messages, Function2<Integer, List<T>, R> merge) {
    return Tasks.mapAllNumbered(
        messages,
        (partition, all) -> List.of(merge.call(partition, IteratorUtils.toList(all))).iterator());
  }
}
