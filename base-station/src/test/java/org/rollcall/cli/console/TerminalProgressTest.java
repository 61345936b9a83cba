package org.rollcall.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalProgressTest {
  private final StringWriter screen = new StringWriter();

  private List<String> bars(int columns, Duration delay) {
    try (var progress = new TerminalProgress(new PrintWriter(screen), columns, delay)) {
      progress.show(1, 3, "found");
      progress.erase();
      progress.show(3, 3, "found");
    }
    return Stream.of(screen.toString().replaceAll("\033\\[[?\\d]*\\w", "").split("\r"))
        .filter(line -> !line.isEmpty())
        .toList();
  }

  @Test
  void theBarShowsTheCountAndTheTimeLeftAndLeavesNothingBehind() {
    List<String> bars = bars(80, Duration.ZERO);
    assertThat(bars.get(0)).matches(" +33% \\[=+>? +] 1/3 \\([\\d:]+ / [\\d:]+\\) found");
    // The library draws from a thread of its own too, whose line may be the last.
    assertThat(bars).anySatisfy(bar -> assertThat(bar).contains("100%", "3/3", "/ 0:00:00) found"));
    assertThat(screen.toString()).endsWith("\r\033[K").doesNotContain("\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 12, 30, 200})
  void theBarFitsTheTerminal(int columns) {
    assertThat(bars(columns, Duration.ZERO)).isNotEmpty().allMatch(bar -> bar.length() < columns);
  }

  @Test
  void aShortRunOrOneWithoutATerminalShowsNothing() {
    bars(80, Duration.ofDays(1));
    bars(0, Duration.ZERO);
    assertThat(screen.toString()).isEmpty();
  }
}
