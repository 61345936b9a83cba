package org.rollcall.live.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rollcall.error.FailureException;
import org.rollcall.live.server.LogLine;

/** Reads the log files of all of a machine's nodes as one, while they grow and are rotated. */
public final class MergedLog implements AutoCloseable {
  private static final Pattern NAME = Pattern.compile("(station|worker-\\d+)\\.jsonl(\\.1)?");

  private final Path folder;

  /** By a file's identity, which survives its renaming and is not reused while the file is open. */
  private final Map<String, FileChannel> open = new HashMap<>();

  public MergedLog(Path folder) {
    this.folder = folder;
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> NAME.matcher(file.getFileName().toString()).matches()).toList();
    } catch (NoSuchFileException noneYet) {
      return List.of();
    }
  }

  /** The whole lines that were written since the last call, in order of time. */
  public List<LogLine> unread() {
    List<LogLine> lines = new ArrayList<>();
    try {
      Set<String> present = new HashSet<>();
      for (Path file : files(folder)) {
        follow(file).ifPresent(present::add);
      }
      for (var entry : Map.copyOf(open).entrySet()) {
        readOn(entry.getValue(), lines);
        if (!present.contains(entry.getKey())) {
          open.remove(entry.getKey());
          entry.getValue().close();
        }
      }
    } catch (IOException problem) {
      throw new FailureException(
          "cannot read the logs in " + folder + "; check its permissions", problem);
    }
    lines.sort(Comparator.comparing(LogLine::instant));
    return lines;
  }

  @Override
  public void close() {
    try {
      for (FileChannel channel : open.values()) {
        channel.close();
      }
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private Optional<String> follow(Path file) throws IOException {
    try {
      String identity =
          Objects.toString(
              Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file.toString());
      if (!open.containsKey(identity)) {
        open.put(identity, FileChannel.open(file));
      }
      return Optional.of(identity);
    } catch (NoSuchFileException justRotated) {
      return Optional.empty();
    }
  }

  private static void readOn(FileChannel channel, List<LogLine> lines) throws IOException {
    byte[] bytes = Channels.newInputStream(channel).readAllBytes();
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    channel.position(channel.position() - (bytes.length - end));
    new String(bytes, 0, end, StandardCharsets.UTF_8)
        .lines()
        .forEach(line -> parse(line).ifPresent(lines::add));
  }

  private static Optional<LogLine> parse(String line) {
    try {
      return Optional.of(StationClient.JSON.readValue(line, LogLine.class));
    } catch (JsonProcessingException cutShortByAFullDisk) {
      return Optional.empty();
    }
  }
}
