package org.rollcall.input.layout.text;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.rollcall.error.BadInputException;

/**
 * The one place where a user's file becomes characters: unpacked, decoded and held to the limits.
 * It reads the file once, so a pipe will do. Every failure is a {@link BadInputException}.
 */
public final class TextInput extends Reader {
  private static final int CHUNK = 1 << 16;
  private static final int HEAD_BYTES = 256;

  private static final char DOS_END_OF_FILE = 0x1A;

  /** Starts each record of a JSON sequence. */
  private static final char RECORD_SEPARATOR = 0x1E;

  /** Room for the IDs of a million dead sensors. */
  private static final int MAX_SCENARIO_CHARS = 1 << 25;

  private final String file;
  private InputStream in;
  private final boolean gzip;
  private final ZipExtractor.Contents archive;
  private int part;
  private boolean startsWithMark;
  private final long maxBytes;
  private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK);
  private CharBuffer chars = CharBuffer.allocate(CHUNK).flip();
  private CharsetDecoder decoder;
  private boolean encodingKnown;
  private boolean encodingGuessed;
  private long bytesRead;
  private long decodedLine = 1;
  private char previous;
  private long pieceLine = 1;
  private long pieceChars;

  /** With no choice of sheets, an archive is not unpacked. */
  TextInput(
      String file,
      InputStream raw,
      long fileBytes,
      @Nullable Charset given,
      @Nullable SheetChoice sheets)
      throws IOException {
    this.file = file;
    var whole = new FileLine(file, 0);
    var packed = new PushbackInputStream(raw, 2);
    byte[] magic = packed.readNBytes(2);
    packed.unread(magic);
    gzip = EncodingDetector.startsWith(magic, 0x1F, 0x8B);
    InputStream content = gzip ? new GZIPInputStream(packed, CHUNK) : packed;
    InputLimits.checkUnpacked(fileBytes, InputLimits.MAX_UNPACKED_BYTES, whole);
    byte[] head = content.readNBytes(HEAD_BYTES);
    if (EncodingDetector.isOldWorkbook(head)) {
      throw whole.problem(
          "this is an .xls workbook, or has a password; save the sheet as CSV or plain .xlsx");
    }
    archive =
        sheets != null && EncodingDetector.isZip(head)
            ? ZipExtractor.open(
                new SequenceInputStream(new ByteArrayInputStream(head), content), whole, sheets)
            : new ZipExtractor.Contents(List.of(), "");
    var unzipped = unzipped();
    if (unzipped != null) {
      content = new ByteArrayInputStream(unzipped.bytes());
      head = content.readNBytes(HEAD_BYTES);
    }
    in = content;
    maxBytes =
        gzip && fileBytes > 0
            ? InputLimits.unpackedBytes(fileBytes)
            : InputLimits.MAX_UNPACKED_BYTES;
    bytes.put(head);
    var charset = isSheet() ? StandardCharsets.UTF_8 : EncodingDetector.marked(head);
    if (charset == null) {
      charset = given != null ? given : EncodingDetector.declared(head);
    }
    encodingKnown = charset != null;
    decoder = (charset != null ? charset : StandardCharsets.UTF_8).newDecoder();
    if (!fill() || (head().isBlank() && chars.remaining() < CHUNK / 8)) {
      throw at(1)
          .problem(
              unzipped == null
                  ? "the file is empty"
                  : unzipped.name()
                      + " is empty"
                      + (sheetsLeftOut().isEmpty() ? "" : "; " + sheetsLeftOut()));
    }
    // As a blank, a byte-order mark would indent the first line, which matters in YAML.
    skipHead(startsWithMark ? 1 : 0);
  }

  /** Opens a file, in the given encoding unless it marks its own. */
  public static TextInput open(Path path, @Nullable Charset encoding, SheetChoice sheets) {
    var whole = new FileLine(path.toString(), 0);
    if (Files.isDirectory(path)) {
      throw whole.problem("this is a folder; name a file in it");
    }
    if (!Files.exists(path)) {
      throw whole.problem("no such file");
    }
    try {
      var raw = new FileInputStream(path.toFile());
      try {
        return new TextInput(path.toString(), raw, Files.size(path), encoding, sheets);
      } catch (IOException | BadInputException e) {
        raw.close();
        throw e;
      }
    } catch (IOException e) {
      throw unreadable(new FileLine(path.toString(), 1), e);
    }
  }

  /** A short file of settings whole, with plain line ends. */
  public static String readScenario(Path file) {
    var whole = new StringBuilder();
    char[] piece = new char[8192];
    try (TextInput text = open(file, null, SheetChoice.FIRST)) {
      for (int length = 0; length >= 0; length = text.read(piece, 0, piece.length)) {
        if (whole.append(piece, 0, length).length() > MAX_SCENARIO_CHARS) {
          throw new BadInputException(
              file + " is too long for a scenario; a layout goes after --layout");
        }
        text.startPiece(1);
      }
    }
    return whole.toString().replace("\r\n", "\n").replace('\r', '\n');
  }

  public FileLine at(long line) {
    var parts = archive.parts();
    return new FileLine(parts.size() > 1 ? file + " " + parts.get(part).name() : file, line);
  }

  private ZipExtractor.@Nullable Content unzipped() {
    return archive.parts().isEmpty() ? null : archive.parts().get(part);
  }

  /** A remark on the sheets of a workbook that were not chosen; empty if there are none. */
  public String sheetsLeftOut() {
    return archive.leftOut();
  }

  /** Goes on to the start of the next chosen sheet of a workbook, if there is one. */
  public boolean nextSheet() {
    if (part + 1 >= archive.parts().size()) {
      return false;
    }
    in = new ByteArrayInputStream(archive.parts().get(++part).bytes());
    bytes.clear();
    decoder.reset();
    decodedLine = 1;
    return refill();
  }

  /** A refusal of the content as a whole, which is put down to the first line. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  public BadInputException problem(String cause, Object... values) {
    return at(1).problem(cause, values);
  }

  /** The start of the text, to tell its format by. Call it before reading. */
  public String head() {
    return chars.toString();
  }

  /** Adds to the head, unless the text ends there or the head has reached a line's limit. */
  public boolean lengthenHead() {
    var before = head();
    boolean more = before.length() <= InputLimits.MAX_LINE_CHARS && refill();
    chars = CharBuffer.allocate(before.length() + CHUNK).put(before).put(more ? head() : "").flip();
    return more;
  }

  /** Whether Windows-1252 was assumed because the bytes are not UTF-8. */
  public boolean encodingGuessed() {
    return encodingGuessed;
  }

  /** The line that opens a file's notes. */
  public String describe(String content) {
    var unzipped = unzipped();
    var coding = isSheet() ? "" : decoder.charset().name();
    var parts = Stream.of(gzip ? "gzip" : "", unzipped == null ? "" : unzipped.name(), coding);
    return file
        + ": "
        + content
        + parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(", ", " (", ")"));
  }

  /** Whether the lines are the rows of a workbook's sheet. */
  public boolean isSheet() {
    var unzipped = unzipped();
    return unzipped != null && unzipped.isSheet();
  }

  /** Hands over every line as it stands. */
  public void forEachLine(BiConsumer<String, FileLine> action) {
    var lines = new BufferedReader(this).lines().iterator();
    for (long line = 1; lines.hasNext(); line++) {
      action.accept(lines.next(), at(line));
      startPiece(line + 1);
    }
  }

  /** Passes over some characters of the head. */
  public void skipHead(int count) {
    chars.position(chars.position() + count);
  }

  /** Tells that a line, tag or feature begins, none of which may be longer than a line's limit. */
  public void startPiece(long line) {
    pieceLine = line;
    pieceChars = 0;
  }

  @Override
  public int read(char[] into, int offset, int length) {
    if (pieceChars > InputLimits.MAX_LINE_CHARS) {
      throw at(pieceLine)
          .problem(
              "a line, tag or feature is longer than the limit of %,d characters; shorten it",
              InputLimits.MAX_LINE_CHARS);
    }
    if (!chars.hasRemaining() && !refill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    pieceChars += count;
    return count;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw unreadable(at(0), e);
    }
  }

  private boolean refill() {
    try {
      return fill();
    } catch (IOException e) {
      throw unreadable(at(decodedLine), e);
    }
  }

  private boolean fill() throws IOException {
    int wanted = bytes.remaining();
    int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
    bytesRead += count;
    InputLimits.checkUnpacked(bytesRead, maxBytes, at(0));
    bytes.position(bytes.position() + count).flip();
    chars.clear();
    while (true) {
      int from = chars.position();
      var result = decoder.decode(bytes, chars, count < wanted);
      scan(from);
      if (!result.isError()) {
        break;
      }
      fallBackToWindows1252();
    }
    bytes.compact();
    return chars.flip().hasRemaining();
  }

  /** All before the first byte that is not UTF-8 must have been ASCII, which both share. */
  private void fallBackToWindows1252() {
    if (encodingKnown) {
      throw at(decodedLine)
          .problem(
              "this is not %s text, so the file is binary, cut short or in another encoding;"
                  + " save it as UTF-8",
              decoder.charset().name());
    }
    decoder = Charset.forName("windows-1252").newDecoder();
    encodingKnown = true;
    encodingGuessed = true;
  }

  /** Counts lines, refuses binary data and blanks the marks that are not content. */
  private void scan(int from) {
    char[] text = chars.array();
    for (int i = from; i < chars.position(); i++) {
      char c = text[i];
      if (c == '\r' || c == '\n') {
        decodedLine += c == '\n' && previous == '\r' ? 0 : 1;
      } else if (c == '\uFEFF' || c == '\f' || c == DOS_END_OF_FILE || c == RECORD_SEPARATOR) {
        startsWithMark |= c == '\uFEFF' && previous == 0;
        text[i] = ' ';
      } else if (c < ' ' && c != '\t' && c != '\u000B') {
        throw at(decodedLine)
            .problem("this is binary data (byte 0x%02X); give a text file, plain or gzip", (int) c);
      }
      encodingKnown |= c > 0x7F;
      previous = c;
    }
  }

  /** Passes over the white space at the start, and gives the number of lines that it held. */
  public long skipBlankStart() {
    var head = head();
    var blank = head.substring(0, head.length() - head.stripLeading().length());
    skipHead(blank.length());
    return (blank + ".").lines().count() - 1;
  }

  private static BadInputException unreadable(FileLine place, IOException cause) {
    return cause instanceof EOFException || cause instanceof ZipException
        ? place.problem("the gzip data is cut short or damaged; copy the file again")
        : new FileLine(place.file(), 0).problem("cannot be read: " + cause.getMessage());
  }
}
