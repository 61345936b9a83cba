package org.rollcall.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.rollcall.cluster.tls.Credentials;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;

/**
 * Tries a node's sockets before Pekko does. Pekko answers most mistakes by retrying in silence,
 * while a plain socket can name the cause.
 */
final class SocketCheck {
  private static final int SOCKET_TIMEOUT_MILLIS = 4000;

  private SocketCheck() {}

  /** Checks that the keys load and the address can be bound. */
  static void listen(NodeSettings settings) {
    Path tlsDirectory = settings.tlsDirectory();
    if (tlsDirectory != null) {
      Credentials.sslContext(tlsDirectory);
    }
    Endpoint bind = settings.bind();

    try (var socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(bind.host(), bind.port()));
    } catch (IOException refused) {
      throw new FailureException(
          "cannot listen on %s: %s; choose a free port on an address of this host"
              .formatted(bind, FailureReason.of(refused)),
          refused);
    }
  }

  /** Waits until the station takes connections, and checks that both sides agree about TLS. */
  static void reach(Endpoint station, NodeSettings settings, Deadline deadline) {
    NodeSettings.requireJoinable(station, settings.tlsDirectory() != null || settings.insecure());
    listen(settings);
    Path tlsDirectory = settings.tlsDirectory();
    while (true) {
      FailureException failure;
      try (var socket = new Socket()) {
        connect(socket, station);
        if (tlsDirectory == null || speaksOurTls(socket, station, tlsDirectory)) {
          return;
        }
        // A station without TLS hangs up, but so does a port whose station is not yet ready.
        failure =
            new FailureException(
                "%s does not use TLS but this worker does; give --tls to both or to neither"
                    .formatted(station));
      } catch (IOException failed) {
        failure =
            new FailureException(
                "cannot reach a station at %s: %s; check the address, and that the station is running"
                    .formatted(station, FailureReason.of(failed)),
                failed);
      }
      if (!deadline.pauseBeforeRetry()) {
        throw failure;
      }
    }
  }

  /** Fails if the station is silent because it wants TLS. Too slow to try before every join. */
  static void requireNoTls(Endpoint station) {
    try (var socket = new Socket()) {
      connect(socket, station);
      if (shakeHands(socket, SSLContext.getDefault()) != Handshake.NOT_TLS) {
        throw new FailureException(
            "the station at %s requires TLS; give --tls with a copy of the station's key folder"
                .formatted(station));
      }
    } catch (IOException | NoSuchAlgorithmException inconclusive) {
      // The caller goes on trying, and has a message of its own for silence.
    }
  }

  /** Fails at once if the station's certificate is from another authority. */
  private static boolean speaksOurTls(Socket socket, Endpoint station, Path tlsDirectory)
      throws SocketTimeoutException {
    Handshake outcome = shakeHands(socket, Credentials.sslContext(tlsDirectory));
    if (outcome == Handshake.UNTRUSTED) {
      throw new FailureException(
          "the certificate of the station at %s is not from the authority in %s; copy the station's key folder to this host"
              .formatted(station, tlsDirectory));
    }
    return outcome == Handshake.TRUSTED;
  }

  private enum Handshake {
    TRUSTED,
    UNTRUSTED,
    NOT_TLS
  }

  private static Handshake shakeHands(Socket socket, SSLContext tls) throws SocketTimeoutException {
    String host = socket.getInetAddress().getHostAddress();
    try (var secured =
        (SSLSocket) tls.getSocketFactory().createSocket(socket, host, socket.getPort(), true)) {
      secured.startHandshake();
      return Handshake.TRUSTED;
    } catch (SocketTimeoutException busy) {
      throw busy;
    } catch (IOException failed) {
      return failed.getCause() instanceof CertificateException
          ? Handshake.UNTRUSTED
          : Handshake.NOT_TLS;
    }
  }

  private static void connect(Socket socket, Endpoint station) throws IOException {
    socket.setSoTimeout(SOCKET_TIMEOUT_MILLIS);
    socket.connect(new InetSocketAddress(station.host(), station.port()), SOCKET_TIMEOUT_MILLIS);
  }
}
