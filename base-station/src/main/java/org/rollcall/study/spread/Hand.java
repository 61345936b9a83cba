package org.rollcall.study.spread;

import com.google.protobuf.ByteString;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import org.rollcall.cluster.Node;
import org.rollcall.worker.process.WorkerService;

/** A worker's end of a study. It costs nothing until the foreman wakes it, and then pulls runs. */
public final class Hand implements WorkerService {
  /** What a worker is sent. */
  public sealed interface Message {}

  record Wake() implements Message {}

  record Errand(ActorRef<Foreman.Message> foreman, String study, int run) implements Message {}

  /** Some of a parcel of {@code total} bytes. That is 0 if the study is over. */
  record Part(int total, ByteString bytes) implements Message {
    /** Also acknowledges a row. */
    static final Part NONE = new Part(0, ByteString.EMPTY);
  }

  static final String NAME = "study";

  /**
   * A thread holds one run in reserve. With more, long runs would queue while other threads idle.
   */
  private static final int RUNS_HELD = 3;

  private static final Duration TIDY_EVERY = Duration.ofSeconds(10);

  @Override
  public void start(Node node) {
    spawn(node);
  }

  static ServiceKey<ConsumerController.Command<Errand>> key() {
    return ServiceKey.create(ConsumerController.serviceKeyClass(), "runs");
  }

  static ActorRef<Wake> spawn(Node node) {
    return node.spawn(Behaviors.<Wake>receive((context, wake) -> awake(context, node)), NAME);
  }

  private static Behavior<Wake> awake(ActorContext<Wake> context, Node node) {
    var errands = new Errands(node);
    ExecutorService threads = Executors.newCachedThreadPool();
    var settings =
        ConsumerController.Settings$.MODULE$.create(node.system()).withFlowControlWindow(RUNS_HELD);
    Behavior<ConsumerController.Delivery<Errand>> consumer =
        Behaviors.receiveMessage(
            delivery -> {
              threads.execute(
                  () -> {
                    if (errands.run(delivery.message())) {
                      delivery.confirmTo().tell(ConsumerController.confirmed());
                    }
                  });
              return Behaviors.same();
            });
    for (int i = 0; i < Bench.threads(node); i++) {
      context
          .spawnAnonymous(ConsumerController.create(key(), settings))
          .tell(new ConsumerController.Start<>(context.spawnAnonymous(consumer)));
    }
    var tidying =
        node.system()
            .scheduler()
            .scheduleWithFixedDelay(
                TIDY_EVERY,
                TIDY_EVERY,
                () -> threads.execute(errands::tidy),
                node.system().executionContext());
    return Behaviors.receive(Wake.class)
        .onAnyMessage(again -> Behaviors.same())
        .onSignal(
            PostStop.class,
            stopped -> {
              tidying.cancel();
              threads.shutdown();
              return Behaviors.same();
            })
        .build();
  }
}
