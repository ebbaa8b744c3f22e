package dev.hopwave.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/**
 * The launcher's side of cluster deploy mode: checks the command, runs spark-submit, and relays
 * what the driver left at {@code --out}. A standalone spark-submit exits with 0 even when the
 * driver fails, so only those files can tell how the run ended.
 */
public final class ClusterSubmission {
  /** Matches the id that a standalone master or YARN gives to what was submitted. */
  private static final Pattern DRIVER =
      Pattern.compile("driver-\\d{14}-\\d+|(?<=Submitting application )application_\\d+_\\d+");

  private static final String YARN_CLIENT = "org.apache.hadoop.yarn.client.cli.ApplicationCLI";

  private final Console console = Console.standard();
  private final Path log = Path.of(System.getProperty("hopwave.log") + ".submit.log");
  private final String master;
  private final List<String> sparkSubmit;
  private final List<String> arguments;

  private ClusterSubmission(List<String> args) {
    int end = 2 + Integer.parseInt(args.get(1));
    master = args.get(0);
    sparkSubmit = args.subList(2, end);
    arguments = args.subList(end, args.size());
  }

  /** The arguments are the master, a count n, n words of spark-submit's command, and Hopwave's. */
  public static void main(String[] args) {
    ClusterSubmission submission = new ClusterSubmission(List.of(args));
    Console console = submission.console;
    System.exit(Interruption.watch(console, () -> Failure.guard(console, submission::run)));
  }

  private int run() throws IOException, InterruptedException {
    ParseResult parsed = Main.parser(console).parseArgs(arguments.toArray(String[]::new));
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    SparkOptions.requireAnswer(master);
    RemoteRun run = RemoteRun.prepare(parsed);

    List<String> command = new ArrayList<>(sparkSubmit);
    arguments.forEach(argument -> command.add(RemoteArguments.encode(argument)));
    console.note("Submitting to " + master + ", and waiting for the driver to end");
    Process submit = start(command);
    Thread stopDriver = new Thread(() -> stopDriver(submit));
    Runtime.getRuntime().addShutdownHook(stopDriver);
    // Ctrl-C reaches spark-submit too, which may end before this JVM knows why.
    if (submit.waitFor() < 128) {
      Runtime.getRuntime().removeShutdownHook(stopDriver);
    }

    Optional<Integer> status = run.relay(console);
    if (status.isPresent()) {
      return status.get();
    }
    String message =
        "the driver left neither a summary nor an error at --out. Can the cluster read the jar"
            + " (HOPWAVE_JAR names a shared copy) and write there? See the driver's log on the"
            + " cluster, and "
            + log;
    return new Failure(Failure.FAILED, message).tell(console);
  }

  /** Stops spark-submit and then the remote driver, which would otherwise keep running. */
  private void stopDriver(Process submit) {
    submit.destroy();
    try {
      Matcher driver = DRIVER.matcher(Files.readString(log, ISO_8859_1));
      if (driver.find() && kill(driver.group())) {
        console.note("Stopped " + driver.group());
        return;
      }
    } catch (IOException | InterruptedException e) {
      console.note("hopwave: could not stop the driver: " + e);
    }
    console.note("The driver may still be running on " + master + "; " + log + " names it");
  }

  /**
   * Kills a driver with its cluster's own client. spark-submit --kill needs a standalone master's
   * REST server, and does not know YARN.
   */
  private boolean kill(String driver) throws IOException, InterruptedException {
    String sparkClass = new File(System.getenv("SPARK_HOME"), "bin/spark-class").getPath();
    List<String> command =
        master.equals("yarn")
            ? List.of(sparkClass, YARN_CLIENT, "application", "-kill", driver)
            : List.of(sparkClass, "org.apache.spark.deploy.Client", "kill", master, driver);
    return start(command).waitFor() == 0;
  }

  private Process start(List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.toFile()));
    String logging =
        option("log4j2.configurationFile", System.getProperty("log4j2.configurationFile"))
            + option("hopwave.log", log.toString());
    builder.environment().merge("SPARK_SUBMIT_OPTS", logging, String::concat);
    return builder.start();
  }

  private static String option(String property, String value) {
    return " \"-D" + property + "=" + value.replaceAll("[\\\\\"]", "\\\\$0") + "\"";
  }
}
