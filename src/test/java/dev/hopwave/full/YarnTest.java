package dev.hopwave.full;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopwave.cli.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher and conf/yarn.conf on a real resource manager and node manager. */
class YarnTest {
  @RegisterExtension static final LocalYarn YARN = new LocalYarn();
  @TempDir Path directory;
  private Path six;
  private int earlierApplications;

  @BeforeEach
  void writeTheGraph() throws Exception {
    six = Launch.sixVertices(directory);
    earlierApplications = YARN.applications().size();
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aSearchRunsOnAnExecutor(String mode) throws Exception {
    // YARN starts a remote driver through a shell, which must leave this name alone.
    Path out = directory.resolve("Ann's $HOME \"a\" {{b}} `c` \\\\d.csv");
    JsonNode result =
        YARN.hopwave(mode, "bfs", six, "--source=0", "--engine=partitioned", "--cores=1")
            .and("--json", "--out", out)
            .run()
            .json();
    assertThat(result.get("frontiers")).hasToString("[1,2,2,1]");
    assertThat(Csv.cells(Files.readString(out), "id", "depth"))
        .containsExactlyInAnyOrder("0 0", "1 1", "3 1", "2 2", "4 2", "5 3");
    assertThat(outcomes()).containsExactly(FinalApplicationStatus.SUCCEEDED);
  }

  @Test
  void inClientModeASweepStartsAnApplicationForEachEngine() throws Exception {
    Path out = directory.resolve("sweep");
    bench("client", "partitioned,pregel", 1, out).run().succeeded();
    assertThat(runs(out)).containsExactlyInAnyOrder("partitioned ok true 1", "pregel ok true 1");
    assertThat(outcomes()).hasSize(2).containsOnly(FinalApplicationStatus.SUCCEEDED);
  }

  @Test
  void inClusterModeTheSummaryOfASweepComesBack() throws Exception {
    Path out = directory.resolve("sweep");
    assertThat(bench("cluster", "partitioned", 1, out).run().succeeded().out())
        .contains("partitioned")
        .isEqualTo(Files.readString(out.resolve("summary.txt")));
    assertThat(runs(out)).containsExactly("partitioned ok true 1");
    assertThat(out.resolve("report.html")).content().contains("partitioned");
    assertThat(outcomes()).containsExactly(FinalApplicationStatus.SUCCEEDED);
  }

  @Test
  void aRemoteDriversRefusalExitsWithTwoAndIsNotTriedAgain() throws Exception {
    YARN.hopwave("cluster", "bfs", directory.resolve("absent.txt"))
        .and("--out", directory.resolve("none.csv"))
        .run()
        .says(2, "absent.txt");
    assertThat(outcomes()).containsExactly(FinalApplicationStatus.FAILED);
    assertThat(applications().get(0).getCurrentApplicationAttemptId().getAttemptId()).isOne();
  }

  @Test
  void anInterruptedLauncherKillsItsApplication() throws Exception {
    Path out = directory.resolve("endless");
    Launch.Running bench = bench("cluster", "partitioned", 99_999, out).start();
    bench.interruptWhen(() -> Files.exists(out.resolve("runs.csv")));
    assertThat(bench.err())
        .content()
        .contains("Stopped " + applications().get(0).getApplicationId());
    assertThat(outcomes()).containsExactly(FinalApplicationStatus.KILLED);
  }

  private Launch bench(String mode, String engines, int trials, Path out) {
    return YARN.hopwave(mode, "bench", six, "--source=0", "--cores=1", "--executors=1")
        .and("--engines", engines, "--trials", trials, "--out", out);
  }

  private static List<String> runs(Path folder) throws IOException {
    String runs = Files.readString(folder.resolve("runs.csv"));
    return Csv.cells(runs, "engine", "status", "verified", "executors");
  }

  private List<ApplicationReport> applications() throws Exception {
    return YARN.applications().stream().skip(earlierApplications).toList();
  }

  /** Waits until YARN knows how this test's applications ended. */
  private List<FinalApplicationStatus> outcomes() throws Exception {
    Launch.await(
        "the applications to end",
        () ->
            applications().stream()
                .allMatch(
                    report ->
                        report.getFinalApplicationStatus() != FinalApplicationStatus.UNDEFINED));
    return applications().stream().map(ApplicationReport::getFinalApplicationStatus).toList();
  }
}
