package org.rollcall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @Test
  void helpIsACommandToo() {
    assertThat(CommandResult.of("help")).isEqualTo(CommandResult.of("--help"));
    assertThat(CommandResult.of("help").out()).contains("diagnose", "rollcall help COMMAND");
    assertThat(CommandResult.of("help worker")).isEqualTo(CommandResult.of("worker --help"));
    assertThat(CommandResult.of("help worker").out()).contains("--join");
    assertThat(CommandResult.ofWords().err()).contains("Usage: rollcall");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          help diagnos                              | has no command diagnos; did you mean diagnose?
          stauts                                    | did you mean status?
          frobnicate                                | has no command frobnicate; see rollcall --help
          diagnose --sensors 100                    | has no option --sensors; did you mean --random?
          diagnose --nodes=100                      | did you mean --random?
          diagnose --random 9 --radius 3            | did you mean --range?
          diagnose --random 9 --algo an             | did you mean --algorithm?
          diagnose --random 9 --zzzzzz              | see rollcall diagnose --help
          diagnose --random 30 --dead 13 23         | --dead 13,23
          diagnose --dead 13, 23 4 --random 30      | --dead 13,23,4
          diagnose --random 30 --base 0 -5          | --base 0,-5
          diagnose --random 30 --fault 1s: kill 3   | --fault "1s: kill 3"
          diagnose --dead 13 absent.conf            | absent.conf
          compare --algorithms an sketch            | --algorithms an,sketch
          kill --area 1 2 3                         | --area 1,2,3
          status now                                | "now" belongs to no option
          up --port many                            | 'many' is not an int
          """)
  void aSlipGetsItsOwnHint(String line, String hint) {
    CommandResult.of(line).assertRefused(hint);
  }
}
