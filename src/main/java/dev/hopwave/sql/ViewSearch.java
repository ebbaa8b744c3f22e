package dev.hopwave.sql;

import dev.hopwave.Hopwave;
import dev.hopwave.HopwaveGraph;
import java.lang.ref.Cleaner;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The one search of a view, on a graph of its own. */
final class ViewSearch implements Runnable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final SparkSession session;
  private final GraphRequest graphRequest;
  private final SearchRequest request;
  private AnswerRelation.@Nullable Rows rows;
  private @Nullable HopwaveGraph graph;
  private @Nullable Holding holding;

  private ViewSearch(SparkSession session, SqlOptions options) {
    this.session = session;
    this.request = SearchRequest.of(options, session);
    this.graphRequest = GraphRequest.of(options, Hopwave.on(session), session);
  }

  /** Checks the options and finds the type of the ids, and searches nothing yet. */
  static AnswerRelation declare(SparkSession session, SqlOptions options) {
    ViewSearch search = new ViewSearch(session, options);
    AnswerRelation relation =
        new AnswerRelation(
            session,
            search.request.schema().apply(search.graphRequest.input().idType()),
            search::rows);
    CLEANER.register(relation, search);
    return relation;
  }

  private synchronized AnswerRelation.Rows rows() {
    if (rows != null) {
      return rows;
    }
    HopwaveGraph open = graphRequest.open();
    try {
      Answer answer = request.search().apply(open);
      AnswerRelation.Rows found = new AnswerRelation.Rows(answer.rows().get(), answer.mostRows());
      if (answer.needsGraph()) {
        holding = new Holding(session, Optional.empty(), "", this);
        holding.start();
        graph = open;
      }
      rows = found;
      return found;
    } finally {
      if (graph == null) {
        open.close();
      }
    }
  }

  /** Releases all that the search holds. */
  @Override
  public synchronized void run() {
    rows = null;
    if (graph != null && holding != null) {
      holding.end();
      graph.close();
      graph = null;
    }
  }
}
