package org.rollcall.mac;

import java.util.List;
import java.util.Locale;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.table.PrintableResults;
import org.rollcall.radio.csma.CsmaBurst;
import org.rollcall.statistics.SampleStatistics;

/** Trials of the standard's own CSMA/CA, as text, JSON or CSV. */
public record CsmaBurstReport(CsmaBurst burst, long seed, List<CsmaBurst.Result> trials)
    implements PrintableResults {
  private static final int FORMAT = 1;

  /** The shape of the JSON. */
  record Totals(
      int format,
      String algorithm,
      long seed,
      int active,
      int payload,
      String shape,
      int trials,
      SampleStatistics delivered,
      SampleStatistics transmissionsPerSender,
      SampleStatistics milliseconds) {}

  @Override
  public String text() {
    Totals totals = totals();
    return String.format(
        Locale.ROOT,
        """
        csma, %d devices with %d bytes each for one sink (%s), mean of %d

          delivered, as a share    %s
          transmissions a sender   %s
          ms until all are done    %s
        """,
        totals.active(),
        totals.payload(),
        totals.shape(),
        totals.trials(),
        totals.delivered().format(3),
        totals.transmissionsPerSender().format(3),
        totals.milliseconds().format(2));
  }

  @Override
  public String json() {
    return JsonOutput.pretty(totals()) + "\n";
  }

  @Override
  public String csv() {
    var csv = new StringBuilder("trial,delivered,transmissionsPerSender,milliseconds\n");
    int number = 0;
    for (CsmaBurst.Result trial : trials) {
      csv.append(
          "%s,%s,%s,%s\n"
              .formatted(
                  ++number,
                  trial.delivered(),
                  trial.transmissionsPerSender(),
                  trial.milliseconds()));
    }
    return csv.toString();
  }

  private Totals totals() {
    return new Totals(
        FORMAT,
        "csma",
        seed,
        burst.senders(),
        burst.payloadBytes(),
        burst.shape().name().toLowerCase(Locale.ROOT).replace('_', '-'),
        trials.size(),
        SampleStatistics.of(trials.stream().mapToDouble(CsmaBurst.Result::delivered)),
        SampleStatistics.of(trials.stream().mapToDouble(CsmaBurst.Result::transmissionsPerSender)),
        SampleStatistics.of(trials.stream().mapToDouble(CsmaBurst.Result::milliseconds)));
  }
}
