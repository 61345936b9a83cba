package org.rollcall.output.monitor;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rollcall.monitor.MonitorReport;
import org.rollcall.output.table.TableWriter;

/** Each sensor's drain and expected life. A figure that a sensor does not have stays empty. */
public final class BatteryLifeCsv {
  private static final String HEADER =
      "id,status,deaths,joules,meanMicroamps,expectedLifeDays,leftJoules,sendingJoules,receivingJoules,listeningJoules,sleepingJoules,loadJoules,clockPpm,connected";
  private static final MathContext DIGITS = new MathContext(7);

  private BatteryLifeCsv() {}

  public static String of(MonitorReport report, double volts) {
    return TableWriter.csv(
        Stream.concat(
            Stream.of(List.of(HEADER.split(",", -1))),
            report.lives().stream().map(life -> row(life, volts))));
  }

  private static List<String> row(MonitorReport.Life life, double volts) {
    MonitorReport.JoulesByUse by = life.joulesBy();
    DoubleStream figures =
        DoubleStream.of(
            life.deaths(),
            by.total(),
            1e6 * life.watts() / volts,
            life.lifeSeconds() / 86_400,
            life.leftJoules(),
            by.sending(),
            by.receiving(),
            by.listening(),
            by.sleeping(),
            by.load(),
            life.clockPpm());
    return Stream.of(
            Stream.of(
                TableWriter.inert(life.id()),
                !life.alive() ? "dead" : life.reported() ? "silent" : "alive"),
            figures.mapToObj(BatteryLifeCsv::cell),
            Stream.of(Boolean.toString(life.connected())))
        .flatMap(cells -> cells)
        .toList();
  }

  private static String cell(double figure) {
    return Double.isFinite(figure)
        ? BigDecimal.valueOf(figure).round(DIGITS).stripTrailingZeros().toPlainString()
        : "";
  }
}
