package org.rollcall.input.layout.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the first bytes of a file say about the rest. */
final class EncodingDetector {
  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private EncodingDetector() {}

  static boolean startsWith(byte[] head, int... magic) {
    for (int i = 0; i < magic.length; i++) {
      if (i >= head.length || head[i] != (byte) magic[i]) {
        return false;
      }
    }
    return true;
  }

  static boolean isZip(byte[] head) {
    return startsWith(head, 'P', 'K', 3, 4);
  }

  /** An .xls file, or any workbook with a password. */
  static boolean isOldWorkbook(byte[] head) {
    return startsWith(head, 0xD0, 0xCF, 0x11, 0xE0);
  }

  /** The encoding shown by a byte-order mark, or by the zero bytes of UTF-16 without one. */
  static @Nullable Charset marked(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return StandardCharsets.UTF_8;
    }
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(head, 0xFF, 0xFE) || zeroesAt(head, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    return startsWith(head, 0xFE, 0xFF) || zeroesAt(head, 0) ? StandardCharsets.UTF_16BE : null;
  }

  /** The single-byte encoding that an XML declaration names. Unicode is told by the bytes. */
  static @Nullable Charset declared(byte[] head) {
    var declaration = XML_DECLARATION.matcher(new String(head, StandardCharsets.ISO_8859_1));
    if (!declaration.lookingAt()) {
      return null;
    }
    var name = declaration.group(1).toUpperCase(Locale.ROOT);
    return Charset.isSupported(name) && !name.startsWith("UTF") ? Charset.forName(name) : null;
  }

  /** Whether most even (0) or odd (1) bytes are zero. */
  private static boolean zeroesAt(byte[] head, int parity) {
    int zeroes = 0;
    for (int i = parity; i < head.length; i += 2) {
      zeroes += head[i] == 0 ? 1 : 0;
    }
    return zeroes > head.length / 4;
  }
}
