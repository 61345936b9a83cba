package org.rollcall.input.layout;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rollcall.input.layout.format.CoojaLayout;
import org.rollcall.input.layout.format.DelimitedLayout;
import org.rollcall.input.layout.format.GeoJsonLayout;
import org.rollcall.input.layout.format.K7Trace;
import org.rollcall.input.layout.format.LinkList;
import org.rollcall.input.layout.format.TossimGains;
import org.rollcall.input.layout.site.SiteReader;
import org.rollcall.input.layout.table.Lines;
import org.rollcall.input.layout.text.Text;

/** The kinds of file, told apart by how they begin and never by their names. The first fit wins. */
enum Format {
  COOJA("XML", CoojaLayout.START, CoojaLayout::read, null),
  K7("a K7 trace", K7Trace.START, null, K7Trace::read),
  GEOJSON("JSON", GeoJsonLayout.START, GeoJsonLayout::read, null),
  TOSSIM("a TOSSIM gain file", TossimGains.START, null, TossimGains::read),
  DELIMITED("delimited text", "", DelimitedLayout::read, LinkList::read);

  final String description;
  private final String start;

  @SuppressWarnings("ImmutableEnumChecker") // Readers are static methods.
  final @Nullable SiteReader asLayout;

  @SuppressWarnings("ImmutableEnumChecker")
  final @Nullable SiteReader asLinks;

  Format(
      String description,
      String start,
      @Nullable SiteReader asLayout,
      @Nullable SiteReader asLinks) {
    this.description = description;
    this.start = start;
    this.asLayout = asLayout;
    this.asLinks = asLinks;
  }

  static Format of(Text text) {
    var head = text.head();
    return Arrays.stream(values())
        .filter(format -> Pattern.compile(format.start).matcher(head).find())
        .findFirst()
        .orElseThrow();
  }

  /** The lines of a file that can only be delimited text. */
  static Lines lines(Text text, String remedy) {
    var format = of(text);
    if (format != DELIMITED) {
      throw text.at(1).problem("this is %s; %s", format.description, remedy);
    }
    return new Lines(text);
  }
}
