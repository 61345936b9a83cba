package org.rollcall.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rollcall.cli.Main;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh, from the commands themselves. */
public final class ShellCompletion {
  private ShellCompletion() {}

  /** Takes the file to write. */
  public static void main(String[] args) throws IOException {
    Path script = Path.of(args[0]).toAbsolutePath();
    Files.createDirectories(script.getParent());
    Files.writeString(script, AutoComplete.bash("rollcall", Main.commandLine()));
  }
}
