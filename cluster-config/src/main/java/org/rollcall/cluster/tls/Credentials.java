package org.rollcall.cluster.tls;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureReason;

/** Reads a key folder, as {@link CredentialsWriter} makes it. */
public final class Credentials {
  static final String AUTHORITY = "ca.crt";
  static final String CERTIFICATE = "node.crt";
  static final String KEY = "node.key";
  static final String TOKEN = "token";

  private static final String WAY_OUT = "make a key folder with \"rollcall certs DIR\"";
  private static final char[] NO_PASSWORD = {};

  private Credentials() {}

  /** The secret that clients of the HTTP API must show. */
  public static String token(Path directory) {
    Path file = directory.resolve(TOKEN);
    String token = new String(read(file), StandardCharsets.UTF_8).strip();
    if (token.isEmpty()) {
      throw new BadInputException(file + " is empty; " + WAY_OUT);
    }
    return token;
  }

  /**
   * A context for servers and clients alike. It shows the node's certificate, and trusts the
   * folder's authority alone, under any host name.
   */
  public static SSLContext sslContext(Path directory) {
    Path certificate = directory.resolve(CERTIFICATE);
    try {
      KeyStore authorities = emptyStore();
      for (X509Certificate authority : certificates(directory.resolve(AUTHORITY))) {
        authorities.setCertificateEntry("authority " + authorities.size(), authority);
      }
      var trust = new AuthorityTrust(authorities);
      X509Certificate[] chain = certificates(certificate);
      requireTrusted(chain, trust, certificate);

      PrivateKey key = privateKey(directory.resolve(KEY), chain[0]);
      if (!belongTogether(key, chain[0])) {
        throw new BadInputException(
            "%s is not the key of the %s beside it; copy the whole key folder"
                .formatted(directory.resolve(KEY), CERTIFICATE));
      }

      KeyStore identity = emptyStore();
      identity.setKeyEntry("node", key, NO_PASSWORD, chain);
      var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(identity, NO_PASSWORD);

      SSLContext context = SSLContext.getInstance("TLSv1.3");
      context.init(keys.getKeyManagers(), new TrustManager[] {trust}, null);
      return context;
    } catch (GeneralSecurityException | IOException unusable) {
      throw new BadInputException(
          "cannot use the keys in %s: %s; %s"
              .formatted(directory, FailureReason.of(unusable), WAY_OUT),
          unusable);
    }
  }

  /** Every peer would refuse such a certificate, and none could tell this node why. */
  private static void requireTrusted(X509Certificate[] chain, AuthorityTrust trust, Path file) {
    try {
      chain[0].checkValidity();
    } catch (CertificateException expired) {
      throw new BadInputException(
          "%s is valid only from %s to %s; check this host's clock, or %s"
              .formatted(
                  file,
                  chain[0].getNotBefore().toInstant(),
                  chain[0].getNotAfter().toInstant(),
                  WAY_OUT),
          expired);
    }
    try {
      trust.checkClientTrusted(chain, chain[0].getPublicKey().getAlgorithm());
    } catch (CertificateException foreign) {
      throw new BadInputException(
          "%s is not a node certificate from the %s beside it; copy the whole key folder"
              .formatted(file, AUTHORITY),
          foreign);
    }
  }

  private static X509Certificate[] certificates(Path file) {
    try {
      X509Certificate[] found =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(read(file)))
              .toArray(X509Certificate[]::new);
      if (found.length == 0) {
        throw new CertificateException("the file is empty");
      }
      return found;
    } catch (CertificateException malformed) {
      throw new BadInputException(file + " is not a PEM certificate; " + WAY_OUT, malformed);
    }
  }

  private static PrivateKey privateKey(Path file, X509Certificate owner) {
    String base64 =
        new String(read(file), StandardCharsets.US_ASCII).replaceAll("-----.*-----", "");
    try {
      return KeyFactory.getInstance(owner.getPublicKey().getAlgorithm())
          .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(base64)));
    } catch (GeneralSecurityException | IllegalArgumentException malformed) {
      throw new BadInputException(
          file + " is not an unencrypted PKCS #8 key in PEM; " + WAY_OUT, malformed);
    }
  }

  private static boolean belongTogether(PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    var signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "EC" -> "SHA256withECDSA";
              case "RSA" -> "SHA256withRSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    // The store never leaves memory, and PKCS12 would spend start-up time on encrypting it.
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (AccessDeniedException denied) {
      throw new BadInputException(
          "cannot read " + file + ": permission denied; make this user its owner", denied);
    } catch (IOException missing) {
      throw new BadInputException("there is no file " + file + "; " + WAY_OUT, missing);
    }
  }
}
