package org.rollcall.diagnosis.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.apache.pekko.actor.typed.ActorRef;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.TernarySearch;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.diagnosis.station.confirmation.ConfirmationSettings;
import org.rollcall.diagnosis.station.confirmation.LinkSurvey;
import org.rollcall.field.DiscLinks;
import org.rollcall.field.Field;
import org.rollcall.field.Positions;
import org.rollcall.input.roster.Roster;
import org.rollcall.protocol.Query;
import org.rollcall.protocol.Reply;

@Timeout(60)
class BaseStationTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  private static final LinkSurvey SURVEY =
      LinkSurvey.of(Field.byRange(Positions.blank(5), DiscLinks.perfect(1)), false);

  /** A query that the station has sent, and the way to answer it. */
  record Sent(Query query, CompletableFuture<StationRadio.Echo> replies) {
    /** As four sensors would, of which the third is silent. */
    void answer() {
      replies.complete(
          new StationRadio.Echo(
              IntStream.of(1, 2, 4)
                  .mapToObj(number -> Reply.of(query, number, query.selection().placeOf(4, number)))
                  .toList(),
              true,
              0,
              0));
    }
  }

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  private static ActorRef<BaseStation.Message> station(Consumer<Sent> air) {
    return KIT.spawn(
        BaseStation.create(
            (pauseMicros, frame) -> {
              var sent = new Sent(Query.decode(frame), new CompletableFuture<>());
              air.accept(sent);
              return sent.replies();
            }));
  }

  private static CompletableFuture<StationResult> diagnose(
      ActorRef<BaseStation.Message> station, Algorithm algorithm, Consumer<RoundRecord> reader) {
    var answer = new CompletableFuture<StationResult>();
    station.tell(
        new BaseStation.Diagnose(
            new StationInput(
                Roster.numbered(4),
                new GatewayWires(SURVEY),
                new ConfirmationSettings(0.0, 32, 0, 0, 0),
                96,
                algorithm,
                AlgorithmSettings.DEFAULT,
                1,
                null,
                StationInput.Occasion.SINGLE),
            reader,
            answer));
    return answer;
  }

  private static Algorithm plugIn(Consumer<TernarySearch> body) {
    return new Algorithm.Ternary() {
      @Override
      public String name() {
        return "faulty";
      }

      @Override
      public String description() {
        return "a faulty algorithm";
      }

      @Override
      public void run(TernarySearch search) {
        body.accept(search);
      }
    };
  }

  @Test
  void aPausedStationSendsOneQueryForEachStep() {
    var sent = new AtomicInteger();
    TestProbe<RoundRecord> rounds = KIT.createTestProbe();
    var station =
        station(
            query -> {
              sent.incrementAndGet();
              query.answer();
            });
    station.tell(BaseStation.Control.PAUSE);
    var answer = diagnose(station, AlgorithmCatalogue.named("heartbeat"), rounds.ref()::tell);
    station.tell(BaseStation.Control.STEP);
    station.tell(BaseStation.Control.STEP);
    rounds.receiveSeveralMessages(2, Duration.ofSeconds(30));
    assertThat(diagnose(station, AlgorithmCatalogue.named("heartbeat"), round -> {}))
        .failsWithin(Duration.ofSeconds(30))
        .withThrowableThat()
        .withMessageContaining("running already");
    station.tell(BaseStation.Control.CANCEL);
    assertThatThrownBy(answer::join).hasMessageContaining("cancelled");
    assertThat(sent).hasValue(2);

    station.tell(BaseStation.Control.RESUME);
    assertThat(
            diagnose(station, AlgorithmCatalogue.named("heartbeat"), round -> {})
                .join()
                .silent()
                .stream())
        .containsExactly(3);
  }

  @Test
  void aWrongListFromADriverIsNeitherConfirmedNorQuietlyMended() {
    StationResult finding =
        diagnose(station(Sent::answer), plugIn(search -> search.found(2)), round -> {}).join();
    assertThat(finding.doubt()).contains("faulty", "does not match");
  }

  @Test
  void aStationThatGoesDownFailsItsDiagnosis() {
    var asked = new CompletableFuture<Sent>();
    var station = station(asked::complete);
    var answer = diagnose(station, AlgorithmCatalogue.named("auto"), round -> {});
    asked.join();
    KIT.stop(station);
    assertThatThrownBy(answer::join).hasMessageContaining("the station has stopped");
  }

  @Test
  void anIdleStationStopsWhenItIsTold() {
    var station = station(Sent::answer);
    station.tell(BaseStation.Control.STOP);
    KIT.createTestProbe().expectTerminated(station, Duration.ofSeconds(30));
  }

  @Test
  void aDriverThatNeverEndsIsStopped() {
    Algorithm endless = plugIn(search -> Stream.generate(search::roster).forEach(search::test));
    assertThat(diagnose(station(Sent::answer), endless, round -> {}).join().doubt())
        .contains("580 tests without finishing");
  }
}
