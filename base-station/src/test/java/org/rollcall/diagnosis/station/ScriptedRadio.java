package org.rollcall.diagnosis.station;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.diagnosis.station.confirmation.ConfirmationSettings;
import org.rollcall.diagnosis.station.confirmation.LinkSurvey;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Positions;
import org.rollcall.input.roster.Roster;
import org.rollcall.protocol.Query;
import org.rollcall.sensor.QueryResponder;

/** Ten sensors beside the station, of whom a script says who takes part in each round. */
final class ScriptedRadio implements StationRadio {
  static final int SENSORS = 10;

  final List<Query> queries = new ArrayList<>();
  final List<Long> pauses = new ArrayList<>();
  final List<RoundRecord> accounts = new ArrayList<>();
  final StationMemory memory = new StationMemory();

  /** Given a round, from 1, and a sensor's number. */
  BiPredicate<Integer, Integer> answers;

  boolean overheard;

  private final List<QueryResponder> sensors =
      IntStream.rangeClosed(1, SENSORS).mapToObj(QueryResponder::new).toList();
  private int diagnoses;
  private long nowMicros;

  ScriptedRadio(BiPredicate<Integer, Integer> answers) {
    this.answers = answers;
  }

  /** The station waits out a silence for a second. */
  static StationInput stationInput(String algorithm, Double expectedLoss) {
    Field field = Field.byRange(Positions.blank(SENSORS + 1), DiscLinks.perfect(1));
    var confirmation = new ConfirmationSettings(expectedLoss, 32, 0, 1_000_000, 0);
    return new StationInput(
        Roster.numbered(SENSORS),
        new GatewayWires(LinkSurvey.of(field, false)),
        confirmation,
        96,
        AlgorithmCatalogue.named(algorithm),
        AlgorithmSettings.DEFAULT,
        1,
        null,
        StationInput.Occasion.SINGLE);
  }

  StationResult diagnose(StationInput stationInput) {
    return new DiagnosisProcedure(stationInput, ++diagnoses, memory, this, accounts::add).run();
  }

  @Override
  public CompletableFuture<Echo> broadcast(long pauseMicros, byte[] frame) {
    Query query = Query.decode(frame);
    queries.add(query);
    pauses.add(pauseMicros);
    nowMicros += pauseMicros;
    List<byte[]> replies =
        sensors.stream()
            .filter(sensor -> answers.test(queries.size(), sensor.number()))
            .map(sensor -> sensor.answer(query).takeFrame())
            .toList();
    return CompletableFuture.completedFuture(new Echo(replies, overheard, nowMicros, nowMicros));
  }
}
