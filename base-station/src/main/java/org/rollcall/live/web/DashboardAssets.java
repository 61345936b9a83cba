package org.rollcall.live.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pekko.http.javadsl.model.HttpResponse;

/** The dashboard's files. They come from the jars, under names that cannot hold a path. */
final class DashboardAssets {
  private static final Pattern NAME = Pattern.compile("/([a-z][a-z0-9]*\\.(html|js|css|svg))");
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "d3.js", WEBJARS + "d3/7.9.0/dist/d3.min.js",
          "uplot.js", WEBJARS + "uplot/1.6.30/dist/uPlot.iife.min.js",
          "uplot.css", WEBJARS + "uplot/1.6.30/dist/uPlot.min.css");

  private DashboardAssets() {}

  static Optional<HttpResponse> find(String path) {
    Matcher name = NAME.matcher(path.equals("/") ? "/index.html" : path);
    if (!name.matches()) {
      return Optional.empty();
    }
    String type =
        switch (name.group(2)) {
          case "js" -> "text/javascript; charset=utf-8";
          case "svg" -> "image/svg+xml";
          default -> "text/" + name.group(2) + "; charset=utf-8";
        };
    String resource = LIBRARIES.getOrDefault(name.group(1), "dashboard/" + name.group(1));
    try (InputStream file = DashboardAssets.class.getResourceAsStream(resource)) {
      return file == null
          ? Optional.empty()
          : Optional.of(HttpResponses.bytes(type, file.readAllBytes()));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
