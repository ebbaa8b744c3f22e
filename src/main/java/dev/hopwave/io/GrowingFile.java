package dev.hopwave.io;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A new file that is written piece by piece, and keeps its pieces if the process is killed. An
 * erasure-coded folder of HDFS is the exception: it shows nothing until the file is closed.
 */
public interface GrowingFile extends Closeable {
  void append(byte[] piece) throws IOException;

  static GrowingFile create(FileSystem files, Path path) throws IOException {
    if (ObjectStores.holds(path)) {
      return new Uploaded(files, path);
    }
    FSDataOutputStream out = NewFiles.create(files, path, false);
    return new GrowingFile() {
      @Override
      public void append(byte[] piece) throws IOException {
        out.write(piece);
        out.hflush();
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  /**
   * An object cannot grow, so this uploads it anew. It spends at most a tenth of the time on that,
   * and a kill costs the pieces since the last upload.
   */
  final class Uploaded implements GrowingFile {
    private final FileSystem files;
    private final Path path;
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();
    private long nextUpload = System.nanoTime();

    private Uploaded(FileSystem files, Path path) {
      this.files = files;
      this.path = path;
    }

    @Override
    public void append(byte[] piece) throws IOException {
      content.write(piece);
      long start = System.nanoTime();
      if (start - nextUpload >= 0) {
        upload();
        nextUpload = start + 10 * (System.nanoTime() - start);
      }
    }

    private void upload() throws IOException {
      try (OutputStream out = files.create(path, true)) {
        content.writeTo(out);
      }
    }

    @Override
    public void close() throws IOException {
      upload();
    }
  }
}
