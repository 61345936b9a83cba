package org.rollcall.input.layout.site;

import java.util.Locale;
import java.util.regex.Pattern;

/** The ways in which files mark a node as a gateway or a border router. */
public final class GatewayMarks {
  private static final Pattern FLAG = Pattern.compile("(is)?(gateway|borderrouter|sink)");
  private static final Pattern KIND = Pattern.compile("(node|device)?(role|type|kind)");
  private static final Pattern WIRED =
      Pattern.compile("gateway|gw|(rpl|thread)?borderrouter|(ot|6l)?br|sink|root|coordinator");

  private GatewayMarks() {}

  /**
   * Whether a column or a property, such as {@code is_gateway} or {@code role}, can mark a node.
   */
  public static boolean isKey(String key) {
    return FLAG.matcher(letters(key)).matches() || KIND.matcher(letters(key)).matches();
  }

  /** Whether it does so with this value. */
  public static boolean marks(String key, String value) {
    return FLAG.matcher(letters(key)).matches()
        ? letters(value).matches("true|yes|1")
        : KIND.matcher(letters(key)).matches() && WIRED.matcher(letters(value)).matches();
  }

  private static String letters(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
  }
}
