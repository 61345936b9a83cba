package org.rollcall.diagnosis.station;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.algorithm.engine.Tuning;
import org.rollcall.diagnosis.station.proof.Caution;
import org.rollcall.diagnosis.station.proof.Survey;
import org.rollcall.field.DiskRadio;
import org.rollcall.field.Field;
import org.rollcall.field.Positions;
import org.rollcall.input.roster.Roster;
import org.rollcall.protocol.Query;
import org.rollcall.sensor.Responder;

/** Ten sensors beside the station, of whom a script says who takes part in each round. */
final class ScriptedAir implements Antenna {
  static final int SENSORS = 10;

  final List<Query> queries = new ArrayList<>();
  final List<Long> pauses = new ArrayList<>();
  final List<RoundAccount> accounts = new ArrayList<>();
  final Memory memory = new Memory();

  /** Given a round, from 1, and a sensor's number. */
  BiPredicate<Integer, Integer> answers;

  boolean overheard;

  private final List<Responder> sensors =
      IntStream.rangeClosed(1, SENSORS).mapToObj(Responder::new).toList();
  private int diagnoses;
  private long nowMicros;

  ScriptedAir(BiPredicate<Integer, Integer> answers) {
    this.answers = answers;
  }

  /** The station waits out a silence for a second. */
  static Brief brief(String algorithm, Double expectedLoss) {
    Field field = Field.byRange(Positions.blank(SENSORS + 1), DiskRadio.perfect(1));
    var caution = new Caution(expectedLoss, 32, 0, 1_000_000);
    return new Brief(
        Roster.numbered(SENSORS),
        Survey.of(field, false),
        caution,
        96,
        Catalogue.named(algorithm),
        Tuning.DEFAULT,
        1,
        false);
  }

  Finding diagnose(Brief brief) {
    return new Inquiry(brief, ++diagnoses, memory, this, accounts::add).run();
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
    return CompletableFuture.completedFuture(new Echo(replies, overheard, nowMicros));
  }
}
