package org.rollcall.study.runner;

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
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.worker.process.WorkerService;

/**
 * A worker's end of a study. It costs nothing until the coordinator wakes it, and then pulls runs.
 */
public final class StudyWorker implements WorkerService {
  /** What a worker is sent. */
  public sealed interface Message {}

  record Wake() implements Message {}

  record RunOrder(ActorRef<StudyCoordinator.Message> coordinator, String study, int run)
      implements Message {}

  /** Some of a bundle of {@code total} bytes. That is 0 if the study is over. */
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
  public void start(ClusterNode node, @Nullable String firmwareCommand) {
    spawn(node, firmwareCommand);
  }

  static ServiceKey<ConsumerController.Command<RunOrder>> key() {
    return ServiceKey.create(ConsumerController.serviceKeyClass(), "runs");
  }

  static ActorRef<Wake> spawn(ClusterNode node, @Nullable String firmwareCommand) {
    return node.spawn(
        Behaviors.<Wake>receive((context, wake) -> awake(context, node, firmwareCommand)), NAME);
  }

  private static Behavior<Wake> awake(
      ActorContext<Wake> context, ClusterNode node, @Nullable String firmwareCommand) {
    var runQueue = new WorkerRunThreads(node, firmwareCommand);
    ExecutorService threads = Executors.newCachedThreadPool();
    var settings =
        ConsumerController.Settings$.MODULE$.create(node.system()).withFlowControlWindow(RUNS_HELD);
    Behavior<ConsumerController.Delivery<RunOrder>> consumer =
        Behaviors.receiveMessage(
            delivery -> {
              threads.execute(
                  () -> {
                    if (runQueue.run(delivery.message())) {
                      delivery.confirmTo().tell(ConsumerController.confirmed());
                    }
                  });
              return Behaviors.same();
            });
    for (int i = 0; i < LocalRunner.threads(node); i++) {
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
                () -> threads.execute(runQueue::tidy),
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
