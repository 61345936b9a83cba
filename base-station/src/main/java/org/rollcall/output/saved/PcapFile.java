package org.rollcall.output.saved;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.radio.csma.FrameCapture;

/** Frames in the pcap format that Wireshark reads, stamped with emulated time since 1970. */
public final class PcapFile implements FrameCapture, AutoCloseable {
  /** Says that times are in microseconds, and shows the byte order. */
  private static final int MAGIC = 0xA1B2C3D4;

  private static final int VERSION_2_4 = 0x0002_0004;
  private static final int MAX_FRAME_BYTES = 127;
  private static final int LINKTYPE_IEEE802_15_4_WITHFCS = 195;
  private static final int MICROS_PER_SECOND = 1_000_000;

  private final Path file;
  private final OutputStream out;
  private @Nullable IOException failure;

  private PcapFile(Path file, OutputStream out) {
    this.file = file;
    this.out = out;
    write(MAGIC, VERSION_2_4, 0, 0, MAX_FRAME_BYTES, LINKTYPE_IEEE802_15_4_WITHFCS);
  }

  /** Only {@code replace} lets it touch a file that is there. A pipe or device is written to. */
  public static PcapFile create(Path file, boolean replace) {
    try {
      OutputStream out =
          replace || (Files.exists(file) && !Files.isRegularFile(file))
              ? Files.newOutputStream(file)
              : Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
      return new PcapFile(file, new BufferedOutputStream(out, 1 << 16));
    } catch (FileAlreadyExistsException taken) {
      throw new BadInputException(
          "--pcap: " + file + " exists already; name another file, or replace it with --force",
          taken);
    } catch (IOException problem) {
      throw new BadInputException(
          "--pcap: cannot write " + file + ": " + FailureReason.of(problem), problem);
    }
  }

  @Override
  public synchronized void add(long micros, byte[] frame) {
    write(
        (int) (micros / MICROS_PER_SECOND),
        (int) (micros % MICROS_PER_SECOND),
        frame.length,
        frame.length);
    write(frame);
  }

  /** A failure to write is told only here, so that the run still gives its answer. */
  @Override
  public synchronized void close() {
    try (out) {
      if (failure != null) {
        throw failure;
      }
    } catch (IOException problem) {
      throw new FailureException(
          "cannot write " + file + ": " + FailureReason.of(problem), problem);
    }
  }

  private void write(int... words) {
    var bytes = ByteBuffer.allocate(words.length * Integer.BYTES);
    bytes.asIntBuffer().put(words);
    write(bytes.array());
  }

  private void write(byte[] bytes) {
    try {
      if (failure == null) {
        out.write(bytes);
      }
    } catch (IOException problem) {
      failure = problem;
    }
  }
}
