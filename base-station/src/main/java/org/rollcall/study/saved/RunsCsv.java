package org.rollcall.study.saved;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rollcall.diagnosis.experiment.PreparedScenario;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.output.table.TableWriter;
import org.rollcall.study.sweep.RunMeasure;
import org.rollcall.study.sweep.RunRow;
import org.rollcall.study.sweep.SensorCount;
import org.rollcall.study.sweep.Sweep;

/** {@code runs.csv}, which grows in the order of the runs and so is its own record of progress. */
final class RunsCsv implements AutoCloseable {
  /** What follows a run's identity: status, right, the remark and the numbers. */
  private static final Pattern RESULTS =
      Pattern.compile("[a-z]+,(true|false),[^,\"\r\n]*(?:,(?:-?\\d+(?:\\.\\d+)?)?)*+");

  /** That of a measure which a row names. It becomes the name of a file. */
  static final Pattern KEY = Pattern.compile("\\w(?:[\\w.+-]|%\\p{XDigit}{2})*+");

  private final Path file;
  private final Sweep sweep;
  private FileChannel channel;

  /** The last columns: the measures that the rows so far have named. */
  private final Set<String> named = new LinkedHashSet<>();

  /** All of them, unless release 0.2.0 began the file, which then goes on without counts. */
  private List<SensorCount> counts;

  private int rows;

  /** Locks the file until it is closed, or until this process ends in any way. */
  RunsCsv(Path file, Sweep sweep) throws IOException {
    this.file = file;
    this.sweep = sweep;
    counts = sweep.kind().counts;
    channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    if (!lock(channel)) {
      channel.close();
      throw new BadInputException(
          "--out: another study is writing " + file + "; wait for it, or name another folder");
    }
  }

  /** Empties the file, and gives the columns that it had. */
  List<String> clear() throws IOException {
    String heading =
        new String(
            nextLine(new BufferedInputStream(Channels.newInputStream(channel))),
            StandardCharsets.UTF_8);
    channel.truncate(0);
    return List.of(heading.strip().split(",", -1));
  }

  /** Hands over the rows so far. A crash may have torn the last line, which is then cut off. */
  void read(Consumer<RunRow> reader) {
    String heading = heading(counts);
    try {
      InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
      long whole = 0;
      for (byte[] line = nextLine(in);
          line.length > 0 && line[line.length - 1] == '\n';
          line = nextLine(in)) {
        String text = new String(line, StandardCharsets.UTF_8);
        if (whole > 0) {
          reader.accept(parse(text));
          rows++;
        } else if (text.equals(heading(List.of()))) {
          counts = List.of();
        } else if (!text.equals(heading) && !readNamed(text, heading)) {
          throw changed(1);
        }
        whole += line.length;
      }
      if (whole == 0 && channel.size() > heading.length()) {
        throw changed(1);
      }
      channel.truncate(whole).position(whole);
      write(whole == 0 ? heading : "");
    } catch (IOException problem) {
      throw unsaved(problem);
    }
  }

  void append(List<RunRow> next) {
    try {
      List<String> added =
          next.stream().flatMap(row -> row.named().keySet().stream()).filter(named::add).toList();
      if (!added.isEmpty()) {
        widen(added);
      }
      write(
          TableWriter.csv(
              IntStream.range(0, next.size())
                  .mapToObj(i -> TableWriter.joined(sweep.identity(rows + i), cells(next.get(i))))
                  .map(TableWriter::inert)));
      rows += next.size();
    } catch (IOException problem) {
      throw unsaved(problem);
    }
  }

  @Override
  public void close() {
    try (FileChannel open = channel) {
      open.force(false);
    } catch (IOException problem) {
      throw unsaved(problem);
    }
  }

  /** Takes the last columns of a heading, if they can be measures that rows have named. */
  private boolean readNamed(String text, String usual) {
    String start = usual.replace('\n', ',');
    return text.startsWith(start)
        && Stream.of(text.substring(start.length(), text.length() - 1).split(",", -1))
            .allMatch(
                key ->
                    KEY.matcher(key).matches()
                        && sweep.kind().namedMeasure(key).isPresent()
                        && named.add(key));
  }

