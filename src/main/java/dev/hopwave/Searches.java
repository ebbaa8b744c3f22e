package dev.hopwave;

import dev.hopwave.graph.Indices;
import dev.hopwave.graph.ManyQuery;
import dev.hopwave.graph.Query;
import dev.hopwave.query.IdResolver;
import dev.hopwave.query.SourceOrder;
import dev.hopwave.query.SourceSample;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Many searches, one from each source, as in {@code Searches.fromEach(IdSet.of(landmarks))}. They
 * go to {@link HopwaveGraph#distancesFrom} or {@link HopwaveGraph#hops}. Immutable: each method
 * returns a changed copy.
 */
public final class Searches {
  /** Is told how far the searches are. It may be called from any thread, one call at a time. */
  @FunctionalInterface
  public interface Progress {
    /** So many of the sources have been searched from. */
    void update(long done, long sources);
  }

  private final Function<IdResolver, int[]> sources;
  private final int maxDepth;
  private final boolean reverse;
  private final Progress progress;

  private Searches(
      Function<IdResolver, int[]> sources, int maxDepth, boolean reverse, Progress progress) {
    this.sources = sources;
    this.maxDepth = maxDepth;
    this.reverse = reverse;
    this.progress = progress;
  }

  private static Searches from(Function<IdResolver, int[]> sources) {
    return new Searches(sources, Query.NO_LIMIT, false, (done, all) -> {});
  }

  /** Searches from each of these ids on its own. */
  public static Searches fromEach(IdSet sources) {
    return from(sources::sources);
  }

  /** Searches from every vertex. */
  public static Searches fromEveryVertex() {
    return from(resolver -> Indices.range(0, resolver.ids().graph().size().vertices()));
  }

  /**
   * Searches from so many vertices, or all if there are fewer. A seed draws the same on any engine.
   */
  public static Searches fromSample(int count, long seed) {
    if (count < 1) {
      throw HopwaveException.refusal("a sample needs at least one source, not " + count);
    }
    return from(resolver -> SourceSample.draw(resolver.ids().graph(), count, seed, 0).toArray());
  }

  /** Stops each search after this number of hops. */
  public Searches maxDepth(int hops) {
    return new Searches(sources, Bfs.checkedDepth(hops), reverse, progress);
  }

  /** Follows arcs backwards, so that a distance is that <em>to</em> the source. */
  public Searches reverse() {
    return new Searches(sources, maxDepth, true, progress);
  }

  /** Reports to the listener after each batch of sources. */
  public Searches progress(Progress listener) {
    return new Searches(sources, maxDepth, reverse, listener);
  }

  ManyQuery toQuery(IdResolver resolver, @Nullable IdSet wanted, boolean verify) {
    int[] ordered =
        SourceOrder.forBatches(sources.apply(resolver), resolver.ids().graph(), reverse);
    return new ManyQuery(
        ordered,
        maxDepth,
        reverse,
        wanted == null ? null : RoaringBitmap.bitmapOfUnordered(wanted.vertices(resolver)),
        verify);
  }

  LongConsumer progressOf(ManyQuery query) {
    return done -> progress.update(done, query.sources().length);
  }
}
