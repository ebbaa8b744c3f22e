package dev.hopwave.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopwave.graph.Refusal;
import dev.hopwave.io.HadoopFiles;
import dev.hopwave.io.NewFiles;
import dev.hopwave.spark.JarVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.output.TeeWriter;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import picocli.CommandLine.ParseResult;

/**
 * A command in cluster deploy mode. Nobody sees the remote driver's streams, so it saves them at
 * {@code --out}: standard output as summary.txt, and standard error as notes.txt, or error.txt on
 * failure. A failure also leaves its exit status in status.txt, which no cluster manager passes on.
 * The files go inside bench's folder, and beside any other output, as in OUT.summary.txt.
 */
record RemoteRun(FileSystem files, Path out, boolean outIsFolder) {
  private static final String SUMMARY = "summary.txt";
  private static final String NOTES = "notes.txt";
  private static final String ERROR = "error.txt";
  private static final String STATUS = "status.txt";

  /** Whether this JVM is a remote driver. Kubernetes resubmits in client mode inside the pod. */
  static boolean isThisDriver() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"))
        || Boolean.getBoolean("spark.kubernetes.submitInDriver");
  }

  /** Runs the command on the remote driver, and saves its output. */
  static int execute(Console console, String... submitted) throws IOException {
    String[] args = Stream.of(submitted).map(RemoteArguments::decode).toArray(String[]::new);
    JarVersion.current().requireRunningSpark();
    RemoteRun run = prepare(Main.parser(console).parseArgs(args));
    sendPackagesToExecutors();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    // Notes also go to the driver's log as they come, so that long work shows a sign of life there.
    int status = Main.run(new Console(out, new TeeWriter(err, console.err()), false), args);
    console.out().print(out);
    run.save(status, out.toString(), err.toString());
    return status;
  }

  /** A standalone worker resolves {@code --packages} for the driver's class loader alone. */
  private static void sendPackagesToExecutors() {
    if (System.getProperty("spark.master", "").startsWith("spark://")
        && !System.getProperty("spark.jars.packages", "").isEmpty()
        && Thread.currentThread().getContextClassLoader() instanceof URLClassLoader loader) {
      // Spark serves jars by their file names, so each name may occur only once.
      Map<String, String> jars = new LinkedHashMap<>();
      Stream.concat(
              Stream.of(System.getProperty("spark.jars", "").split(",")),
              Stream.of(loader.getURLs()).map(URL::toString))
          .filter(jar -> !jar.isEmpty())
          .forEach(jar -> jars.putIfAbsent(jar.substring(jar.lastIndexOf('/') + 1), jar));
      System.setProperty("spark.jars", String.join(",", jars.values()));
    }
  }

  /** Refuses a command that cannot run remotely, and deletes an earlier run's saved streams. */
  static RemoteRun prepare(ParseResult line) throws IOException {
    ParseResult command = line.hasSubcommand() ? line.subcommand() : line;
    if (!command.hasMatchedOption("--out")) {
      throw new Refusal(
          "in cluster deploy mode the driver is remote, so a command needs --out, on a file system"
              + " that the cluster shares");
    }
    boolean bench = command.commandSpec().name().equals("bench");
    if (bench && (valueCount(command, "--engines") != 1 || valueCount(command, "--cores") != 1)) {
      throw new Refusal(
          "in cluster deploy mode a run is one engine at one core count: give one of each, as in"
              + " --engines partitioned --cores 4");
    }
    Path out = HadoopFiles.parse(command.matchedOption("--out").originalStringValues().get(0));
    FileSystem files = HadoopFiles.of(out, SparkHadoopUtil.get().newConfiguration(new SparkConf()));
    if (files instanceof RawLocalFileSystem && !out.isAbsolute()) {
      throw new Refusal(
          "--out " + out + " is relative, but a remote driver works in another directory");
    }
    if (!bench && out.isRoot()) {
      throw new Refusal("--out " + out + " is the root folder; name something in it");
    }
    if (bench && files.exists(out) && files.listStatus(out).length > 0) {
      throw new Refusal("--out " + out + " already holds files; choose a new folder");
    }
    RemoteRun run = new RemoteRun(files, files.makeQualified(out), bench);
    for (String name : List.of(SUMMARY, NOTES, ERROR, STATUS)) {
      files.delete(run.path(name), false);
    }
    return run;
  }

  void save(int status, String out, String err) throws IOException {
    if (status != 0) {
      write(STATUS, status + "\n");
    }
    if (status != 0 || !err.isEmpty()) {
      write(status == 0 ? NOTES : ERROR, err);
    }
    if (status == 0 || !out.isEmpty()) {
      write(SUMMARY, out);
    }
  }

  /** Prints the driver's saved streams and returns its exit status, or empty if it saved none. */
  Optional<Integer> relay(Console console) throws IOException {
    Optional<String> error = read(ERROR);
    Optional<String> summary = read(SUMMARY);
    read(NOTES).or(() -> error).ifPresent(text -> console.err().print(text));
    console.flush();
    summary.ifPresent(text -> console.out().print(text));
    return error.isPresent() ? Optional.of(failureStatus()) : summary.map(text -> 0);
  }

  /** The cluster may run an older jar, which saves no status. */
  private int failureStatus() throws IOException {
    return read(STATUS)
        .map(String::strip)
        .filter(text -> text.matches("[1-9][0-9]{0,2}"))
        .map(Integer::valueOf)
        .orElse(Failure.FAILED);
  }

  private static int valueCount(ParseResult command, String option) {
    return command.hasMatchedOption(option)
        ? command.matchedOption(option).stringValues().size()
        : 0;
  }

  private Path path(String name) {
    return outIsFolder
        ? new Path(out, name)
        : HadoopFiles.child(out.getParent(), out.getName() + "." + name);
  }

  private void write(String name, String text) throws IOException {
    // The streams quote ids, so they are as private as the output.
    NewFiles.writeAsPrivateAs(files, path(name), text.getBytes(UTF_8), out);
  }

  private Optional<String> read(String name) throws IOException {
    if (!files.exists(path(name))) {
      return Optional.empty();
    }
    try (InputStream file = files.open(path(name))) {
      return Optional.of(new String(file.readAllBytes(), UTF_8));
    }
  }
}
