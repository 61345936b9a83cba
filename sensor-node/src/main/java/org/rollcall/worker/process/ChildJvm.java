package org.rollcall.worker.process;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Command lines for further JVMs like this one. */
public final class ChildJvm {
  private ChildJvm() {}

  /**
   * This JVM's Java, tuning and class path, up to and with a main class. The list may be added to.
   */
  public static List<String> command(Class<?> main, String... moreOptions) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(ChildJvm::isInherited)
        .forEach(command::add);
    command.addAll(List.of(moreOptions));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }

  /** Agents, ports, recordings and archives being written belong to one JVM alone. */
  private static boolean isInherited(String option) {
    return (option.startsWith("-X") || option.startsWith("-D"))
        && Stream.of("jdwp", "FlightRecord", "ArchiveClassesAtExit", "jmxremote")
            .noneMatch(option::contains);
  }
}
