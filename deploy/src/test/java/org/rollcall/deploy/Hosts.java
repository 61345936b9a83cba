package org.rollcall.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.rollcall.cluster.tls.CredentialsWriter;

/**
 * Stands in for several hosts with loopback addresses, which JVMs look up in a hosts file of their
 * own. Closing it ends every process that it started.
 */
final class Hosts implements AutoCloseable {
  private static final AtomicInteger TAKEN = new AtomicInteger();

  /** Differs between builds that run at once, since the ports are fixed. */
  private static final String NETWORK =
      "127."
          + (1 + ProcessHandle.current().pid() / 250 % 250)
          + "."
          + ProcessHandle.current().pid() % 250
          + ".";

  final String station = newAddress();
  final Launcher rollcall;
  final Path keys;

  private final Path names;
  private final List<RunningProcess> started = new ArrayList<>();

  /** Works in a folder, with keys in {@code keys} and the station known by a name. */
  Hosts(Path folder, String stationName) throws IOException {
    names =
        Files.writeString(
            folder.resolve("hosts"), station + " " + stationName + "\n127.0.0.1 localhost\n");
    rollcall =
        Launcher.checkout()
            .in(folder)
            .withEnvironment("ROLLCALL_HOME", folder.resolve("state"))
            .withJavaOptions("-Djdk.net.hosts.file=" + names);
    keys = folder.resolve("keys");
    CredentialsWriter.write(keys, List.of(), false);
  }

  /** Makes a further name known, to the JVMs that are running too. */
  void name(String address, String name) throws IOException {
    Files.writeString(names, address + " " + name + "\n", StandardOpenOption.APPEND);
  }

  static String newAddress() {
    return NETWORK + TAKEN.incrementAndGet();
  }

  RunningProcess start(List<String> arguments) {
    RunningProcess running = rollcall.start(arguments.toArray(String[]::new));
    started.add(running);
    return running;
  }

  @Override
  public void close() {
    started.forEach(RunningProcess::close);
  }
}
