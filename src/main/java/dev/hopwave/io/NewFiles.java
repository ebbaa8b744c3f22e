package dev.hopwave.io;

import dev.hopwave.graph.Refusal;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Creates files and folders under the user's umask. On a local disk Hadoop would change the mode of
 * whatever it creates to 0644 or 0755, and so undo it.
 */
public final class NewFiles {
  private NewFiles() {}

  /** Creates a file, and any missing folders above it. */
  public static FSDataOutputStream create(FileSystem files, Path file, boolean overwrite)
      throws IOException {
    return underUmask(files).create(file, overwrite);
  }

  /** Writes a file anew, and makes it no more open than another path, if that exists. */
  public static void writeAsPrivateAs(FileSystem files, Path file, byte[] content, Path other)
      throws IOException {
    try (OutputStream out = create(files, file, true)) {
      // An object has no modes, and does not exist until its stream is closed.
      if (!ObjectStores.holds(file)) {
        Access.of(files, file).replacing(files, other).applyTo(files, file);
      }
      out.write(content);
    }
  }

  /** Creates a folder, and any missing ones above it. */
  public static void createFolder(FileSystem files, Path folder) throws IOException {
    if (!underUmask(files).mkdirs(folder)) {
      throw new Refusal(HadoopFiles.show(folder.getParent()) + ": cannot write in this folder");
    }
  }

  /** Creates a folder that only its owner may enter. */
  public static void createPrivateFolder(FileSystem files, Path folder) throws IOException {
    createFolder(files, folder);
    Access.clear(files, folder, Access.GROUP_AND_OTHERS);
  }

  private static FileSystem underUmask(FileSystem files) throws IOException {
    if (files.getClass() != RawLocalFileSystem.class) {
      return files;
    }
    FileSystem disk = new LocalDisk();
    disk.initialize(files.getUri(), files.getConf());
    return disk;
  }

  private static final class LocalDisk extends RawLocalFileSystem {
    private static final int GROUP_AND_OTHERS_READ = 0044;

    /**
     * Hadoop calls this after each creation, when the system has applied the process's umask. A
     * umask that someone has set for Hadoop counts too, but never opens what is closed to readers.
     */
    @Override
    public void setPermission(Path path, FsPermission hadoopsChoice) throws IOException {
      Access created = Access.of(this, path);
      int mode = created.mode() & ~launchersUmask();
      if (FsPermission.getUMask(getConf()).toShort() != FsPermission.DEFAULT_UMASK) {
        boolean readable = (mode & GROUP_AND_OTHERS_READ) == GROUP_AND_OTHERS_READ;
        int shared = hadoopsChoice.toShort() & (readable ? Access.GROUP_AND_OTHERS : mode);
        mode = (mode & ~Access.GROUP_AND_OTHERS) | shared;
      }
      created.changeMode(this, path, mode);
    }

    /** The launcher tells a remote driver its umask, under the name of its own user. */
    private static int launchersUmask() {
      String property = "hopwave.umask." + System.getProperty("user.name");
      return Integer.parseInt(System.getProperty(property, "0"), 8);
    }
  }
}
