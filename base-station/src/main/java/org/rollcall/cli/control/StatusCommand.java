package org.rollcall.cli.control;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.rollcall.cli.console.Subcommand;
import org.rollcall.cli.options.ClientOptions;
import org.rollcall.live.client.StationClient;
import org.rollcall.live.server.ClusterStatus;
import org.rollcall.live.server.WatchState;
import org.rollcall.output.report.FirmwareText;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.output.table.TextTable;
import org.rollcall.text.HumanReadable;
import org.rollcall.worker.ClusterMember;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rollcall status}. */
@Command(
    name = "status",
    description = "Show the live cluster's members, its alarms and what it is running.")
public final class StatusCommand extends Subcommand implements Runnable {
  @Option(names = "--json", description = "Print the status as JSON.")
  private boolean json;

  @Mixin private ClientOptions station = new ClientOptions();

  @Override
  public void run() {
    StationClient client = station.client();
    ClusterStatus status = client.get("api/status", ClusterStatus.class);
    PrintWriter out = stdout();
    if (json) {
      out.println(JsonOutput.pretty(status));
      return;
    }
    out.println("Dashboard: " + client.url());
    out.printf(
        Locale.ROOT,
        "Field: %s in %s, %,d dead%n",
        HumanReadable.count(status.sensors(), "sensor"),
        HumanReadable.count(status.regions(), "region"),
        status.dead());
    if (status.watchSeconds() != null) {
      out.println("Watching, with waits of " + HumanReadable.rounded(status.watchSeconds()) + " s");
    }
    if (status.watch() != null) {
      print(status.watch(), out);
    }
    status.studies().forEach(study -> out.println(study.line()));
    ClusterStatus.Firmware firmware = status.firmware();
    if (firmware != null) {
      out.printf(
          Locale.ROOT,
          "Firmware %s: at %,.3f s, with a pace of %s%n",
          firmware.name(),
          firmware.seconds(),
          HumanReadable.rounded(firmware.pace()));
      out.print(firmware.metrics().isEmpty() ? "" : "\n" + FirmwareText.table(firmware.metrics()));
    }
    ClusterStatus.Diagnosis last = status.diagnosis();
    if (last != null) {
      out.printf(
          Locale.ROOT,
          "Diagnosis %d with %s: %s, %,d found in %s%n",
          last.number(),
          last.algorithm(),
          last.state(),
          last.found(),
          HumanReadable.count(last.rounds(), "round"));
    }
    out.print("\n" + members(status.members()));
  }

  private static void print(WatchState.Status watch, PrintWriter out) {
    Double wait = watch.nextCheckSeconds();
    out.println(
        "%s so far, and %s; %s"
            .formatted(
                HumanReadable.count(watch.checks(), "check"),
                wait == null ? "one is under way" : "the next in " + HumanReadable.time(wait),
                HumanReadable.count(watch.standingAlarms(), "standing alarm")));
    for (WatchState.Alarm alarm :
        watch.alarms().stream().limit(HumanReadable.IDS_IN_A_LINE).toList()) {
      String who = alarm.id() + (alarm.name() == null ? "" : " (" + alarm.name() + ")");
      out.println(
          "  " + HumanReadable.printable(who) + ", for " + HumanReadable.time(alarm.ageSeconds()));
    }
  }

  private static TextTable members(List<ClusterMember> members) {
    var table = new TextTable(2, List.of("member", "address", "pid", "regions", "sensors"));
    for (ClusterMember member : members) {
      table.add(
          List.of(
              member.number() == 0 ? "station" : "worker " + member.number(),
              member.address(),
              Long.toString(member.pid()),
              Integer.toString(member.regions()),
              Integer.toString(member.sensors())));
    }
    return table;
  }
}
