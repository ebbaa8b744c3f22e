package dev.hopwave.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/**
 * A glob in Hadoop's syntax, as a folder to start from and a pattern for each level below it.
 * Hadoop's own search fails at any name with a colon, and cannot tell what it passed over.
 */
record Glob(Path start, List<Level> levels) {
  record Level(String pattern, GlobFilter filter) {}

  /** Matches braces that hold no further ones. */
  private static final Pattern BRACES = Pattern.compile("(?<!\\\\)\\{([^{}]*)}");

  static boolean hasWildcard(String name) {
    return name.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  /** Returns the globs whose matches make up a name's, or none if it is no valid pattern. */
  static List<Glob> parse(String name, Path workingFolder, Path qualified) {
    String pattern = HadoopFiles.parse(name).toUri().getPath();
    Path top = pattern.startsWith("/") ? new Path(qualified, "/") : workingFolder;
    List<Glob> globs = new ArrayList<>();
    try {
      for (String alternative : alternatives(pattern)) {
        globs.add(below(top, alternative));
      }
      return globs;
    } catch (IOException illegalPattern) {
      return List.of();
    }
  }

  boolean matches(int level, String name) {
    return levels.get(level).filter().accept(new Path(null, null, name));
  }

  /** Whether a level's pattern, or a choice in its braces, begins as the name does. */
  boolean spellsStartOf(int level, String name) {
    return Stream.of(levels.get(level).pattern().split("[{,]"))
        .anyMatch(choice -> choice.startsWith(name.substring(0, 1)));
  }

  boolean isLast(int level) {
    return level == levels.size() - 1;
  }

  private static Glob below(Path top, String pattern) throws IOException {
    List<String> names = Stream.of(pattern.split("/")).filter(name -> !name.isEmpty()).toList();
    Path start = top;
    List<Level> levels = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      GlobFilter filter = new GlobFilter(names.get(i));
      if (levels.isEmpty() && !filter.hasPattern() && i < names.size() - 1) {
        start = HadoopFiles.child(start, names.get(i).replaceAll("\\\\(.)", "$1"));
      } else {
        levels.add(new Level(names.get(i), filter));
      }
    }
    return new Glob(start, levels);
  }

  /** Writes out the braces if any of them span folders, as in <code>{a/b,c}/part-*</code>. */
  private static List<String> alternatives(String pattern) {
    Matcher braces = BRACES.matcher(pattern);
    if (!spansFolders(pattern) || !braces.find()) {
      return List.of(pattern);
    }
    String before = pattern.substring(0, braces.start());
    String after = pattern.substring(braces.end());
    return Stream.of(braces.group(1).split(",", -1))
        .flatMap(choice -> alternatives(before + choice + after).stream())
        .toList();
  }

  private static boolean spansFolders(String pattern) {
    return Stream.of(pattern.split("/"))
        .map(name -> name.replaceAll("\\\\.", ""))
        .anyMatch(name -> name.replace("{", "").length() != name.replace("}", "").length());
  }
}
