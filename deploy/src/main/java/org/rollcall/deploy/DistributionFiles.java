package org.rollcall.deploy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.rollcall.cli.Main;
import picocli.AutoComplete;

/** Writes the files of the distribution that are made from others. */
public final class DistributionFiles {
  private DistributionFiles() {}

  /**
   * Takes the checkout and the build's folder, which has the lists of libraries and gets the files.
   */
  public static void main(String[] args) throws IOException {
    Path checkout = Path.of(args[0]);
    Path folder = Path.of(args[1]);
    Files.writeString(
        Files.createDirectories(folder.resolve("completion")).resolve("rollcall.bash"),
        AutoComplete.bash("rollcall", Main.commandLine()));
    Files.writeString(
        folder.resolve("README.md"), unpacked(Files.readString(checkout.resolve("README.md"))));
    String classPath = Files.readString(folder.resolve("classpath.txt"));
    Files.writeString(
        folder.resolve("THIRD-PARTY.txt"),
        ThirdPartyNotice.of(
            Files.readAllLines(folder.resolve("libraries.tsv")),
            Stream.of(classPath.split(File.pathSeparator)).map(Path::of).toList(),
            checkout.resolve("deploy/licences").normalize()));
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
