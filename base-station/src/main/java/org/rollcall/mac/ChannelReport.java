package org.rollcall.mac;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rollcall.mac.ConflictResult.Packet;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.table.PrintableResults;
import org.rollcall.output.table.TableWriter;
import org.rollcall.output.table.TextTable;
import org.rollcall.statistics.SampleStatistics;

/** Slots, throughput and delays over the trials of one conflict on a shared channel. */
public record ChannelReport(ChannelConflict conflict, long seed, List<ConflictResult> trials)
    implements PrintableResults {
  private static final int FORMAT = 1;

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("slots", "slots", 1, ConflictResult::slots),
          new Figure("idleSlots", "  idle", 1, ConflictResult::idle),
          new Figure("successSlots", "  success", 1, trial -> trial.packets().size()),
          new Figure("collisionSlots", "  collision", 1, ConflictResult::collisions),
          new Figure("estimateSlots", "slots spent estimating", 1, ConflictResult::estimateSlots),
          new Figure("throughput", "throughput, packets a slot", 4, ConflictResult::throughput),
          new Figure("meanDelaySlots", "mean delay, slots", 1, t -> delays(t).average().orElse(0)),
          new Figure(
              "longestDelaySlots", "longest delay, slots", 1, t -> delays(t).max().orElse(0)));

  /** The packets of all trials that never got through. Only a faulty algorithm leaves any. */
  public long undelivered() {
    return trials.stream().mapToLong(trial -> conflict.active() - trial.packets().size()).sum();
  }

  @Override
  public String text() {
    var table = new TextTable(1, List.of("", "mean of " + trials.size()));
    for (Figure figure : FIGURES) {
      table.add(List.of(figure.label(), summary(figure).format(figure.decimals())));
    }
    return String.format(
        Locale.ROOT,
        "%s, %d of %d devices active, on %s: %s\n\n%s",
        conflict.algorithm().name(),
        conflict.active(),
        conflict.devices(),
        conflict.coins() == DeviceOrderSource.OWN ? "their own coins" : "the controller's hash",
        undelivered() == 0 ? "every packet got through" : undelivered() + " packets were left",
        table);
  }

  @Override
  public String json() {
    ObjectNode root =
        JsonOutput.MAPPER
            .createObjectNode()
            .put("format", FORMAT)
            .put("algorithm", conflict.algorithm().name())
            .put("seed", seed)
            .put("devices", conflict.devices())
            .put("active", conflict.active())
            .put("coins", conflict.coins().name().toLowerCase(Locale.ROOT))
            .put("trials", trials.size())
            .put("undelivered", undelivered());
    FIGURES.forEach(figure -> TableWriter.put(root, figure.key(), summary(figure)));
    return JsonOutput.pretty(root.putPOJO("packets", deliveries())) + "\n";
  }

  /** Each packet's delay. */
  @Override
  public String csv() {
    return deliveries().stream()
        .map(row -> row.trial() + "," + row.device() + "," + row.delaySlots() + "\n")
        .collect(Collectors.joining("", "trial,device,delaySlots\n", ""));
  }

  private List<Delivery> deliveries() {
    List<Delivery> rows = new ArrayList<>();
    for (int index = 0; index < trials.size(); index++) {
      for (Packet packet : trials.get(index).packets()) {
        rows.add(new Delivery(index + 1, packet.device(), packet.delaySlots()));
      }
    }
    return rows;
  }

  private SampleStatistics summary(Figure figure) {
    return SampleStatistics.of(trials.stream().mapToDouble(figure.value()));
  }

  private static IntStream delays(ConflictResult trial) {
    return trial.packets().stream().mapToInt(Packet::delaySlots);
  }

  record Delivery(int trial, int device, int delaySlots) {}

  private record Figure(
      String key, String label, int decimals, ToDoubleFunction<ConflictResult> value) {}
}
