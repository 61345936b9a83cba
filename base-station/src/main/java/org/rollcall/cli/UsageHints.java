package org.rollcall.cli;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureReason;
import org.rollcall.error.NearestName;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Works out what was meant by a command line that is wrong. */
final class UsageHints {
  private static final Pattern BARE_WORD = Pattern.compile("(?!.*\\.conf$)([^-/]|-[\\d.])[^/]*");

  private UsageHints() {}

  /** Picocli's complaint, and the way out. */
  static String explain(ParameterException problem) {
    CommandSpec command = problem.getCommandLine().getCommandSpec();
    String help = "see " + command.qualifiedName() + " --help";
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      boolean option = word.startsWith("-");
      return option || !command.subcommands().isEmpty()
          ? "%s has no %s %s; %s"
              .formatted(
                  command.qualifiedName(),
                  option ? "option" : "command",
                  word,
                  NearestName.hint(
                          word,
                          option ? command.optionsMap().keySet() : command.subcommands().keySet())
                      .orElse(help))
          : "\"" + word + "\" belongs to no option; " + help;
    }
    if (problem instanceof OverwrittenOptionException twice
        && twice.getOverwritten() instanceof OptionSpec option
        && option.longestName().matches("--base(-id)?")) {
      return "%s is given twice, and there is one station; add more radios to it with %s"
          .formatted(option.longestName(), option.longestName().replace("base", "gateway"));
    }
    // Picocli passes on a converter's failure, with the exception's name.
    return FailureReason.of(problem) + "; " + help;
  }

  /**
   * Refuses a value that spaces have parted, whose rest would pass for a scenario file or for IDs.
   */
  static void requireWholeValues(CommandSpec command, List<String> args) {
    if (command.positionalParameters().stream().anyMatch(PositionalParamSpec::required)) {
      return;
    }
    for (int i = 0; i + 2 < args.size(); i++) {
      OptionSpec option = command.optionsMap().get(args.get(i));
      List<String> rest =
          args.subList(i + 2, args.size()).stream()
              .takeWhile(word -> BARE_WORD.matcher(word).matches() && !new File(word).exists())
              .toList();
      if (option != null && !rest.isEmpty() && option.arity().max() == 1) {
        String first = args.get(i + 1);
        String value = first + " " + String.join(" ", rest);
        if (option.paramLabel().startsWith("\"")) {
          throw new BadInputException(
              "%s takes one value, so quote it: %1$s \"%s\"".formatted(args.get(i), value));
        } else if (takesCommas(option, first)) {
          throw new BadInputException(
              "%s takes one value, with commas and no spaces: %1$s %s"
                  .formatted(args.get(i), value.replaceAll("[ ,]+", ",")));
        }
      }
    }
  }

  private static boolean takesCommas(OptionSpec option, String begun) {
    return option.splitRegex().equals(",")
        || (option.paramLabel().contains(",")
            && (option.isMultiValue() || !begun.matches(".*,.*[^,]")));
  }
}
