package dev.hopwave.spark;

import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.function.FailableSupplier;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.Schedulable;
import org.apache.spark.scheduler.TaskSetManager;

/**
 * Cancels the Spark jobs of a thread that is interrupted. Spark itself only stops waiting for them.
 */
public final class Cancellation {
  private static final String INTERRUPT_TASKS = "spark.job.interruptOnCancel";
  private static final String PREFIX = "hopwave-" + UUID.randomUUID() + "-";
  private static final AtomicLong CALLS = new AtomicLong();
  private static final int POLL_MILLIS = 100;
  private static final int MAX_POLLS = 100;

  private Cancellation() {}

  /**
   * Runs the work, and if it is interrupted, cancels its jobs and waits for their tasks to end. A
   * task that ran on could cache a block after the caller had released its RDD.
   */
  public static <T, E extends Exception> T around(SparkContext spark, FailableSupplier<T, E> work)
      throws E {
    String tag = PREFIX + CALLS.incrementAndGet() + "-call";
    String interrupting = spark.getLocalProperty(INTERRUPT_TASKS);
    spark.addJobTag(tag);
    spark.setLocalProperty(INTERRUPT_TASKS, "true");
    try {
      return work.get();
    } catch (Exception e) {
      boolean flagged = Thread.interrupted();
      if ((flagged || isInterruption(e)) && !spark.isStopped()) {
        spark.cancelJobsWithTag(tag);
        flagged |= !awaitTasks(spark, tag);
      }
      if (flagged) {
        Thread.currentThread().interrupt();
      }
      throw e;
    } finally {
      spark.setLocalProperty(INTERRUPT_TASKS, interrupting);
      spark.removeJobTag(tag);
    }
  }

  /** Whether an interrupt of the calling thread is behind a failure. */
  public static boolean isInterruption(Throwable failure) {
    return ExceptionUtils.indexOfType(failure, InterruptedException.class) >= 0;
  }

  /** Returns false if the wait was itself interrupted. */
  private static boolean awaitTasks(SparkContext spark, String tag) {
    try {
      int polls = 0;
      do {
        Thread.sleep(POLL_MILLIS);
      } while (++polls < MAX_POLLS && hasTasks(spark.taskScheduler().rootPool(), tag));
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  /** A cancelled stage stays in its pool's queue until the last of its tasks has ended. */
  private static boolean hasTasks(Schedulable poolOrStage, String tag) {
    if (poolOrStage instanceof TaskSetManager stage) {
      Properties job = stage.taskSet().properties();
      return job != null && job.getProperty("spark.job.tags", "").contains(tag);
    }
    return poolOrStage.schedulableQueue().stream().anyMatch(member -> hasTasks(member, tag));
  }
}
