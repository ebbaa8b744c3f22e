package dev.hopwave.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopwave.graph.Refusal;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteRunTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Console console = new Console(out, err, false);
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bfs rmat:4                                      | needs --out
          bfs rmat:4 --out depths.csv                     | is relative
          bench --cores 2 --out /r                        | one engine at one core count
          bench --engines node,pregel --cores 2 --out /r  | one engine at one core count
          bench --engines node --cores 1,2 --out /r       | one engine at one core count
          """)
  void whatARemoteDriverCannotDoIsRefused(String line, String cause) {
    assertThatThrownBy(() -> prepare(line.split(" ", -1)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  @Test
  void earlierResultsAreLeftAlone() throws IOException {
    Path summary = Files.writeString(directory.resolve("summary.txt"), "earlier");
    assertThatThrownBy(
            () -> prepare("bench", "--engines=node", "--cores=1", "--out", directory.toString()))
        .isInstanceOf(Refusal.class);
    assertThat(summary).hasContent("earlier");
  }

  @Test
  void aRunIsNeverJudgedByWhatAnEarlierOneLeft() throws IOException {
    String[] line = {"bfs", "rmat:4", "--out", directory.resolve("d.csv").toString()};
    prepare(line).save(0, "the summary", "");
    assertThat(directory.resolve("d.csv.summary.txt")).hasContent("the summary");

    RemoteRun again = prepare(line);
    assertThat(again.relay(console)).isEmpty();
    again.save(2, "", "the cause");
    assertThat(again.relay(console)).contains(2);
    assertThat(err).hasToString("the cause");
    assertThat(out).hasToString("");
  }

  @Test
  void aFailureIsNotTakenForAnEarlierRefusal() throws IOException {
    String[] line = {"bfs", "rmat:4", "--out", directory.resolve("d.csv").toString()};
    prepare(line).save(2, "", "a refusal");

    RemoteRun again = prepare(line);
    Files.writeString(directory.resolve("d.csv.error.txt"), "from a jar that saves no status");
    assertThat(again.relay(console)).contains(1);
    again.save(1, "", "a failure");
    assertThat(again.relay(console)).contains(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k RLIKE 'é\\\\d'",
        "`a b` > 5",
        "{{Infobox}}",
        "<CPS>",
        "$(A)",
        "hopwave-base64:"
      })
  void anArgumentThatAClusterWouldRewriteTravelsInPlainLetters(String argument) {
    String sent = RemoteArguments.encode(argument);
    assertThat(sent).matches("[\\w:=-]+");
    assertThat(RemoteArguments.decode(sent)).isEqualTo(argument);
  }

  private RemoteRun prepare(String... line) throws IOException {
    return RemoteRun.prepare(Main.parser(console).parseArgs(line));
  }
}
