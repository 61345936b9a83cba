package org.rollcall.live.client;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.log.Logging;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.saved.AtomicFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The folder through which commands find this machine's station.
 *
 * <p>A station locks two bytes of a file: byte 0, which keeps a second station out, and the byte
 * whose offset is its process ID. The system drops both however the process ends, so a recorded ID
 * is believed only while its byte is locked, and never once another process has been given it.
 */
public record StateFolder(Path folder) {
  private static final Logger LOG = LoggerFactory.getLogger(StateFolder.class);
  private static final int FORMAT = 1;

  /**
   * What a station leaves for the commands.
   *
   * @param url null until it listens
   * @param tls its key folder, if it has one
   */
  public record Note(
      int format, long pid, @Nullable String url, @Nullable String tls, boolean ready) {}

  /** {@code ROLLCALL_HOME}, or else a folder in the user's state folder. */
  public static StateFolder standard() {
    Path user = variable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    Path state = variable("XDG_STATE_HOME").orElse(user.resolve(".local/state"));
    return new StateFolder(
        variable("ROLLCALL_HOME").orElse(state.resolve("rollcall")).toAbsolutePath());
  }

  public Path logs() {
    return folder.resolve("logs");
  }

  /** The note of the station that is running, if one is. */
  public Optional<Note> station() {
    return note().filter(note -> holdsLock(note.pid()));
  }

  /** Whether a station has ended here without clearing up. */
  public boolean crashed() {
    return Files.exists(noteFile()) && station().isEmpty();
  }

  /** Makes the folders, and refuses if a station is using them. */
  public void prepare() {
    if (station().isPresent()) {
      throw taken();
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
      }
      Files.createDirectories(logs());
    } catch (IOException problem) {
      throw unwritable(problem);
    }
  }

  /** Takes the folder for this process, and starts a new log in it. */
  public Claim claim() {
    prepare();
    boolean crashed = crashed();
    try {
      var lock = FileChannel.open(lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock(0, 1, false) == null) {
        lock.close();
        throw taken();
      }
      lock.lock(ProcessHandle.current().pid(), 1, false);
      for (Path old : MergedLog.files(logs())) {
        Files.delete(old);
      }
      Logging.toJsonFile(logs().resolve("station.jsonl"), "station");
      if (crashed) {
        LOG.warn("The last cluster ended without \"rollcall down\"; its state is cleared");
      }
      return new Claim(lock);
    } catch (IOException problem) {
      throw unwritable(problem);
    }
  }

  /** Removes the note of a station that is gone. */
  void forget() {
    try {
      Files.deleteIfExists(noteFile());
    } catch (IOException problem) {
      throw unwritable(problem);
    }
  }

  BadInputException unwritable(IOException problem) {
    return new BadInputException(
        "cannot keep the cluster's state in "
            + folder
            + "; set ROLLCALL_HOME to a folder that you can write",
        problem);
  }

  /** This process's hold on the folder. */
  public final class Claim implements AutoCloseable {
    private final FileChannel lock;
    private boolean released;

    private Claim(FileChannel lock) {
      this.lock = lock;
      Runtime.getRuntime().addShutdownHook(new Thread(this::close, "release-home"));
      announce(null, null, false);
    }

    /** Tells the commands where the station listens, and whether it is ready for them. */
    public synchronized void announce(@Nullable String url, @Nullable Path tls, boolean ready) {
      String keys = tls == null ? null : tls.toAbsolutePath().toString();
      var note = new Note(FORMAT, ProcessHandle.current().pid(), url, keys, ready);
      try {
        if (!released) {
          AtomicFile.write(noteFile(), JsonOutput.line(note));
        }
      } catch (IOException problem) {
        throw unwritable(problem);
      }
    }

    /** The lock itself stays until the process ends, which is what {@code down} waits for. */
    @Override
    public synchronized void close() {
      if (!released && lock.isOpen()) {
        released = true;
        LOG.info("The station is stopping");
        forget();
      }
    }
  }

  /** Whether the process with this ID is a station of this folder. */
  boolean holdsLock(long pid) {
    try (var channel = FileChannel.open(lockFile(), StandardOpenOption.READ);
        FileLock free = channel.tryLock(pid, 1, true)) {
      return free == null;
    } catch (IOException noLockFile) {
      return false;
    }
  }

  private Optional<Note> note() {
    try {
      return Optional.ofNullable(StationClient.JSON.readValue(noteFile().toFile(), Note.class))
          .filter(note -> note.pid() > 0);
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  private FailureException taken() {
    return new FailureException(
        "a cluster is up already"
            + station().map(Note::url).map(url -> " at " + url).orElse("")
            + "; end it with \"rollcall down\", or set ROLLCALL_HOME to another folder");
  }

  private Path noteFile() {
    return folder.resolve("cluster.json");
  }

  private Path lockFile() {
    return folder.resolve("lock");
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }
}
