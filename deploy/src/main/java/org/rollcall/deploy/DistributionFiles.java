package org.rollcall.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rollcall.cli.Main;
import picocli.AutoComplete;

/** Writes the files of the distribution that are made from others. */
public final class DistributionFiles {
  private DistributionFiles() {}

  /** Takes the checkout's README and the folder to write to. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[1]);
    Files.writeString(
        Files.createDirectories(folder.resolve("completion")).resolve("rollcall.bash"),
        AutoComplete.bash("rollcall", Main.commandLine()));
    Files.writeString(folder.resolve("README.md"), unpacked(Files.readString(Path.of(args[0]))));
  }

  /** With the distribution's own paths, and without the steps that need the source. */
  private static String unpacked(String readme) {
    return readme
        .replaceAll("With a JDK (\\(.*?\\)) and Maven \\(.*?\\)", "With Java $1")
        .replaceAll(" +# builds first.*", "")
        .replaceAll("(?m)^mvn .*\n", "")
        .replaceAll(
            "(?m)^To install, (.+\n)+",
            "For completion in bash or zsh, run `. completion/rollcall.bash`.\n")
        .replace("/deploy:$PATH\" && cd deploy", "/bin:$PATH\"")
        .replace("deploy/rollcall", "bin/rollcall")
        .replaceAll("deploy/(examples|docker|kubernetes|systemd)", "$1");
  }
}
