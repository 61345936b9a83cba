package org.rollcall.cli.diagnose;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.diagnosis.result.DiagnosisReport;
import org.rollcall.diagnosis.result.RunEvent;
import org.rollcall.error.BadInputException;
import org.rollcall.live.client.StationClient;
import org.rollcall.live.server.ClusterStatus;
import org.rollcall.live.server.DiagnosisQueue;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A diagnosis that runs in a live cluster, followed from outside it. */
final class AttachedDiagnosis {
  private static final Logger LOG = LoggerFactory.getLogger(AttachedDiagnosis.class);

  private final StationClient client;
  private final DiagnosisQueue.Ticket ticket;

  /** Starts the diagnosis. */
  AttachedDiagnosis(StationClient client, JsonNode order) {
    this.client = client;
    this.ticket = client.post("api/diagnoses", order, DiagnosisQueue.Ticket.class);
  }

  /** What to ask the station for. The field is the cluster's, so only the method can be chosen. */
  static JsonNode order(ScenarioOptions options) {
    String why =
        " cannot change a cluster that is up; give it to \"rollcall up\", or use kill and revive";
    if (options.file().isPresent()) {
      throw new BadInputException("a scenario file" + why);
    }
    ObjectNode order = JsonOutput.MAPPER.createObjectNode();
    Scenario given = options.given();
    for (Setting<?> setting : given.settings()) {
      if (!DiagnosisQueue.CHOICES.contains(setting)) {
        throw new BadInputException("--" + setting.key() + why);
      }
      order.put(setting.key(), given.all(setting).get(0).text());
    }
    return order;
  }

  /** Tells the listener of each event, and gives the report. */
  DiagnosisReport follow(Consumer<RunEvent> listener) {
    ClusterStatus.Diagnosis running = client.get("api/status", ClusterStatus.class).diagnosis();
    if (running != null && running.number() < ticket.diagnosis()) {
      LOG.info("Waiting for diagnosis {}, which is {}", running.number(), running.state());
    }
    client.events("after=" + ticket.after(), event -> pass(event, listener));
    return client.get(route(), DiagnosisReport.class);
  }

  /** Another form of the report, by its file name. */
  String file(String name) {
    return client.get(route() + "/" + name);
  }

  /** Gives whether more is to come. */
  private boolean pass(JsonNode event, Consumer<RunEvent> listener) {
    String name = event.path("event").asText();
    if (name.equals("gap")) {
      LOG.warn("The run is ahead of this log, which skips some of it");
      ClusterStatus.Diagnosis now = client.get("api/status", ClusterStatus.class).diagnosis();
      return now != null
          && (now.number() < ticket.diagnosis()
              || (now.number() == ticket.diagnosis() && now.state().matches("running|paused")));
    }
    Class<? extends RunEvent> kind =
        switch (name) {
          case "started" -> RunEvent.Started.class;
          case "round" -> RunEvent.Asked.class;
          case "fault" -> RunEvent.Changed.class;
          case "finished" -> RunEvent.Finished.class;
          default -> null;
        };
    if (kind == null || event.path("diagnosis").asInt(ticket.diagnosis()) != ticket.diagnosis()) {
      return true;
    }
    listener.accept(StationClient.as(event, kind));
    return !name.equals("finished");
  }

  private String route() {
    return "api/diagnoses/" + ticket.diagnosis();
  }
}
