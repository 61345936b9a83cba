package org.rollcall.study.summary;

import gg.jte.generated.precompiled.JtestudyGenerated;
import java.util.Collection;
import java.util.List;
import org.rollcall.output.page.HtmlPage;
import org.rollcall.settings.Scenario;
import org.rollcall.study.sweep.Sweep;

/** A study as one page that needs no network. */
public final class StudyPage {
  private static final int LINES_ON_A_PAGE = 1000;

  private StudyPage() {}

  /** The page, with the settings that all runs share and with charts as SVG. */
  public static String of(SummaryBuilder summary, Scenario shared, Collection<String> charts) {
    Sweep sweep = summary.sweep();
    List<List<String>> rows =
        summary.lines().stream()
            .limit(LINES_ON_A_PAGE)
            .map(line -> StudyText.cells(summary, line))
            .toList();
    return HtmlPage.render(
        out ->
            JtestudyGenerated.render(
                out,
                null,
                sweep,
                shared,
                StudyText.outcome(summary),
                StudyText.winners(summary),
                charts,
                StudyText.heading(summary),
                rows,
                StudyText.leftOut(summary, LINES_ON_A_PAGE)));
  }
}
