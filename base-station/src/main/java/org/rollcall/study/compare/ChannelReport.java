package org.rollcall.study.compare;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rollcall.output.report.Json;
import org.rollcall.study.analysis.Summary;
import org.rollcall.study.mac.Coins;
import org.rollcall.study.mac.Contention;
import org.rollcall.study.mac.Resolution;
import org.rollcall.study.mac.Resolution.Packet;

/** Slots, throughput and delays over the trials of one conflict on a shared channel. */
public record ChannelReport(Contention contention, long seed, List<Resolution> trials) {
  private static final int FORMAT = 1;

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("slots", "slots", 1, Resolution::slots),
          new Figure("idleSlots", "  idle", 1, Resolution::idle),
          new Figure("successSlots", "  success", 1, trial -> trial.packets().size()),
          new Figure("collisionSlots", "  collision", 1, Resolution::collisions),
          new Figure("estimateSlots", "slots spent estimating", 1, Resolution::estimateSlots),
          new Figure("throughput", "throughput, packets a slot", 4, Resolution::throughput),
          new Figure("meanDelaySlots", "mean delay, slots", 1, t -> delays(t).average().orElse(0)),
          new Figure(
              "longestDelaySlots", "longest delay, slots", 1, t -> delays(t).max().orElse(0)));

  /** The packets of all trials that never got through. Only a faulty algorithm leaves any. */
  public long undelivered() {
    return trials.stream().mapToLong(trial -> contention.active() - trial.packets().size()).sum();
  }

  public String text() {
    var table = new TextTable(1, List.of("", "mean of " + trials.size()));
    for (Figure figure : FIGURES) {
      table.add(List.of(figure.label(), summary(figure).format(figure.decimals())));
    }
    return String.format(
        Locale.ROOT,
        "%s, %d of %d devices active, on %s: %s\n\n%s",
        contention.algorithm().name(),
        contention.active(),
        contention.devices(),
        contention.coins() == Coins.OWN ? "their own coins" : "the controller's hash",
        undelivered() == 0 ? "every packet got through" : undelivered() + " packets were left",
        table);
  }

  public String json() {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", FORMAT)
            .put("algorithm", contention.algorithm().name())
            .put("seed", seed)
            .put("devices", contention.devices())
            .put("active", contention.active())
            .put("coins", contention.coins().name().toLowerCase(Locale.ROOT))
            .put("trials", trials.size())
            .put("undelivered", undelivered());
    FIGURES.forEach(figure -> Tables.put(root, figure.key(), summary(figure)));
    var packets = root.putArray("packets");
    forEachPacket(
        (trial, packet) ->
            packets
                .addObject()
                .put("trial", trial)
                .put("device", packet.device())
                .put("delaySlots", packet.delaySlots()));
    return Json.pretty(root) + "\n";
  }

  /** Each packet's delay. */
  public String csv() {
    var csv = new StringBuilder("trial,device,delaySlots\n");
    forEachPacket(
        (trial, packet) ->
            csv.append(trial + "," + packet.device() + "," + packet.delaySlots() + "\n"));
    return csv.toString();
  }

  private void forEachPacket(BiConsumer<Integer, Packet> action) {
    for (int index = 0; index < trials.size(); index++) {
      for (Packet packet : trials.get(index).packets()) {
        action.accept(index + 1, packet);
      }
    }
  }

  private Summary summary(Figure figure) {
    return Summary.of(trials.stream().mapToDouble(figure.value()));
  }

  private static IntStream delays(Resolution trial) {
    return trial.packets().stream().mapToInt(Packet::delaySlots);
  }

  private record Figure(
      String key, String label, int decimals, ToDoubleFunction<Resolution> value) {}
}
