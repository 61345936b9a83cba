package org.rollcall.output.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.field.Field;
import org.rollcall.input.roster.Roster;
import org.rollcall.radio.RoundTree;
import org.rollcall.state.EnergyMeter;
import org.rollcall.state.FieldState;
import org.rollcall.state.hardware.RadioState;

/** What each sensor spent in a diagnosis, and where it stood in the last round's tree. */
public final class SensorsCsv {
  private static final String HEADER =
      "id,joules,frames,parent,hops,collisions,sendingSeconds,receivingSeconds,listeningSeconds,sleepingSeconds";

  private SensorsCsv() {}

  public static byte[] of(Roster roster, FieldState state, @Nullable RoundTree tree) {
    var bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = CsvWriter.builder().build(bytes)) {
      csv.writeRecord(HEADER.split(",", -1));
      for (int number = 1; number <= roster.size(); number++) {
        csv.writeRecord(row(roster, state, tree, number));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static List<String> row(
      Roster roster, FieldState state, @Nullable RoundTree tree, int number) {
    Field field = state.field();
    EnergyMeter meter = state.meter();
    int node = field.nodeOf()[number];
    int parent = tree == null ? -1 : tree.parentOf(node);
    List<String> row = new ArrayList<>();
    row.add(SilentCsv.inert(roster.id(number)));
    row.add(BigDecimal.valueOf(state.joules(node)).stripTrailingZeros().toPlainString());
    row.add(Integer.toString(meter.frames(node)));
    row.add(
        parent < 0
            ? ""
            : parent == Field.STATION
                ? "station"
                : SilentCsv.inert(roster.id(field.numberAt()[parent])));
    row.add(tree == null || parent < 0 ? "" : Integer.toString(tree.depthOf(node)));
    row.add(Integer.toString(meter.collisions(node)));
    boolean byFrames = !state.conditions().radio().metersIdleTime();
    for (RadioState doing : RadioState.values()) {
      boolean unknown = byFrames && (doing == RadioState.LISTENING || doing == RadioState.SLEEPING);
      row.add(unknown ? "" : BigDecimal.valueOf(meter.micros(node, doing), 6).toPlainString());
    }
    return row;
  }
}
