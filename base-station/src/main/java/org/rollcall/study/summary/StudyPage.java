package org.rollcall.study.summary;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.cluster.Version;
import org.rollcall.settings.Scenario;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.text.HumanReadable;

/** A study as one page that needs no network. */
public final class StudyPage {
  private static final int LINES_ON_A_PAGE = 1000;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Rollcall: %1$s</title>
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #1f2933; background: #fff; max-width: 68rem; margin: 2rem auto; padding: 0 1rem; }
      h1 { font-size: 1.6rem; line-height: 1.2; }
      .charts { display: grid; gap: 1.5rem; grid-template-columns: repeat(auto-fit, minmax(min(100%%, %2$drem), 1fr)); }
      svg { width: 100%%; height: auto; }
      .wide { overflow-x: auto; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: .25rem .7rem; border-bottom: 1px solid #d9dee3; text-align: left; vertical-align: top; }
      .wide td { white-space: nowrap; }
      .wide :is(td, th):nth-child(n+%3$d) { text-align: right; }
      .settings td { overflow-wrap: anywhere; }
      </style>
      <h1>%1$s</h1>
      <p>%4$s</p>
      <ul>%5$s</ul>
      <div class="charts">%6$s</div>
      <h2>Means</h2>
      <div class="wide"><table>%7$s</table></div>
      <p>%8$s</p>
      <h2>Settings</h2>
      <table class="settings">%9$s</table>
      <p>Trial i has the same seed, field and dead sensors for every algorithm. Seeds count up from the first.
      Algorithms tie when the 95%% interval of their paired differences holds zero. Rollcall %10$s.</p>
      </html>
      """;

  private StudyPage() {}

  /** The page, with the settings that all runs share and with charts as SVG. */
  public static String of(SummaryBuilder tally, Scenario shared, Collection<String> charts) {
    Sweep sweep = tally.sweep();
    String title =
        HumanReadable.count(sweep.algorithms().size(), "algorithm")
            + (sweep.axes().isEmpty() ? " compared" : " by " + String.join(" and ", sweep.keys()));
    return PAGE.formatted(
        escapeHtml4(title),
        sweep.axes().size() > 1 ? 60 : 28,
        sweep.axes().size() + 2,
        escapeHtml4(StudyText.outcome(tally)),
        tagged("li", StudyText.winners(tally)),
        String.join("\n", charts),
        "<tr>"
            + tagged("th", StudyText.heading(sweep))
            + "</tr>\n"
            + rows(
                tally.lines().stream()
                    .limit(LINES_ON_A_PAGE)
                    .map(line -> StudyText.cells(sweep, line))),
        escapeHtml4(StudyText.leftOut(tally, LINES_ON_A_PAGE)),
        rows(settings(sweep, shared)),
        escapeHtml4(Version.current()));
  }

  private static Stream<List<String>> settings(Sweep sweep, Scenario shared) {
    return Stream.of(
            Stream.of(
                List.of("algorithms", String.join(", ", sweep.algorithms())),
                List.of("trials", Integer.toString(sweep.trials()))),
            sweep.axes().stream()
                .map(
                    axis ->
                        List.of(
                            axis.setting().key() + " (varied)",
                            HumanReadable.ids(axis.values(), HumanReadable.IDS_IN_A_REPORT))),
            shared.settings().stream()
                .map(setting -> List.of(setting.key(), String.join("; ", shared.texts(setting)))))
        .flatMap(part -> part);
  }

  private static String rows(Stream<List<String>> rows) {
    return rows.map(cells -> "<tr>" + tagged("td", cells) + "</tr>\n")
        .collect(Collectors.joining());
  }

  private static String tagged(String tag, List<String> texts) {
    return texts.stream()
        .map(text -> "<" + tag + ">" + escapeHtml4(text) + "</" + tag + ">")
        .collect(Collectors.joining());
  }
}
