package dev.hopwave.io;

import dev.hopwave.graph.Refusal;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that a file name, a folder or a glob stands for. Each folder is listed once. A
 * part that is unfinished or cannot be read is refused, since the graph would lack its edges.
 */
public final class FileListing {
  private static final Pattern DOCUMENTATION =
      Pattern.compile("(?i)(readme|licen[cs]e|meta)([.].*)?|.*[.](md|properties)");

  /** Matches the hidden names that tools keep for themselves. Any other gets a note. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "\\..*|_(SUCCESS|temporary|_magic.*|(common_|spark_)?metadata|(started|committed)_.*"
              + "|delta_log|change_data|symlink_format_manifest)");

  private static final int MAX_DEPTH = 16;

  private final FileSystem fileSystem;
  private final String given;
  private final Path root;
  private final @Nullable FileStatus status;
  private final Map<Path, Folder> listed = new HashMap<>();
  private final List<FileStatus> entries;
  private final List<InputFile> files = new ArrayList<>();
  private final Set<String> skipped = new LinkedHashSet<>();

  private FileListing(String given, Configuration hadoop) throws IOException {
    this.given = given;
    root = HadoopFiles.locate(given, hadoop);
    fileSystem = HadoopFiles.of(root, hadoop);
    status = fileSystem.exists(root) ? fileSystem.getFileStatus(root) : null;
    entries = status != null && status.isDirectory() ? list(status.getPath()).entries() : List.of();
  }

  /** Resolves the name, and lists its entries if it is a folder. */
  public static FileListing of(String name, Configuration hadoop) throws IOException {
    if (name.matches("(?is)https?://.*")) {
      throw new Refusal(name + ": a web address cannot be read in splits; download the file first");
    }
    return refusingUnreadable(name, () -> new FileListing(name, hadoop));
  }

  public FileSystem fileSystem() {
    return fileSystem;
  }

  public Path root() {
    return root;
  }

  /** Returns the folder's direct entries, or an empty list if the name is not a folder. */
  public List<FileStatus> entries() {
    return entries;
  }

  /** Returns the non-empty files at any depth, sorted by name. Refuses an input with none. */
  public List<InputFile> files(Consumer<String> notes) throws IOException {
    return refusingUnreadable(given, () -> find(notes));
  }

  /**
   * Whether a folder has a subfolder. The file system is asked only about one that was not listed.
   */
  public boolean hasFolder(Path folder, String name) throws IOException {
    Folder known = listed.get(folder);
    if (known != null) {
      return known.entries().stream()
          .anyMatch(entry -> entry.isDirectory() && entry.getPath().getName().equals(name));
    }
    try {
      return fileSystem.getFileStatus(HadoopFiles.child(folder, name)).isDirectory();
    } catch (FileNotFoundException | AccessDeniedException | AccessControlException e) {
      // A user may be allowed into the input, and not into all that lies above it.
      return false;
    }
  }

