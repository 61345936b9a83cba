package org.rollcall.output.chart;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A chart as the bytes of a file. */
final class ChartExport {
  /** Stands near the start of every file, so that no one else's is taken for ours. */
  static final String MARK = "Drawn by Rollcall";

  private static final String SVG = "http://www.w3.org/2000/svg";
  private static final String PNG_METADATA = "javax_imageio_png_1.0";

  /** About 300 dots an inch across the text of a page. */
  private static final int PNG_SCALE = 3;

  private ChartExport() {}

  static String svg(Chart chart) {
    var drawing = new ChartLayout(chart, ChartFont.load());
    Dimension size = drawing.size();
    var text = new StringWriter();
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .getDOMImplementation()
              .createDocument(SVG, "svg", null);
      var context = SVGGeneratorContext.createDefault(document);
      context.setComment(MARK);
      context.setPrecision(2);
      var canvas = new SVGGraphics2D(context, false);
      canvas.setSVGCanvasSize(size);
      drawing.paint(canvas);
      Element root = canvas.getRoot();
      root.setAttributeNS(null, "viewBox", "0 0 " + size.width + " " + size.height);
      root.setAttributeNS(null, "role", "img");
      Element title = document.createElementNS(SVG, "title");
      title.setTextContent(chart.title());
      root.insertBefore(title, root.getFirstChild());
      canvas.stream(root, text, false, true);
    } catch (IOException | ParserConfigurationException impossible) {
      throw new IllegalStateException(impossible);
    }
    // Several may share a page, where IDs must differ. The reader's machine may lack our font.
    return text.toString()
        .substring(text.toString().indexOf("<svg"))
        .replaceAll("(id=\"|url\\(#)", "$1c" + Integer.toHexString(chart.title().hashCode()))
        .replaceAll(
            "font-family=\"[^\"]*\"", "font-family=\"Roboto, Helvetica, Arial, sans-serif\"");
  }

  static byte[] png(Chart chart) {
    var drawing = new ChartLayout(chart, ChartFont.load());
    Dimension size = drawing.size();
    var image =
        new BufferedImage(
            size.width * PNG_SCALE, size.height * PNG_SCALE, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(PNG_SCALE, PNG_SCALE);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    drawing.paint(canvas);
    canvas.dispose();

    var entry = new IIOMetadataNode("tEXtEntry");
    entry.setAttribute("keyword", "Comment");
    entry.setAttribute("value", MARK);
    var tree = new IIOMetadataNode(PNG_METADATA);
    tree.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
    var writer = ImageIO.getImageWritersByFormatName("png").next();
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      var metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      metadata.mergeTree(PNG_METADATA, tree);
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
