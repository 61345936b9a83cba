package org.rollcall.input.layout.text;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams the elements of XML, held to the limits. No DTD is read, so no entity is followed. */
public final class XmlInput {
  /** What may stand before the name of the root element. */
  public static final String ROOT =
      "(?s)^\\s*+(?>(?:<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^>]*+>)\\s*+){0,50}+<(?:\\w+:)?";

  private static final String NO_DTD = "DTDs and entities are not read; remove the DOCTYPE";

  /** Far more than any ID or number. The outline of a country is cut off here. */
  private static final int MAX_CONTENT_CHARS = 4096;

  /** An element, and those around it. It has its own text once it is closed. */
  public static final class Element {
    public final String name;
    public final FileLine place;
    private final @Nullable Element parent;
    private final Map<String, String> attributes = new HashMap<>();
    private final StringBuilder content = new StringBuilder();
    private final int depth;

    private Element(XMLStreamReader xml, @Nullable Element parent, FileLine place) {
      name = xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
      this.parent = parent;
      this.place = place;
      depth = parent == null ? 1 : parent.depth + 1;
      for (int i = 0; i < xml.getAttributeCount(); i++) {
        attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
      }
    }

    /** Such as {@code /kml/Document}. */
    public String path() {
      return (parent == null ? "" : parent.path()) + "/" + name;
    }

    /** The root is its own parent. */
    public Element parent() {
      return parent == null ? this : parent;
    }

    /** Empty if there is none. */
    public String attribute(String key) {
      return attributes.getOrDefault(key, "");
    }

    /** Its own text, without that of the elements in it. */
    public String text() {
      return content.toString().strip();
    }

    public double number() {
      return NumberParser.withPoint(name, text(), place);
    }

    private void append(String more) {
      var wanted = content.isEmpty() ? more.stripLeading() : more;
      content.append(wanted, 0, Math.min(wanted.length(), MAX_CONTENT_CHARS - content.length()));
    }
  }

  private XmlInput() {}

  /** Hands over each element as it opens and as it closes. */
  public static void walk(TextInput text, Consumer<Element> opened, Consumer<Element> closed) {
    long skippedLines = text.skipBlankStart();
    // The JDK's parser prints to standard error on a broken DTD, even when told to skip it.
    var prolog = text.head().split("<\\p{L}", 2)[0];
    if (prolog.contains("<!DOCTYPE")) {
      long line = prolog.substring(0, prolog.indexOf("<!DOCTYPE") + 1).lines().count();
      throw text.at(skippedLines + line).problem(NO_DTD);
    }
    var factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Exported KML often uses a prefix that it never declares.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    var place = text.at(1);
    Element open = null;
    try {
      var xml = factory.createXMLStreamReader(text);
      while (xml.hasNext()) {
        int event = xml.next();
        place = text.at(skippedLines + Math.max(xml.getLocation().getLineNumber(), 1));
        text.startPiece(place.line());
        if (event == XMLStreamConstants.START_ELEMENT) {
          open = new Element(xml, open, place);
          if (open.depth > InputLimits.MAX_NESTING) {
            throw place.problem(
                "elements are nested past the limit of %d", InputLimits.MAX_NESTING);
          }
          opened.accept(open);
        } else if (event == XMLStreamConstants.DTD) {
          throw place.problem(NO_DTD);
        } else if (open != null && event == XMLStreamConstants.END_ELEMENT) {
          closed.accept(open);
          open = open.parent;
        } else if (open != null && xml.isCharacters()) {
          open.append(xml.getText());
        }
      }
    } catch (XMLStreamException e) {
      long line = e.getLocation() == null ? 0 : skippedLines + e.getLocation().getLineNumber();
      var cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw text.at(Math.max(line, place.line()))
          .problem("the XML is cut short or malformed: %s", FileLine.quote(cause));
    }
  }
}
