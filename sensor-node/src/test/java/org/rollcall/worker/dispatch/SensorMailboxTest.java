package org.rollcall.worker.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pekko.dispatch.Envelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SensorMailboxTest {
  private static final int SENDERS = 3;
  private static final int EACH = 50_000;

  @Test
  @Timeout(60)
  void deliversEachSendersMessagesOnceAndInOrder() {
    var letters = new SensorMailbox.Letters();
    for (int i = 0; i < SENDERS; i++) {
      int sender = i;
      new Thread(
              () ->
                  IntStream.range(0, EACH)
                      .forEach(
                          serial ->
                              letters.enqueue(
                                  null, new Envelope(new int[] {sender, serial}, null))))
          .start();
    }
    int[] next = new int[SENDERS];
    Stream.generate(letters::dequeue)
        .filter(Objects::nonNull)
        .limit(SENDERS * EACH)
        .map(envelope -> (int[]) envelope.message())
        .forEachOrdered(message -> assertThat(message[1]).isEqualTo(next[message[0]]++));
    assertThat(next).containsOnly(EACH);
    assertThat(letters.hasMessages()).isFalse();
  }
}
