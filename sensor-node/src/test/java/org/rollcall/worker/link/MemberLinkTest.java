package org.rollcall.worker.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.pekko.actor.testkit.typed.javadsl.BehaviorTestKit;
import org.junit.jupiter.api.Test;
import org.rollcall.proto.WorkerProto;

/** Two links whose messages the test carries by hand, and loses. */
class MemberLinkTest {
  private final List<WorkerProto.Letter> delivered = new ArrayList<>();
  private final BehaviorTestKit<MemberLink.Message> sender = link(letter -> {});
  private final BehaviorTestKit<MemberLink.Message> receiver = link(delivered::add);

  private static BehaviorTestKit<MemberLink.Message> link(Consumer<WorkerProto.Letter> letters) {
    return BehaviorTestKit.create(MemberLink.create(letters), "link", ConfigFactory.load());
  }

  private static WorkerProto.Letter letter(int member, int bytes) {
    var state = new byte[bytes];
    new Random(member).nextBytes(state);
    return WorkerProto.Letter.newBuilder()
        .setWelcome(
            WorkerProto.Welcome.newBuilder().setMember(member).setState(ByteString.copyFrom(state)))
        .build();
  }

  private static void carry(BehaviorTestKit<MemberLink.Message> to, BooleanSupplier arrives) {
    for (MemberLink.Message message : to.selfInbox().getAllReceived()) {
      if (arrives.getAsBoolean()) {
        to.run(message);
      }
    }
  }

  @Test
  void lettersArriveOnceAndInOrderThoughPiecesAndReceiptsAreLost() {
    List<WorkerProto.Letter> letters =
        List.of(letter(1, 10), letter(2, 70 * MemberLink.PIECE_BYTES), letter(3, 0));
    letters.forEach(letter -> sender.run(new MemberLink.Send(receiver.getRef(), letter)));
    var random = new Random(1);

    for (int tick = 0; tick < 200; tick++) {
      carry(receiver, () -> random.nextInt(10) > 0);
      carry(sender, () -> random.nextInt(10) > 0);
      sender.run(MemberLink.Tick.NOW);
      receiver.run(MemberLink.Tick.NOW);
    }

    assertThat(delivered).isEqualTo(letters);
  }

  @Test
  void onlySoManyPiecesGoWithoutAReceipt() {
    sender.run(new MemberLink.Send(receiver.getRef(), letter(1, 70 * MemberLink.PIECE_BYTES)));

    assertThat(receiver.selfInbox().getAllReceived()).hasSize(64);
  }
}