  private static <T> T refusingUnreadable(String name, IOSupplier<T> listing) throws IOException {
    try {
      return listing.get();
    } catch (IllegalArgumentException e) {
      throw new Refusal("'" + name + "' is not a path that Hadoop can reach: " + e.getMessage(), e);
    } catch (AccessDeniedException e) {
      throw new Refusal(name + ": cannot be read: no permission for " + e.getMessage(), e);
    } catch (FileNotFoundException | FileSystemException | AccessControlException e) {
      throw new Refusal(name + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private Folder list(Path path) throws IOException {
    Folder folder = listed.get(path);
    if (folder == null) {
      folder = Folder.list(fileSystem, path);
      listed.put(path, folder);
    }
    return folder;
  }

  private List<InputFile> find(Consumer<String> notes) throws IOException {
    files.clear();
    if (status != null) {
      add(status, given, 0);
    } else {
      for (Map.Entry<FileStatus, Boolean> match : glob().entrySet()) {
        String name = show(match.getKey().getPath());
        if (match.getValue()) {
          add(match.getKey(), name, 0);
        } else {
          addUnlessHidden(match.getKey(), name, 0);
        }
      }
    }
    if (status == null || status.isDirectory()) {
      refuseLikelyUnfinished();
    }
    if (!skipped.isEmpty()) {
      notes.accept(given + ": passing over " + String.join(", ", skipped));
    }
    if (files.isEmpty()) {
      throw new Refusal(given + ": it is empty, and so has no edges");
    }
    return new ArrayList<>(files);
  }

  /** Maps each match to whether it is a hidden folder that the pattern asks for. */
  private SortedMap<FileStatus, Boolean> glob() throws IOException {
    if (!Glob.hasWildcard(given)) {
      throw new Refusal(given + ": no such file or folder" + HadoopFiles.whereSought(given, root));
    }
    SortedMap<FileStatus, Boolean> matches = new TreeMap<>();
    for (Glob glob : Glob.parse(given, fileSystem.getWorkingDirectory(), root)) {
      if (fileSystem.exists(glob.start()) && fileSystem.getFileStatus(glob.start()).isDirectory()) {
        match(glob, 0, glob.start(), matches);
      }
    }
    if (matches.isEmpty()) {
      throw new Refusal(given + ": no file matches" + HadoopFiles.whereSought(given, root));
    }
    return matches;
  }

  private void match(Glob glob, int level, Path path, Map<FileStatus, Boolean> matches)
      throws IOException {
    boolean last = glob.isLast(level);
    Predicate<String> wanted = name -> glob.matches(level, name);
    Folder folder =
        enter(path, show(path), entry -> wanted.test(entry.name()) && (last || !entry.plainFile()));
    for (FileStatus entry : folder.entries()) {
      String own = entry.getPath().getName();
      boolean askedFor = isHidden(own) && entry.isDirectory() && glob.spellsStartOf(level, own);
      if (last && wanted.test(own)) {
        matches.merge(entry, askedFor && !UnfinishedFiles.isJobFolder(own), Boolean::logicalOr);
      } else if (last && entry.isFile() && UnfinishedFiles.mayBecome(own, wanted)) {
        throw UnfinishedFiles.refusal(show(entry.getPath()));
      } else if (entry.isDirectory() && wanted.test(own) && !UnfinishedFiles.isJobFolder(own)) {
        if (!isHidden(own) || askedFor || !passOver(own)) {
          match(glob, level + 1, entry.getPath(), matches);
        }
      }
    }
  }

  /** Lists a folder of parts, and refuses it if a job is writing there or a part is unreadable. */
  private Folder enter(Path path, String name, Predicate<Folder.Unreadable> wanted)
      throws IOException {
    Folder folder = list(path);
    for (Folder.Unreadable entry : folder.unreadable()) {
      if (wanted.test(entry) && !passOver(entry.name())) {
        throw new Refusal(join(name, entry.name()) + ": " + entry.cause());
      }
    }
    for (FileStatus entry : folder.entries()) {
      String own = entry.getPath().getName();
      // A job that has ended may leave empty folders behind.
      if (entry.isDirectory()
          && UnfinishedFiles.isJobFolder(own)
          && (!folder.has("_SUCCESS") || holdsFiles(entry.getPath()))) {
        throw new Refusal(
            join(name, own)
                + ": a job is still writing here, or has failed, so parts may be missing. Wait for"
                + " it, or remove this leftover if the parts beside it are complete");
      }
    }
    return folder;
  }

  private boolean holdsFiles(Path folder) throws IOException {
    for (FileStatus entry : list(folder).entries()) {
      if (entry.isFile() || holdsFiles(entry.getPath())) {
        return true;
      }
    }
    return false;
  }

  private void addUnlessHidden(FileStatus entry, String name, int depth) throws IOException {
    String own = entry.getPath().getName();
    boolean file = entry.isFile();
    if (file
        && (UnfinishedFiles.isCertain(own)
            || (UnfinishedFiles.likelySuffix(own).isPresent()
                && (isHidden(own) || entry.getLen() == 0)))) {
      throw UnfinishedFiles.refusal(name);
    }
    if (!passOver(own)) {
      add(entry, name, depth);
    }
  }

  /** Returns whether a name is no part, and notes it unless it is a tool's own. */
  private boolean passOver(String name) {
    boolean passed = isHidden(name) || DOCUMENTATION.matcher(name).matches();
    if (passed && !BOOKKEEPING.matcher(name).matches()) {
      skipped.add(name);
    }
    return passed;
  }

  private void add(FileStatus entry, String name, int depth) throws IOException {
    Path path = entry.getPath();
    if (entry.isDirectory()) {
      if (depth == MAX_DEPTH) {
        throw new Refusal(name + ": folders are nested more than " + MAX_DEPTH + " deep");
      }
      for (FileStatus child : enter(path, name, unreadable -> true).entries()) {
        addUnlessHidden(child, join(name, child.getPath().getName()), depth + 1);
      }
    } else if (UnfinishedFiles.isCertain(path.getName())
        || UnfinishedFiles.isOpen(fileSystem, path)) {
      throw UnfinishedFiles.refusal(name);
    } else if (entry.getLen() > 0) {
      files.add(new InputFile(path, name, entry.getLen()));
    } else if (HadoopFiles.isLocal(path) && !Files.isRegularFile(HadoopFiles.local(path))) {
      throw new Refusal(name + ": a pipe or device cannot be read twice; save it to a file first");
    }
  }

  /**
   * Refuses a name such as {@code edges.csv.part}, unless its suffix is simply that of this graph's
   * files: the glob ends in it, or there are several parts and it is the only suffix of each.
   */
  private void refuseLikelyUnfinished() {
    Set<String> suffixes = new HashSet<>();
    files.forEach(file -> suffixes.add(file.path().getName().replaceFirst("^.*?(?=\\.\\D)", "")));
    for (InputFile file : files) {
      String suffix = UnfinishedFiles.likelySuffix(file.path().getName()).orElse(null);
      if (suffix != null
          && !(status == null && given.endsWith(suffix))
          && !(files.size() > 1 && suffixes.equals(Set.of(suffix)))) {
        throw UnfinishedFiles.refusal(file.name());
      }
    }
  }

  /** A partition's folder, such as {@code _day=1}, is not hidden. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  private String show(Path path) {
    return HadoopFiles.isUri(given) ? path.toString() : path.toUri().getPath();
  }

  private static String join(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }
}