  /** Writes the file anew with more columns. The copy is whole and locked before it takes over. */
  private void widen(List<String> added) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".partial");
    Files.deleteIfExists(draft);
    try (FileChannel narrow = channel) {
      channel =
          FileChannel.open(
              draft,
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      lock(channel);
      InputStream in = new BufferedInputStream(Channels.newInputStream(narrow.position(0)));
      for (int line = 0; line <= rows; line++) {
        String text = new String(nextLine(in), StandardCharsets.UTF_8);
        List<String> more = added;
        if (line > 0) {
          List<String> cells = List.of(text.split(",", -1));
          var row =
              new RunRow(
                  cells.subList(
                      cells.size() - width() - named.size() + added.size(), cells.size()));
          more = added.stream().map(key -> absent(row, key)).toList();
        }
        write(text.substring(0, text.length() - 1) + "," + String.join(",", more) + "\n");
      }
      channel.force(false);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private List<String> cells(RunRow row) {
    Map<String, String> figures = row.named();
    return TableWriter.joined(
        row.cells().subList(0, width()),
        named.stream().map(key -> figures.getOrDefault(key, absent(row, key))).toList());
  }

  /** The cell of a measure that a row does not name. */
  private String absent(RunRow row, String key) {
    RunMeasure.Origin origin = sweep.kind().namedMeasure(key).orElseThrow().origin();
    return origin == RunMeasure.Origin.METRIC_COUNT && row.verdict() != RunRow.Verdict.FAILED
        ? "0"
        : "";
  }

  /** A count steps aside for a varied setting of its name. */
  private String heading(List<SensorCount> last) {
    List<String> names = new ArrayList<>(sweep.identity());
    names.addAll(sweep.kind().columns());
    last.forEach(count -> names.add(names.contains(count.key) ? count.key + "Count" : count.key));
    return TableWriter.csv(Stream.of(names));
  }

  /** How many cells stand between a run's identity and the measures that it names. */
  private int width() {
    return sweep.kind().columns().size() + counts.size();
  }

  /** Strictly, since a spreadsheet that saves the file may have rounded its figures. */
  private RunRow parse(String line) {
    if (rows < sweep.runs()) {
      // Release 0.2.0 wrote a formula as it was.
      for (List<String> identity :
          List.of(TableWriter.inert(sweep.identity(rows)), sweep.identity(rows))) {
        String start = TableWriter.csv(Stream.of(identity)).replace('\n', ',');
        String rest =
            line.startsWith(start) ? line.substring(start.length(), line.length() - 1) : "";
        List<String> cells = List.of(rest.split(",", -1));
        if (cells.size() == width() + named.size() && RESULTS.matcher(rest).matches()) {
          Map<String, String> figures = new LinkedHashMap<>();
          named.forEach(key -> figures.put(key, cells.get(width() + figures.size())));
          RunRow row = new RunRow(cells.subList(0, width())).naming(figures);
          return counts.isEmpty() ? withCounts(row) : row;
        }
      }
    }
    throw changed(rows + 2);
  }

  /** Adds what can be known of the field without doing the run again. */
  private RunRow withCounts(RunRow row) {
    Map<SensorCount, Integer> known;
    try {
      known = SensorCount.before(PreparedScenario.of(sweep.scenario(rows)));
    } catch (BadInputException noSuchField) {
      known = Map.of();
    }
    return row.with(sweep.kind().counts, known);
  }

  private BadInputException changed(int line) {
    return new BadInputException(
        file
            + " line "
            + line
            + " is not as the study wrote it; delete the lines from there on and --resume again");
  }

  private FailureException unsaved(IOException problem) {
    return new FailureException(
        "cannot write "
            + file
            + ": "
            + FailureReason.of(problem)
            + "; --resume will go on from there",
        problem);
  }

  private static boolean lock(FileChannel open) throws IOException {
    try {
      return open.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisJvm) {
      return false;
    }
  }

  private void write(String text) throws IOException {
    for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(text); bytes.hasRemaining(); ) {
      channel.write(bytes);
    }
  }

  /** With its line feed, if it has one. */
  private static byte[] nextLine(InputStream in) throws IOException {
    var line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0; next = next == '\n' ? -1 : in.read()) {
      line.write(next);
    }
    return line.toByteArray();
  }
}
