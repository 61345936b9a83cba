package org.rollcall.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rollcall.cluster.TestCluster.OWN_THREAD;
import static org.rollcall.cluster.TestCluster.assertAnswers;
import static org.rollcall.cluster.TestCluster.at;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.rollcall.cluster.tls.Credentials;
import org.rollcall.cluster.tls.CredentialsWriter;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;

class TlsTest {
  private static Path keys;
  private static Path foreignKeys;

  @RegisterExtension final TestCluster cluster = new TestCluster();

  @BeforeAll
  static void makeKeys(@TempDir Path folder) {
    keys = folder.resolve("our keys");
    foreignKeys = folder.resolve("foreign");
    CredentialsWriter.write(keys, List.of("127.0.0.5"), false);
    CredentialsWriter.write(foreignKeys, List.of(), false);
  }

  @Test
  void theFolderHoldsFourFilesForItsOwnerAlone() throws IOException {
    assertThat(keys.toFile().list()).containsOnly("ca.crt", "node.crt", "node.key", "token");
    assertThat(permissions(keys)).isEqualTo("rwx------");
    for (String name : keys.toFile().list()) {
      assertThat(permissions(keys.resolve(name))).isEqualTo("rw-------");
    }
    assertThat(Credentials.token(keys)).isNotEqualTo(Credentials.token(foreignKeys));
  }

  @Test
  void bothCertificatesAreP256AndShortEnoughForApplesClients() throws Exception {
    for (String name : List.of("ca.crt", "node.crt")) {
      try (var pem = Files.newInputStream(keys.resolve(name))) {
        var made =
            (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(pem);
        assertThat(
                Duration.between(made.getNotBefore().toInstant(), made.getNotAfter().toInstant()))
            .isBetween(Duration.ofDays(800), Duration.ofDays(824));
        assertThat(((ECPublicKey) made.getPublicKey()).getParams().getOrder().bitLength())
            .isEqualTo(256);
      }
    }
  }

  @Test
  void admitsWorkersWithItsKeysAndTellsTheOthersWhy() {
    Endpoint station = cluster.lead(at("127.0.0.2", keys)).endpoint();

    assertThatThrownBy(() -> cluster.join(at("127.0.0.3", foreignKeys), station))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("is not from the authority in " + foreignKeys);
    assertThatThrownBy(() -> cluster.join(at("127.0.0.3", null), station))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("requires TLS");

    for (String host : List.of("127.0.0.3", "127.0.0.4")) {
      ClusterNode worker = cluster.join(at(host, keys), station);
      assertAnswers(worker, worker.atStation("echo"));
    }
  }

  @Test
  void theStationItselfRefusesAClientWithAForeignCertificateOrNone(@TempDir Path mixed)
      throws Exception {
    Endpoint station = cluster.lead(at("127.0.0.2", keys)).endpoint();
    copy(foreignKeys, mixed, "node.crt", "node.key");
    Files.writeString(
        mixed.resolve("ca.crt"),
        Files.readString(keys.resolve("ca.crt")) + Files.readString(foreignKeys.resolve("ca.crt")));

    for (SSLContext trustsTheStation : List.of(Credentials.sslContext(mixed), likeABrowser())) {
      try (var socket =
          trustsTheStation.getSocketFactory().createSocket(station.host(), station.port())) {
        // A client that was let in would wait here, and time out.
        socket.setSoTimeout((int) TestCluster.PATIENCE.toMillis());
        assertThat(firstByteOrEnd(socket)).isEqualTo(-1);
      }
    }
  }

  @Test
  void aWorkerWithTlsIsToldThatItsStationHasNone() {
    Endpoint station = cluster.lead(at("127.0.0.2", null)).endpoint();
    assertThatThrownBy(
            () ->
                cluster.join(at("127.0.0.3", keys), station, "rollcall.cluster.join-timeout = 1s"))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("does not use TLS");
  }

  @Test
  void aWorkerThatIsHungUpOnBeforeItsStationIsReadyTriesAgain() throws IOException {
    var address = new Endpoint("127.0.0.1", TestCluster.freePort());
    var joining =
        CompletableFuture.supplyAsync(
            () ->
                cluster.join(at("127.0.0.3", keys), address, "rollcall.cluster.join-timeout = 2m"),
            OWN_THREAD);
    // As a port forwarder does that has nothing behind it yet.
    try (var forwarder = new ServerSocket(address.port(), 1, InetAddress.getLoopbackAddress())) {
      forwarder.accept().close();
    }
    cluster.lead(new NodeSettings(address, address, keys, false));

    ClusterNode worker = joining.join();
    assertAnswers(worker, worker.atStation("echo"));
  }

  @Test
  void theContextServesHttpsToItselfAnywhereAndToBrowsersAtANamedHost() throws Exception {
    assertThat(fetchStatus("127.0.0.6", Credentials.sslContext(keys))).isEqualTo(404);
    assertThat(fetchStatus("127.0.0.5", likeABrowser())).isEqualTo(404);
    assertThatThrownBy(() -> fetchStatus("127.0.0.5", Credentials.sslContext(foreignKeys)))
        .isInstanceOf(SSLException.class);
  }

  @Test
  void aBrokenFolderIsNamedWithItsFile(@TempDir Path broken) throws IOException {
    assertRefused(broken, "there is no file " + broken.resolve("ca.crt"));
    Files.writeString(broken.resolve("ca.crt"), "hello");
    assertRefused(broken, "ca.crt is not a PEM certificate");
    copy(keys, broken, "ca.crt");
    copy(foreignKeys, broken, "node.crt");
    assertRefused(broken, "node.crt is not a node certificate from the ca.crt");
    copy(keys, broken, "node.crt");
    Files.writeString(broken.resolve("node.key"), "hello");
    assertRefused(broken, "node.key is not an unencrypted PKCS #8 key");
    copy(foreignKeys, broken, "node.key");
    assertRefused(broken, "node.key is not the key of the node.crt");
  }

  private void assertRefused(Path folder, String cause) {
    assertThatThrownBy(() -> cluster.lead(at("127.0.0.2", folder)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private static int firstByteOrEnd(Socket socket) throws IOException {
    try {
      return socket.getInputStream().read();
    } catch (SSLException | SocketException refused) {
      return -1;
    }
  }

  private static int fetchStatus(String host, SSLContext client) throws Exception {
    var server = HttpsServer.create(new InetSocketAddress(host, 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(Credentials.sslContext(keys)));
    server.start();
    try {
      var page = URI.create("https://" + host + ":" + server.getAddress().getPort() + "/");
      return HttpClient.newBuilder()
          .sslContext(client)
          .build()
          .send(HttpRequest.newBuilder(page).build(), BodyHandlers.discarding())
          .statusCode();
    } finally {
      server.stop(0);
    }
  }

  /** Has imported ca.crt, checks host names, and has no certificate of its own. */
  private static SSLContext likeABrowser() throws Exception {
    var store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    try (var pem = Files.newInputStream(keys.resolve("ca.crt"))) {
      store.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    var context = SSLContext.getInstance("TLSv1.3");
    context.init(null, trust.getTrustManagers(), null);
    return context;
  }

  private static void copy(Path from, Path to, String... names) throws IOException {
    for (String name : names) {
      Files.copy(from.resolve(name), to.resolve(name), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static String permissions(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
