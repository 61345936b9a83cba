package org.rollcall.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.rollcall.cli.console.Exit;
import org.rollcall.cli.diagnose.DiagnoseCommand;
import org.rollcall.cli.diagnose.InspectCommand;
import org.rollcall.cli.diagnose.ReplayCommand;
import org.rollcall.cli.serve.CertsCommand;
import org.rollcall.cli.serve.StationCommand;
import org.rollcall.cli.serve.UpCommand;
import org.rollcall.cli.serve.WorkerCommand;
import org.rollcall.cli.steer.DownCommand;
import org.rollcall.cli.steer.KillCommand;
import org.rollcall.cli.steer.LogsCommand;
import org.rollcall.cli.steer.ReviveCommand;
import org.rollcall.cli.steer.StatusCommand;
import org.rollcall.cli.study.CompareCommand;
import org.rollcall.cli.study.MacCommand;
import org.rollcall.cli.study.ReproduceCommand;
import org.rollcall.cluster.Version;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.wording.Figures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code rollcall} command. */
@Command(
    name = "rollcall",
    description = "Finds the dead sensors of an emulated sensor network, and what that costs.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Release.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true)
public final class Main {

  /** In the order of the help. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          DiagnoseCommand.class,
          InspectCommand.class,
          ReplayCommand.class,
          CompareCommand.class,
          ReproduceCommand.class,
          MacCommand.class,
          UpCommand.class,
          StatusCommand.class,
          KillCommand.class,
          ReviveCommand.class,
          LogsCommand.class,
          DownCommand.class,
          StationCommand.class,
          WorkerCommand.class,
          CertsCommand.class);

  static final class Release implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"rollcall " + Version.current()};
    }
  }

  private Main() {}

  public static void main(String[] args) {
    var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    int status = run(out, err, args);
    // A reader of the log may leave at any time. For any other command, a result has been lost.
    if (System.out.checkError() && !args[0].equals("logs")) {
      complain(err, "cannot write to standard output; is the disk full?");
      status = Exit.FAILURE;
    }
    System.exit(status);
  }

  /** Runs one command line and gives its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    // Picocli takes its time over each command that it is given, so it gets only the one named.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    int status =
        commandLine(named.isEmpty() ? COMMANDS : named).setOut(out).setErr(err).execute(args);
    out.flush();
    err.flush();
    return status;
  }

  /** All the commands, as the shell completion needs them. */
  public static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<Class<?>> commands) {
    var line = new CommandLine(new Main());
    commands.forEach(line::addSubcommand);
    // An ID may begin with @, so that must not stand for a file of arguments.
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((problem, args) -> refuse(problem))
        .setExecutionExceptionHandler((problem, command, parsed) -> fail(problem, command));
  }

  private static int refuse(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    if (command.getParseResult() != null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(command.getErr());
      return Exit.BAD_INPUT;
    }
    List<String> near =
        problem instanceof UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    complain(
        command.getErr(),
        problem.getMessage()
            + (near.isEmpty()
                ? "; see " + command.getCommandSpec().qualifiedName() + " --help"
                : "; did you mean " + String.join(" or ", near) + "?"));
    return Exit.BAD_INPUT;
  }

  private static int fail(Exception problem, CommandLine command) throws Exception {
    if (!(problem instanceof BadInputException || problem instanceof FailureException)) {
      throw problem;
    }
    complain(command.getErr(), String.valueOf(problem.getMessage()));
    return problem instanceof BadInputException ? Exit.BAD_INPUT : Exit.FAILURE;
  }

  private static void complain(PrintWriter err, String message) {
    err.println("rollcall: " + Figures.printable(message));
  }
}
