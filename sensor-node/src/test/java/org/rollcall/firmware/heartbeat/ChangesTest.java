package org.rollcall.firmware.heartbeat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rollcall.firmware.heartbeat.Message.Beacon;
import org.rollcall.firmware.heartbeat.Message.KeepAlive;
import org.rollcall.firmware.heartbeat.Message.Note;

/** A change on its way: in a frame, in a relay, and at the station. */
class ChangesTest {
  private static final long THIRTY_YEARS = 30L * 365 * 86_400_000_000L;

  private static List<Change> joins(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(c -> Change.of(c, 1, false, 7)).toList();
  }

  private static KeepAlive joining(int first, List<Change> changes) {
    return new KeepAlive(0, 0, 2, Note.NO_SLOT, first, changes);
  }

  private static List<Note> notes(Children children) {
    return children.beacon(0, 0, 1, (byte) 0).notes();
  }

  @Test
  void theLongestFramesFitAndReadBack() {
    List<Note> notes =
        IntStream.range(0, Message.MOST_NOTES)
            .mapToObj(n -> new Note(16_000_000 + n, n - 1, 88))
            .toList();
    for (Message message :
        List.of(
            new Message.Knock(),
            new KeepAlive(60, THIRTY_YEARS, 250, -1, 77, joins(16_000_000, Message.MOST_CHANGES)),
            new Beacon(124, THIRTY_YEARS, 250, (byte) -3, notes))) {
      assertThat(message.encode().length).isLessThanOrEqualTo(104);
      assertThat(Message.decode(message.encode())).isEqualTo(message);
    }
  }

  @Test
  void aRelayConfirmsOnlyWhatItHasRoomFor() {
    var children = new Children(1, Children.SENSOR_ROOM);
    for (int child = 2; child < 600; child++) {
      children.take(child, joining(0, joins(child, 1)));
    }
    assertThat(children.changes).hasSize(Children.SENSOR_ROOM);
    assertThat(children.beacon(0, 0, 1, (byte) 0).has(Beacon.FULL)).isTrue();
    assertThat(notes(children)).hasSize(Message.MOST_NOTES).contains(new Note(599, -1, 0));

    children.beginPass();
    children.take(2, joining(0, joins(1000, 1)));
    assertThat(notes(children)).containsExactly(new Note(2, 0, 0));
  }

  @Test
  void aFrameThatCameTwiceCountsOnceAndAGapEndsTheConfirmation() {
    var children = new Children(1, Children.SENSOR_ROOM);
    children.take(2, joining(0, joins(10, 3)));
    children.take(2, joining(0, joins(10, 3)));
    children.take(2, joining(6, joins(16, 3)));
    assertThat(children.changes).hasSize(6);
    assertThat(notes(children)).containsExactly(new Note(2, 0, 3));
  }

  @Test
  void theStationIgnoresStaleChangesAndDoubtsThoseBelowASensorThatJoinedAnew() {
    long late = 100_000; // Beyond the bits that a change has for its pass.
    var tree = new ReportedTree(3, 0);
    tree.apply(Change.of(3, 2, false, late), late);
    tree.apply(Change.of(2, 1, false, late), late);
    assertThat(tree.silent().stream()).containsExactly(1, 2, 3);
    tree.apply(Change.of(1, 0, false, late), late);
    assertThat(tree.silent().stream()).isEmpty();

    assertThat(tree.apply(Change.of(2, 0, false, late + 2), late + 3)).isTrue();
    assertThat(tree.apply(Change.of(2, 1, true, late + 3), late + 3)).isFalse();
    assertThat(tree.apply(Change.of(2, 1, false, late), late + 3)).isFalse();
    assertThat(tree.silent().stream()).containsExactly(3);
  }

  @Test
  void aCycleIsSilent() {
    var tree = new ReportedTree(2, 0);
    tree.apply(Change.of(1, 2, false, 5), 5);
    tree.apply(Change.of(2, 1, false, 5), 5);
    assertThat(tree.silent().stream()).containsExactly(1, 2);
  }
}
