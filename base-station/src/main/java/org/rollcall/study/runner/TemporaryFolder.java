package org.rollcall.study.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.rollcall.error.FailureException;
import org.slf4j.LoggerFactory;

/** A temporary folder, which goes when it is closed or when the JVM ends. */
final class TemporaryFolder implements AutoCloseable {
  final Path folder;

  private final Thread onExit = new Thread(this::delete, "delete-scratch");

  TemporaryFolder() {
    try {
      folder = Files.createTempDirectory("rollcall-study");
    } catch (IOException problem) {
      throw new FailureException(
          "cannot write to "
              + System.getProperty("java.io.tmpdir")
              + "; name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR",
          problem);
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
      delete();
    } catch (IllegalStateException exiting) {
      // The hook is at it already.
    }
  }

  private void delete() {
    try {
      PathUtils.deleteDirectory(folder);
    } catch (IOException | UncheckedIOException problem) {
      LoggerFactory.getLogger(TemporaryFolder.class).debug("cannot delete {}", folder);
    }
  }
}
