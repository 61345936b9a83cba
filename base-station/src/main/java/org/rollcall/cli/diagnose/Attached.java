package org.rollcall.cli.diagnose;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import org.rollcall.cli.options.ScenarioOptions;
import org.rollcall.diagnosis.result.Event;
import org.rollcall.diagnosis.result.Report;
import org.rollcall.error.BadInputException;
import org.rollcall.input.scenario.Scenario;
import org.rollcall.input.scenario.Setting;
import org.rollcall.live.client.Client;
import org.rollcall.live.server.Diagnoses;
import org.rollcall.live.server.Status;
import org.rollcall.output.report.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A diagnosis that runs in a live cluster, followed from outside it. */
final class Attached {
  private static final Logger LOG = LoggerFactory.getLogger(Attached.class);

  private final Client client;
  private final Diagnoses.Ticket ticket;

  /** Starts the diagnosis. */
  Attached(Client client, JsonNode order) {
    this.client = client;
    this.ticket = client.post("api/diagnoses", order, Diagnoses.Ticket.class);
  }

  /** What to ask the station for. The field is the cluster's, so only the method can be chosen. */
  static JsonNode order(ScenarioOptions options) {
    String why =
        " cannot change a cluster that is up; give it to \"rollcall up\", or use kill and revive";
    if (options.file().isPresent()) {
      throw new BadInputException("a scenario file" + why);
    }
    ObjectNode order = Json.MAPPER.createObjectNode();
    Scenario given = options.given();
    for (Setting setting : given.settings()) {
      if (!Diagnoses.CHOICES.contains(setting)) {
        throw new BadInputException("--" + setting.key() + why);
      }
      order.put(setting.key(), given.all(setting).get(0).text());
    }
    return order;
  }

  /** Tells the listener of each event, and gives the report. */
  Report follow(Consumer<Event> listener) {
    Status.Diagnosis running = client.get("api/status", Status.class).diagnosis();
    if (running != null && running.number() < ticket.diagnosis()) {
      LOG.info("Waiting for diagnosis {}, which is {}", running.number(), running.state());
    }
    client.events("after=" + ticket.after(), event -> pass(event, listener));
    return client.get(route(), Report.class);
  }

  /** Another form of the report, by its file name. */
  String file(String name) {
    return client.get(route() + "/" + name);
  }

  /** Gives whether more is to come. */
  private boolean pass(JsonNode event, Consumer<Event> listener) {
    String name = event.path("event").asText();
    if (name.equals("gap")) {
      LOG.warn("The run is ahead of this log, which skips some of it");
      Status.Diagnosis now = client.get("api/status", Status.class).diagnosis();
      return now != null
          && (now.number() < ticket.diagnosis()
              || (now.number() == ticket.diagnosis() && now.state().matches("running|paused")));
    }
    Class<? extends Event> kind =
        switch (name) {
          case "started" -> Event.Started.class;
          case "round" -> Event.Asked.class;
          case "fault" -> Event.Changed.class;
          case "finished" -> Event.Finished.class;
          default -> null;
        };
    if (kind == null || event.path("diagnosis").asInt(ticket.diagnosis()) != ticket.diagnosis()) {
      return true;
    }
    listener.accept(Client.as(event, kind));
    return !name.equals("finished");
  }

  private String route() {
    return "api/diagnoses/" + ticket.diagnosis();
  }
}
