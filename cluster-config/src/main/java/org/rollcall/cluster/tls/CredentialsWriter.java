package org.rollcall.cluster.tls;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;

/**
 * Makes a key folder: a new authority, the one node certificate it ever signs, and an API token.
 * The authority's own key is thrown away, so no copy of the folder can issue more.
 */
public final class CredentialsWriter {
  private static final List<String> FILES =
      List.of(Credentials.AUTHORITY, Credentials.CERTIFICATE, Credentials.KEY, Credentials.TOKEN);
  private static final List<String> LOOPBACK_HOSTS = List.of("localhost", "127.0.0.1", "::1");
  private static final Pattern IP_ADDRESS = Pattern.compile("[\\d.]+|.*:.*");

  /** Apple's clients refuse a certificate that lasts over 825 days. */
  public static final int VALID_DAYS = 820;

  private static final int TOKEN_BYTES = 32;

  /** Guards nothing: the store lives for a second in a folder that only its owner can enter. */
  private static final String STORE_PASSWORD = "rollcall";

  private CredentialsWriter() {}

  /**
   * Writes the folder, for its owner's eyes only.
   *
   * @param hosts the checked names and addresses, besides loopback, at which browsers will reach
   *     the API
   * @param replace allows existing keys to be overwritten
   */
  public static void write(Path directory, List<String> hosts, boolean replace) {
    String alternativeNames = alternativeNames(hosts);
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new BadInputException(directory + " is a file; name a folder for the keys");
    }
    for (String name : FILES) {
      if (!replace && Files.exists(directory.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(
            directory.resolve(name)
                + " exists; choose another folder, or give --force to replace it");
      }
    }
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(
            directory,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      }
      for (var file : contents(generate(directory, alternativeNames)).entrySet()) {
        // A temporary file is born with owner-only permissions, and keeps them when moved.
        Path draft = Files.createTempFile(directory, ".draft", null);
        Files.writeString(draft, file.getValue());
        Files.move(draft, directory.resolve(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (FileSystemException denied) {
      throw new BadInputException(
          "cannot write to " + directory + "; choose a folder that you may write to", denied);
    } catch (IOException | GeneralSecurityException failed) {
      throw new FailureException("cannot make the keys: " + FailureReason.of(failed), failed);
    }
  }

  private static String alternativeNames(List<String> hosts) {
    return Stream.concat(LOOPBACK_HOSTS.stream(), hosts.stream())
        .distinct()
        .map(host -> (IP_ADDRESS.matcher(host).matches() ? "ip:" : "dns:") + host)
        .collect(Collectors.joining(","));
  }

  /** Java has no API that issues certificates, but every runtime comes with keytool. */
  private static KeyStore generate(Path directory, String alternativeNames)
      throws IOException, GeneralSecurityException {
    Path scratch = Files.createTempDirectory(directory, ".keytool");
    Path store = scratch.resolve("keys.p12");
    try {
      generatePair(
          store,
          "-alias authority -dname CN=rollcall-authority -ext bc:critical=ca:true -ext ku:critical=keyCertSign");
      generatePair(
          store,
          "-alias node -dname CN=rollcall-node -signer authority -ext eku=serverAuth,clientAuth -ext san="
              + alternativeNames);
      return KeyStore.getInstance(store.toFile(), STORE_PASSWORD.toCharArray());
    } finally {
      Files.deleteIfExists(store);
      Files.delete(scratch);
    }
  }

  private static void generatePair(Path store, String options) throws IOException {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-genkeypair", "-keyalg", "EC"));
    // Newer JDKs would choose P-384.
    command.addAll(List.of("-groupname", "secp256r1"));
    // Valid from yesterday, for hosts whose clocks are behind.
    command.addAll(List.of("-startdate", "-1d", "-validity", String.valueOf(VALID_DAYS)));
    command.addAll(List.of("-keystore", store.toString(), "-storepass", STORE_PASSWORD));
    command.addAll(List.of(options.split(" ")));
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    keytool.getOutputStream().close();
    String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (keytool.onExit().join().exitValue() != 0) {
      throw new IOException(output);
    }
  }

  private static Map<String, String> contents(KeyStore store) throws GeneralSecurityException {
    var token = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(token);
    return Map.of(
        Credentials.AUTHORITY, pem("CERTIFICATE", store.getCertificate("authority").getEncoded()),
        Credentials.CERTIFICATE, pem("CERTIFICATE", store.getCertificate("node").getEncoded()),
        Credentials.KEY,
            pem("PRIVATE KEY", store.getKey("node", STORE_PASSWORD.toCharArray()).getEncoded()),
        Credentials.TOKEN, HexFormat.of().formatHex(token) + "\n");
  }

  private static String pem(String label, byte[] der) {
    String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n";
  }
}
