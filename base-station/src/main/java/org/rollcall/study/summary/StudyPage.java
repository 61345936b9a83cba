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

  /**
   * The page, with the settings that all runs share and with charts as SVG. {@code origin} names
   * any other release that had a part in it.
   */
  public static String of(
      SummaryBuilder summary, Scenario shared, Collection<String> charts, String origin) {
    Sweep sweep = summary.sweep();
    List<List<String>> table = StudyText.table(summary, summary.measures(), LINES_ON_A_PAGE);
    return HtmlPage.render(
        out ->
            JtestudyGenerated.render(
                out,
                null,
                sweep,
                shared,
                String.join("\n", StudyText.whatRan(summary), StudyText.outcome(summary), origin)
                    .strip(),
                StudyText.winners(summary),
                charts,
                table.get(0),
                table.subList(1, table.size()),
                StudyText.leftOut(summary, LINES_ON_A_PAGE)));
  }
}
