package dev.hopwave.io;

import dev.hopwave.graph.Refusal;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** Knows the names that tools give a file until they have written all of it. */
final class UnfinishedFiles {
  /** In each of these patterns, the first group is the name that the file will have. */
  private static final List<Pattern> CERTAIN =
      Stream.of(
              // Hadoop, browsers, WinSCP, aria2, gsutil and torrent clients add a suffix.
              "(?i)(.+?)(?:\\._COPYING_|_?\\.gstmp|\\.(?:crdownload|opdownload|filepart|aria2|!qB|!ut))",
              // Flink and Spark mark a file that is in progress, and Flink hides it too.
              "\\.?(.+)\\.in-?progress(?:\\..*)?",
              // rclone and the AWS command line add eight random hexadecimal digits.
              "(.+)\\.\\p{XDigit}{8}\\.partial",
              "(.+)\\.(?=.*[a-f])(?=.*[A-F])\\p{XDigit}{8}",
              // rsync hides the name, and adds six random letters or digits.
              "\\.([^_].*)\\.(?![A-Z]?[a-z]+\\d*$|\\d+$)\\p{Alnum}{6}",
              "\\.azDownload-[\\p{XDigit}-]{36}-(.+)")
          .map(Pattern::compile)
          .toList();

  /** People give these suffixes to whole files too. */
  private static final Pattern LIKELY =
      Pattern.compile("(?i)[._]?(.+)(\\.(?:part|partial|tmp|temp|download|incomplete))");

  /** DistCp's name for a copy does not tell what the file will be called. */
  private static final String DISTCP = ".distcp.tmp.";

  private UnfinishedFiles() {}

  /** Whether only a tool at work would choose this name. */
  static boolean isCertain(String name) {
    return name.startsWith(DISTCP) || CERTAIN.stream().anyMatch(p -> p.matcher(name).matches());
  }

  /** Returns a suffix such as {@code .part}, which usually means that a file is unfinished. */
  static Optional<String> likelySuffix(String name) {
    Matcher likely = LIKELY.matcher(name);
    return likely.matches() ? Optional.of(likely.group(2)) : Optional.empty();
  }

  /** Whether a file looks unfinished, and may get a name that passes the test. */
  static boolean mayBecome(String name, Predicate<String> wanted) {
    return name.startsWith(DISTCP)
        || Stream.concat(CERTAIN.stream(), Stream.of(LIKELY))
            .map(pattern -> pattern.matcher(name))
            .anyMatch(match -> match.matches() && wanted.test(match.group(1)));
  }

  /** Whether Spark or MapReduce keeps the parts of a job in this folder until the job ends. */
  static boolean isJobFolder(String name) {
    return name.equals("_temporary") || name.startsWith("__magic");
  }

  /** Whether a writer still holds the file. Only HDFS can tell. */
  static boolean isOpen(FileSystem files, Path file) throws IOException {
    if ("viewfs".equals(file.toUri().getScheme())) {
      Path mounted = files.resolvePath(file);
      return isOpenOnHdfs(mounted.getFileSystem(files.getConf()), mounted);
    }
    return isOpenOnHdfs(files, file);
  }

  private static boolean isOpenOnHdfs(FileSystem files, Path file) throws IOException {
    return "hdfs".equals(file.toUri().getScheme())
        && files instanceof DistributedFileSystem hdfs
        && !hdfs.isFileClosed(file);
  }

  static Refusal refusal(String name) {
    return new Refusal(
        name
            + ": it is still being copied or written, or that was broken off. Wait for it to"
            + " finish; if it is whole, rename it, and if it is a leftover, remove it");
  }
}
