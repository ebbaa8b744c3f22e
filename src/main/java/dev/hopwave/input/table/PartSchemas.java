package dev.hopwave.input.table;

import dev.hopwave.io.HadoopFiles;
import dev.hopwave.io.InputFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.TypeDescription;

/**
 * Reads the footers of all parts of a table. None may be left out: asked for another type than a
 * part has, Spark's readers may cut its values, or take a decimal's digits for its value.
 */
final class PartSchemas {
  /** The threads mostly wait for the file system. */
  private static final int THREADS = 32;

  private PartSchemas() {}

  static List<ParquetFooter> ofParquet(List<InputFile> parts, Configuration hadoop)
      throws IOException {
    // This goes round the local checksum layer, which cannot open a name with a colon.
    FileSystem files = HadoopFiles.of(parts.get(0).path(), hadoop);
    return ofEach(parts, part -> ParquetFooter.read(files, part, hadoop));
  }

  record OrcFooter(TypeDescription stored, boolean hasRows) {}

  static List<OrcFooter> ofOrc(List<InputFile> parts, Configuration hadoop) throws IOException {
    FileSystem files = HadoopFiles.of(parts.get(0).path(), hadoop);
    return ofEach(
        parts,
        part -> {
          try (Reader reader =
              OrcFile.createReader(part.path(), OrcFile.readerOptions(hadoop).filesystem(files))) {
            return new OrcFooter(reader.getSchema(), reader.getNumberOfRows() > 0);
          }
        });
  }

  /** Returns a schema for each part. Equal ones are one object, as there may be very many. */
  private static <T> List<T> ofEach(List<InputFile> parts, IOFunction<InputFile, T> read)
      throws IOException {
    Map<T, T> distinct = new ConcurrentHashMap<>();
    ExecutorService threads = Executors.newFixedThreadPool(Math.min(THREADS, parts.size()));
    try {
      List<Future<T>> pending = new ArrayList<>();
      for (InputFile part : parts) {
        pending.add(threads.submit(() -> distinct.computeIfAbsent(read.apply(part), own -> own)));
      }
      List<T> schemas = new ArrayList<>();
      for (int i = 0; i < parts.size(); i++) {
        schemas.add(await(pending.get(i), parts.get(i)));
      }
      return schemas;
    } finally {
      threads.shutdownNow();
    }
  }

  private static <T> T await(Future<T> schema, InputFile part) throws IOException {
    try {
      return schema.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while reading " + part.name(), e);
    } catch (ExecutionException e) {
      ReadFailures.refuseIfAtFault(part.name(), e);
      return ExceptionUtils.rethrow(e.getCause());
    }
  }
}
