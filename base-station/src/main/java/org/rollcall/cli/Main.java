package org.rollcall.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.rollcall.cli.cluster.CertsCommand;
import org.rollcall.cli.cluster.StationCommand;
import org.rollcall.cli.cluster.UpCommand;
import org.rollcall.cli.cluster.WorkerCommand;
import org.rollcall.cli.console.ExitStatus;
import org.rollcall.cli.control.DownCommand;
import org.rollcall.cli.control.KillCommand;
import org.rollcall.cli.control.LogsCommand;
import org.rollcall.cli.control.ReviveCommand;
import org.rollcall.cli.control.StatusCommand;
import org.rollcall.cli.diagnose.DiagnoseCommand;
import org.rollcall.cli.diagnose.InspectCommand;
import org.rollcall.cli.diagnose.MonitorCommand;
import org.rollcall.cli.diagnose.PlanCommand;
import org.rollcall.cli.diagnose.ReplayCommand;
import org.rollcall.cli.diagnose.RunCommand;
import org.rollcall.cli.study.CompareCommand;
import org.rollcall.cli.study.MacCommand;
import org.rollcall.cli.study.ReproduceCommand;
import org.rollcall.cluster.NodeConfig;
import org.rollcall.cluster.Version;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureException;
import org.rollcall.error.FailureReason;
import org.rollcall.text.HumanReadable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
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

  // File types, as in stat(2).
  private static final int S_IFMT = 0xF000;
  private static final int S_IFIFO = 0x1000;
  private static final int S_IFSOCK = 0xC000;

  /** In the order of the help. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          DiagnoseCommand.class,
          MonitorCommand.class,
          RunCommand.class,
          InspectCommand.class,
          PlanCommand.class,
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
    if (args.length > 0 && args[0].equals("diagnose")) {
      NodeConfig.readAhead();
    }
    var out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    var err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    int status = run(out, err, args);
    if (System.out.checkError() && !outputIsAPipe()) {
      complain(err, "cannot write to standard output; is the disk full?");
      status = ExitStatus.FAILURE;
    }
    System.exit(status);
  }

  /** A pipe or a socket fails when its reader has seen enough, as {@code head} does. */
  private static boolean outputIsAPipe() {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/fd/1"), "unix:mode") & S_IFMT;
      return type == S_IFIFO || type == S_IFSOCK;
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }

  /** Runs one command line and gives its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    List<String> words = new ArrayList<>(List.of(args));
    if (!words.isEmpty() && words.get(0).equals("help")) {
      words.remove(0);
      words.add("--help");
    }
    try {
      return execute(words, out, err);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError problem) {
      return fail(problem, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int execute(List<String> words, PrintWriter out, PrintWriter err) {
    // Picocli takes its time over each command that it is given, so it gets only the one named.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> words.indexOf(command.getAnnotation(Command.class).name()) == 0)
            .toList();
    CommandLine line = commandLine(named.isEmpty() ? COMMANDS : named).setOut(out).setErr(err);
    if (words.isEmpty()) {
      line.usage(err);
      return ExitStatus.BAD_INPUT;
    }
    CommandLine command = line;
    for (String word : words) {
      command = command.getSubcommands().getOrDefault(word, command);
    }
    UsageHints.requireWholeValues(command.getCommandSpec(), words);
    ParseResult parsed = line.parseArgs(words.toArray(String[]::new));
    if (!parsed.unmatched().isEmpty()) { // Picocli lets an unknown command pass beside --help.
      throw new UnmatchedArgumentException(line, parsed.unmatched());
    }
    return line.getExecutionStrategy().execute(parsed);
  }

  /** All the commands, as the shell completion needs them. */
  public static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<Class<?>> commands) {
    var line = new CommandLine(new Main());
    commands.forEach(line::addSubcommand);
    line.getCommandSpec()
        .usageMessage()
        .commandListHeading("Commands, each explained by \"rollcall help COMMAND\":%n");
    // An ID may begin with @, so that must not stand for a file of arguments.
    return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }

  private static int fail(Throwable problem, PrintWriter err) {
    Throwable cause = problem.getCause();
    if (cause != null
        && (problem instanceof ExecutionException || problem instanceof CompletionException)) {
      return fail(cause, err);
    } else if (problem instanceof ParameterException wrong) {
      complain(err, UsageHints.explain(wrong));
      return ExitStatus.BAD_INPUT;
    } else if (problem instanceof BadInputException || problem instanceof FailureException) {
      complain(err, String.valueOf(problem.getMessage()));
      return problem instanceof BadInputException ? ExitStatus.BAD_INPUT : ExitStatus.FAILURE;
    }
    LoggerFactory.getLogger(Main.class).debug("The command failed", problem);
    complain(
        err,
        problem instanceof OutOfMemoryError
            ? "out of memory; allow more, as in JAVA_OPTS=-Xmx8g, or take a smaller field"
            : "a fault in Rollcall or in a plug-in: "
                + FailureReason.of(problem)
                + "; --verbose shows where");
    return ExitStatus.FAILURE;
  }

  private static void complain(PrintWriter err, String message) {
    err.println("rollcall: " + HumanReadable.printable(message));
  }
}
