package org.rollcall.live.web;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCode;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.jspecify.annotations.Nullable;
import org.rollcall.output.report.JsonOutput;

/** The forms that answers take. */
final class HttpResponses {
  /** No inline script or style and no other site, so an ID can never be anything but text. */
  private static final List<HttpHeader> PROTECTION =
      List.of(
          RawHeader.create(
              "Content-Security-Policy",
              "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"),
          RawHeader.create("X-Content-Type-Options", "nosniff"),
          RawHeader.create("Cross-Origin-Resource-Policy", "same-origin"),
          RawHeader.create("Cache-Control", "no-store"));

  private HttpResponses() {}

  static <T> HttpResponse json(T value) {
    return HttpResponse.create()
        .withEntity(ContentTypes.APPLICATION_JSON, JsonOutput.line(value) + "\n");
  }

  static HttpResponse bytes(String contentType, byte[] body) {
    return HttpResponse.create().withEntity(ContentTypes.parse(contentType), body);
  }

  static HttpResponse text(String mediaType, String body) {
    return bytes(mediaType + "; charset=utf-8", body.getBytes(StandardCharsets.UTF_8));
  }

  static HttpResponse download(String mediaType, String name, String body) {
    return text(mediaType, body)
        .addHeader(RawHeader.create("Content-Disposition", "attachment; filename=" + name));
  }

  static HttpResponse error(StatusCode status, @Nullable String cause) {
    HttpResponse response = json(Map.of("error", String.valueOf(cause))).withStatus(status);
    return status.equals(StatusCodes.UNAUTHORIZED)
        ? response.addHeader(RawHeader.create("WWW-Authenticate", "Bearer"))
        : response;
  }

  static HttpResponse protect(HttpResponse response) {
    return response.addHeaders(PROTECTION);
  }
}
