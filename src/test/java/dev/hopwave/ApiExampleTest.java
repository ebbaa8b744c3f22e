package dev.hopwave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopwave.testing.TestSpark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiExampleTest {
  @Test
  void theExampleInTheManualCompilesAndPrintsWhatTheManualSays(@TempDir Path temp)
      throws Exception {
    String manual = Files.readString(Path.of("docs/api.md"));
    compile(temp.resolve("Introductions.java"), javaOf(manual));

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {temp.toUri().toURL()})) {
      loader
          .loadClass("Introductions")
          .getMethod("run", SparkSession.class, PrintStream.class)
          .invoke(
              null, TestSpark.session(), new PrintStream(printed, true, StandardCharsets.UTF_8));
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .isEqualTo(StringUtils.substringBetween(manual, "```text\n", "```"));
  }

  @Test
  void theExampleOfManySourcesCompiles(@TempDir Path temp) throws IOException {
    compile(
        temp.resolve("Many.java"),
        """
        import dev.hopwave.*;
        import java.math.BigInteger;
        import java.util.List;
        class Many { void run(HopwaveGraph graph, List<String> landmarks, List<String> exits) {
        %s}}
        """
            .formatted(javaOf(Files.readString(Path.of("docs/many-sources.md")))));
  }

  private static String javaOf(String page) {
    return StringUtils.substringBetween(page, "```java\n", "```");
  }

  private static void compile(Path file, String source) throws IOException {
    Files.writeString(file, source);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
  }
}
