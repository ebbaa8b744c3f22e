package dev.hopwave.io;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.AclEntryScope;
import org.apache.hadoop.fs.permission.AclEntryType;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a file or folder. An output is never more open than the umask allows, nor than what
 * it replaces.
 *
 * @param mode the permission bits, as {@code chmod} takes them
 * @param owner a number on a local disk, where a user need not have a name, and else a name
 * @param group a number or a name, like the owner
 */
public record Access(int mode, String owner, String group) {
  static final int GROUP_AND_OTHERS = 0077;

  private static final int GROUP = 0070;
  private static final int READ = 0444;
  private static final int ENTER = 0111;
  private static final int ALL = 07777;

  private static final boolean UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

  /**
   * Creates the folder for a draft, and returns the access that the finished output is to have. The
   * folder is no more open than that, because Spark and the executors give their files modes of
   * their own.
   */
  public static Access createDraftFolder(FileSystem files, Path folder, List<Path> replaced)
      throws IOException {
    NewFiles.createFolder(files, folder);
    Access created = of(files, folder);
    Access access = created;
    for (Path old : replaced) {
      access = access.replacing(files, old);
    }
    int allowed = created.group.equals(access.group) ? access.mode : forAnotherGroup(access.mode);
    clear(files, folder, GROUP_AND_OTHERS & ~allowed);
    return access;
  }

  /** Reads a path's access. On a local disk, Hadoop would start a process for each question. */
  public static Access of(FileSystem files, Path path) throws IOException {
    if (isUnixFile(path)) {
      Map<String, Object> stat = Files.readAttributes(HadoopFiles.local(path), "unix:mode,uid,gid");
      return new Access(
          (int) Objects.requireNonNull(stat.get("mode")) & ALL,
          String.valueOf(stat.get("uid")),
          String.valueOf(stat.get("gid")));
    }
    FileStatus status = files.getFileStatus(path);
    return new Access(status.getPermission().toShort(), status.getOwner(), status.getGroup());
  }

  /**
   * Narrows this access to that of a file, or of a folder and its entries, if there is one. The
   * result has the old owner and group, since the old mode was chosen for them.
   */
  public Access replacing(FileSystem files, Path old) throws IOException {
    if (!files.exists(old)) {
      return this;
    }
    Access top = of(files, old);
    int allowed = mode;
    FileStatus status = files.getFileStatus(old);
    List<FileStatus> all = new ArrayList<>(List.of(status));
    if (status.isDirectory()) {
      all.addAll(List.of(files.listStatus(old)));
    }
    for (FileStatus entry : all) {
      Access access = of(files, entry.getPath());
      // Whoever could read a file may enter a folder that takes its place.
      int bits = entry.isDirectory() ? access.mode : access.mode | ((access.mode & READ) >> 2);
      allowed &= access.group.equals(top.group) ? bits : forAnotherGroup(bits);
      // With an access control list, the group's bits are only a limit for those that it names.
      if (entry.hasAcl() && !handsDownAcl(files, old.getParent())) {
        allowed &= ~GROUP | (groupsOwnBits(files, entry.getPath()) << 3);
      }
    }
    return new Access(allowed, top.owner, top.group);
  }

  private static boolean handsDownAcl(FileSystem files, Path folder) throws IOException {
    return files.getAclStatus(folder).getEntries().stream()
        .anyMatch(rule -> rule.getScope() == AclEntryScope.DEFAULT);
  }

  private static int groupsOwnBits(FileSystem files, Path path) throws IOException {
    return files.getAclStatus(path).getEntries().stream()
        .filter(rule -> rule.getScope() == AclEntryScope.ACCESS)
        .filter(rule -> rule.getType() == AclEntryType.GROUP && rule.getName() == null)
        .map(
            rule ->
                (int)
                    new FsPermission(FsAction.NONE, FsAction.NONE, rule.getPermission()).toShort())
        .map(bits -> bits | ((bits & READ) >> 2))
        .findFirst()
        .orElse(GROUP >> 3);
  }

  /** Gives this access to a file, or to a folder and all in it. The owner's own bits are kept. */
  public void applyTo(FileSystem files, Path path) throws IOException {
    applyTo(files, files.getFileStatus(path));
  }

  private void applyTo(FileSystem files, FileStatus entry) throws IOException {
    Path path = entry.getPath();
    if (entry.isDirectory()) {
      for (FileStatus child : files.listStatus(path)) {
        applyTo(files, child);
      }
    }
    Access now = of(files, path);
    int shared = mode & GROUP_AND_OTHERS & (entry.isDirectory() ? ALL : ~ENTER);
    if (!now.group.equals(group) && !handOver(files, path, null, group)) {
      shared = forAnotherGroup(shared);
    }
    now.changeMode(files, path, (now.mode & ~GROUP_AND_OTHERS) | shared);
    if (!now.owner.equals(owner)) {
      handOver(files, path, owner, null);
    }
  }

  /** A group for which the mode was not chosen gets no more than everyone does. */
  private static int forAnotherGroup(int mode) {
    return mode & (~GROUP | (mode << 3));
  }

  static void clear(FileSystem files, Path path, int bits) throws IOException {
    Access now = of(files, path);
    now.changeMode(files, path, now.mode & ~bits);
  }

  /** Changes the mode from this one. A failure matters only if it leaves the path too open. */
  void changeMode(FileSystem files, Path path, int wanted) throws IOException {
    if (wanted == mode) {
      return;
    }
    try {
      if (isUnixFile(path)) {
        Files.setAttribute(HadoopFiles.local(path), "unix:mode", wanted);
      } else {
        files.setPermission(path, new FsPermission((short) wanted));
      }
    } catch (IOException e) {
      if ((mode & ~wanted & ~ENTER) != 0) {
        throw e;
      }
    }
  }

  /** Changes the owner or the group, and returns whether this user was allowed to. */
  private static boolean handOver(
      FileSystem files, Path path, @Nullable String owner, @Nullable String group) {
    try {
      if (isUnixFile(path)) {
        Files.setAttribute(
            HadoopFiles.local(path),
            owner != null ? "unix:uid" : "unix:gid",
            Integer.valueOf(owner != null ? owner : group));
      } else {
        files.setOwner(path, owner, group);
      }
      return true;
    } catch (IOException notAllowed) {
      return false;
    }
  }

  private static boolean isUnixFile(Path path) {
    return UNIX && HadoopFiles.isLocal(path);
  }
}
