package dev.hopwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hopwave.graph.Refusal;
import dev.hopwave.testing.FaultyFileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileListingTest {
  private static final Configuration HADOOP = new Configuration();

  private final List<String> notes = new ArrayList<>();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "part-1.csv._COPYING_",
        "part-1.csv.crdownload",
        "part-1.csv.part",
        "part-1.csv.tmp",
        "part-1.csv_.gstmp",
        "part-1.csv.aria2",
        "part-1.csv.0a1b2c3d.partial",
        "part-1.csv.6eB41Fa0",
        ".part-1.csv.Xk3fQz",
        ".part-1.csv.inprogress.77c1",
        "_part-1.csv.tmp",
        ".distcp.tmp.attempt_1_m_0"
      })
  void aPartThatIsStillBeingWrittenIsRefusedByName(String name) throws IOException {
    write("day=1/part-0.csv", "day=1/" + name);
    for (String graph : List.of("", "*", "*/*", "day=1/part-*.csv")) {
      assertRefused(graph, name, "still being copied");
    }
  }

  @Test
  void anUnfinishedPartIsRefusedEvenIfEmptyOrNamedAlone() throws IOException {
    write("a/part-0", "b/part-0", "c/edges._COPYING_", "d/a.csv.part", "d/b.csv.part");
    Files.createFile(folder.resolve("a/part-1._COPYING_"));
    Files.createFile(folder.resolve("b/part-1.part"));
    for (String graph : List.of("a", "b", "c/edges._COPYING_", "d")) {
      assertRefused(graph, "still being copied");
    }
  }

  @Test
  void wholeFilesWithSimilarNamesAreRead() throws IOException {
    write("a/x.0.part", "a/x.1.part", "b/edges.tmp", "c/e.20240101", "c/.e.backup", "c/.e.crc");
    write("d/part-0.csv", "d/film.mp4.crdownload");
    assertThat(names("a")).containsExactly("a/x.0.part", "a/x.1.part");
    assertThat(names("b/edges.tmp")).containsExactly("b/edges.tmp");
    assertThat(names("b/*.tmp")).containsExactly("b/edges.tmp");
    assertThat(names("c")).containsExactly("c/e.20240101");
    assertThat(names("d/*.csv")).containsExactly("d/part-0.csv");
  }

  @Test
  void aJobThatHasNotEndedIsRefused() throws IOException {
    write("out/part-0");
    Files.createDirectories(folder.resolve("out/_temporary/0"));
    assertRefused("out", "_temporary", "still writing");

    write("out/_SUCCESS");
    assertThat(names("out")).containsExactly("out/part-0");

    write("out/_temporary/0/task_1/part-1");
    for (String graph : List.of("", "out", "out/part-*", "*/part-0")) {
      assertRefused(graph, "out/_temporary", "still writing");
    }
  }

  @Test
  void aDanglingLinkIsRefusedWhereItWouldBeAPart() throws IOException {
    write("a/part-0.csv");
    Files.createSymbolicLink(folder.resolve("a/part-1.txt"), Path.of("unmounted"));
    Files.createSymbolicLink(folder.resolve("a/.#part-0.csv"), Path.of("an editor's lock"));
    for (String graph : List.of("", "a", "a/part-*", "*/part-1.txt", "a/*/part-0")) {
      assertRefused(graph, "a/part-1.txt", "a link to unmounted");
    }
    assertThat(names("a/*.csv")).containsExactly("a/part-0.csv");
  }

  @Test
  void aLatin1NameIsReadOrRefusedByName() throws Exception {
    write("part-0");
    String create = "echo 2 3 >\"$(printf 'caf\\351.txt')\"";
    Process shell = new ProcessBuilder("sh", "-c", create).directory(folder.toFile()).start();
    assumeTrue(shell.waitFor() == 0, "the disk takes such names");

    if (Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode("é")
        && !System.getProperty("sun.jnu.encoding").equals("UTF-8")) {
      assertThat(names("")).hasSize(2);
    } else {
      assertRefused("", "caf%E9.txt", "rename it");
      assertRefused("*.txt", "caf%E9.txt");
    }
    assertThat(names("part-*")).containsExactly("part-0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"---------", "r--------"})
  void anUnreadableSubfolderIsRefused(String mode) throws IOException {
    write("a/part-0", "closed/part-1");
    Path closed = folder.resolve("closed");
    Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString(mode));
    try {
      assumeFalse(Files.exists(closed.resolve("part-1")), "root reads every folder");
      assertRefused("", "closed", "cannot be read");
      assertRefused("*/part-*", "closed", "cannot be read");
    } finally {
      Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("rwx------"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          part-*             | part-0 part-12:30
          part-?             | part-0
          part-[^0]*         | part-12:30
          part-12:*          | part-12:30
          */e                | a/e t=12:30/e
          t=12:30/*          | t=12:30/e
          {a,a,absent}/e*    | a/e
          {a/b,t=12:30}/e    | a/b/e t=12:30/e
          {a/{b/e,e},part-0} | a/b/e a/e part-0
          a*                 | a/b/e a/e
          """)
  void aGlobMatchesWhateverColonsAreAbout(String glob, String expected) throws IOException {
    write("part-0", "part-12:30", "log:1", "t=12:30/e", "a/e", "a/b/e");
    assertThat(names(glob)).containsExactly(expected.split(" "));
    for (InputFile file : listing(glob).files(notes::add)) {
      try (InputStream in = file.open(HADOOP)) {
        assertThat(in).hasContent("1 2");
      }
    }
  }

  @Test
  void aRelativeGlobStartsInTheWorkingFolder() throws IOException {
    assertThat(FileListing.of("conf/../conf/loca?.conf", HADOOP).files(notes::add))
        .extracting(InputFile::name)
        .containsExactly(Path.of("conf/local.conf").toAbsolutePath().toString());
  }

  @Test
  void hiddenFoldersArePassedOverAtAnyDepthAndUnusualOnesGetANote() throws IOException {
    write("t/_delta_log/0.json", "t/part-0", "u/v/.hoodie/x", "_day=1/part-1", "_old/part-2");
    assertThat(listing("").files(notes::add)).hasSize(2);
    assertThat(listing("*/part-*").files(notes::add)).hasSize(2);
    assertThat(notes).hasSize(2).allMatch(note -> note.endsWith("passing over _old"));
    assertThat(listing("{t,_old}/part-*").files(notes::add))
        .extracting(file -> file.path().getName())
        .containsExactly("part-2", "part-0");
    assertThat(listing("{t,_o*}").files(notes::add))
        .extracting(file -> file.path().getName())
        .containsExactly("part-2", "part-0");
  }

  @Test
  void aGlobListsEachFolderOnce() throws IOException {
    write("a/part-0", "a/b/part-1");
    Configuration hadoop = new Configuration();
    String name = FaultyFileSystem.name(folder, hadoop) + "/{a/part-*,a/b,a/b/*}";
    FaultyFileSystem.takeReads();
    FileListing.of(name, hadoop).files(notes::add);
    assertThat(FaultyFileSystem.takeReads()).containsExactly("list a", "list b");
  }

  private void write(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "1 2\n");
    }
  }

  private FileListing listing(String graph) throws IOException {
    return FileListing.of(folder + "/" + graph, HADOOP);
  }

  private List<String> names(String graph) throws IOException {
    return listing(graph).files(notes::add).stream().map(file -> relative(file.name())).toList();
  }

  private String relative(String name) {
    return folder.relativize(Path.of(name)).toString();
  }

  private void assertRefused(String graph, String... words) {
    assertThatThrownBy(() -> names(graph), "the graph '%s'", graph)
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(words);
  }
}
