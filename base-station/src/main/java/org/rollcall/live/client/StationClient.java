package org.rollcall.live.client;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.tls.Credentials;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.text.HumanReadable;

/** Talks to a station's HTTP API. It uses the JDK's older client, which starts far sooner. */
public final class StationClient {
  /** A newer station may add fields. */
  static final ObjectMapper JSON =
      JsonOutput.MAPPER.copy().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private static final int CONNECT_MILLIS = 10_000;

  /** Longer than the pauses of an event stream, and than it takes to give up on a worker. */
  private static final int READ_MILLIS = 120_000;

  private static final Set<Integer> CALLERS_FAULT = Set.of(400, 401, 403, 413);

  private final URI base;
  private final @Nullable Path tls;

  /** Reaches the station at a URL, with the keys and token of a key folder if it needs them. */
  public StationClient(String url, @Nullable Path tls) {
    this.base = parse(url);
    this.tls = tls;
    if (base.getScheme().equals("https") != (tls != null)) {
      throw new BadInputException(
          tls == null
              ? url + " needs the station's keys; give --tls with a copy of its key folder"
              : url + " would show the token to the network; use https with --tls");
    }
  }

  /** Reaches this machine's station. */
  public static StationClient of(StateFolder home) {
    StateFolder.Note note = home.station().orElse(null);
    if (note == null) {
      throw new FailureException(
          home.crashed()
              ? "the cluster has crashed; see \"rollcall logs\", and start it again with \"rollcall up\""
              : "no cluster is up; start one with \"rollcall up\", or name a station with --url");
    }
    if (note.url() == null) {
      throw new FailureException("the station is still starting; try again in a moment");
    }
    return new StationClient(note.url(), note.tls() == null ? null : Path.of(note.tls()));
  }

  public String url() {
    return base.toString();
  }

  public String get(String path) {
    return exchange(path, null);
  }

  public <T> T get(String path, Class<T> type) {
    return read(get(path), type);
  }

  /** The body's fields stand for options, so a refusal that names a field names its option. */
  public <T> T post(String path, JsonNode body, Class<T> type) {
    try {
      return read(exchange(path, body), type);
    } catch (BadInputException refusal) {
      String[] words = String.valueOf(refusal.getMessage()).split("(?=[ :])", 2);
      if (words.length < 2 || !body.has(words[0])) {
        throw refusal;
      }
      throw new BadInputException(
          words[0].equals("ids")
              ? words[1].replaceFirst("^: ", "").replaceFirst("^ ", "an ID ")
              : "--" + words[0] + words[1],
          refusal);
    }
  }

  /** Hands over an event stream's events, until it ends or the reader says false. */
  public void events(String query, Predicate<JsonNode> reader) {
    try (var lines =
        new BufferedReader(
            new InputStreamReader(open("api/events?" + query, null), StandardCharsets.UTF_8))) {
      String prefix = "data: ";
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith(prefix)
            && !reader.test(JSON.readTree(line.substring(prefix.length())))) {
          return;
        }
      }
    } catch (IOException problem) {
      throw unreachable(problem);
    }
  }

  /** An event's fields as a record. */
  public static <T> T as(JsonNode event, Class<T> type) {
    return JSON.convertValue(event, type);
  }

  private String exchange(String path, @Nullable JsonNode body) {
    try (InputStream answer = open(path, body)) {
      return new String(answer.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw unreachable(problem);
    }
  }

  private InputStream open(String path, @Nullable JsonNode body) throws IOException {
    var connection = (HttpURLConnection) base.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(READ_MILLIS);
    connection.setInstanceFollowRedirects(false);
    if (tls != null && connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(Credentials.sslContext(tls).getSocketFactory());
      secure.setRequestProperty("Authorization", "Bearer " + Credentials.token(tls));
    }
    if (body != null) {
      byte[] bytes = JSON.writeValueAsBytes(body);
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setDoOutput(true);
      connection.setFixedLengthStreamingMode(bytes.length); // Also keeps a kill from being retried.
      try (OutputStream out = connection.getOutputStream()) {
        out.write(bytes);
      }
    }
    int status = connection.getResponseCode();
    if (status / 100 == 2) {
      return connection.getInputStream();
    }
    String cause =
        HumanReadable.printable(
            explanation(connection)
                .orElse(base + " answers with status " + status + "; check the URL and the token"));
    throw CALLERS_FAULT.contains(status)
        ? new BadInputException(cause)
        : new FailureException(cause);
  }

  private static Optional<String> explanation(HttpURLConnection connection) {
    try (InputStream body = connection.getErrorStream()) {
      return body == null
          ? Optional.empty()
          : Optional.ofNullable(JSON.readTree(body).path("error").textValue());
    } catch (IOException notJson) {
      return Optional.empty();
    }
  }

  private <T> T read(String json, Class<T> type) {
    try {
      return JSON.readValue(json, type);
    } catch (IOException foreign) {
      throw new FailureException(
          base + " does not answer as a Rollcall station does; check the URL", foreign);
    }
  }

  private FailureException unreachable(IOException problem) {
    String cause =
        problem instanceof SSLException
            ? "TLS failed; give a copy of that station's key folder, or use http if it has none"
            : FailureReason.of(problem) + "; check the URL, and that the station is running";
    return new FailureException("no answer from the station at " + base + ": " + cause, problem);
  }

  private static URI parse(String url) {
    String expected = "--url is \"" + url + "\"; expected one such as http://127.0.0.1:7356";
    try {
      var uri = new URI(url.endsWith("/") ? url : url + "/");
      if (uri.getHost() == null
          || uri.getPort() > 65_535
          || !("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))) {
        throw new BadInputException(expected);
      }
      return uri;
    } catch (URISyntaxException malformed) {
      throw new BadInputException(expected, malformed);
    }
  }
}
