package dev.hopwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.permission.AclEntry;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real HDFS shows, as the default file system. */
class HdfsTest {
  @TempDir static Path directory;
  private static MiniDFSCluster hdfs;
  private static FileSystem files;

  @BeforeAll
  static void startHdfs() throws IOException {
    hdfs = new MiniDFSCluster.Builder(new Configuration(), directory.toFile()).build();
    files = hdfs.getFileSystem();
  }

  @AfterAll
  static void stopHdfs() {
    hdfs.shutdown();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/open", "viewfs://mounts/data"})
  void aFileThatIsStillOpenIsRefused(String name) throws IOException {
    Configuration hadoop = new Configuration(files.getConf());
    hadoop.set("fs.viewfs.mounttable.mounts.link./data", files.getUri() + "/open");
    try (FSDataOutputStream out = files.create(HadoopFiles.parse("/open/part-0"))) {
      out.writeBytes("1 2\n");
      out.hflush();
      assertThatThrownBy(() -> FileListing.of(name, hadoop).files(note -> {}))
          .hasMessageContaining("still being copied or written");
    }
    assertThat(FileListing.of(name, hadoop).files(note -> {})).hasSize(1);
  }

  @Test
  void aMissingFileSaysWhereItWasSought() {
    assertThatThrownBy(() -> FileListing.of("pom.xml", files.getConf()).files(note -> {}))
        .hasMessageContainingAll("at hdfs://", "write file:" + Path.of("pom.xml").toAbsolutePath());
  }

  /** The group's bits are the list's mask, which counts only where the new file gets a list too. */
  @ParameterizedTest
  @CsvSource({"/plain, false, 0600", "/shared, true, 0640"})
  void whatOneUserMayReadIsNotOpenedToTheGroup(String name, boolean handsDown, String mode)
      throws IOException {
    var old = HadoopFiles.parse(name + "/depths.csv");
    files.create(old).close();
    files.setAcl(old, AclEntry.parseAclSpec("user::rw-,user:bob:r--,group::---,other::---", true));
    if (handsDown) {
      files.modifyAclEntries(old.getParent(), AclEntry.parseAclSpec("default:user:bob:r--", true));
    }
    assertThat(new Access(0644, "", "").replacing(files, old).mode())
        .isEqualTo(Integer.parseInt(mode, 8));
  }
}
