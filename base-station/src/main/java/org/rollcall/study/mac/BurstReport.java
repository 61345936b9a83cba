package org.rollcall.study.mac;

import java.util.List;
import java.util.Locale;
import org.rollcall.output.report.Json;
import org.rollcall.radio.csma.Burst;
import org.rollcall.study.analysis.Summary;
import org.rollcall.study.table.Results;

/** Trials of the standard's own CSMA/CA, as text, JSON or CSV. */
public record BurstReport(Burst burst, long seed, List<Burst.Result> trials) implements Results {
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
      Summary delivered,
      Summary transmissionsPerSender,
      Summary milliseconds) {}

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
    return Json.pretty(totals()) + "\n";
  }

  @Override
  public String csv() {
    var csv = new StringBuilder("trial,delivered,transmissionsPerSender,milliseconds\n");
    int number = 0;
    for (Burst.Result trial : trials) {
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
        burst.shape().name().toLowerCase(Locale.ROOT),
        trials.size(),
        Summary.of(trials.stream().mapToDouble(Burst.Result::delivered)),
        Summary.of(trials.stream().mapToDouble(Burst.Result::transmissionsPerSender)),
        Summary.of(trials.stream().mapToDouble(Burst.Result::milliseconds)));
  }
}
