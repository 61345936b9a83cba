package org.rollcall.firmware.heartbeat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.firmware.heartbeat.Message.Beacon;
import org.rollcall.firmware.heartbeat.Message.KeepAlive;
import org.rollcall.firmware.heartbeat.Message.Note;

/** A parent's children, the changes that it has yet to pass on, and its notes for the beacon. */
final class Children {
  /** A sensor holds so many children, of 3 bytes and 2 bits each, and as many changes, of 8. */
  static final int SENSOR_ROOM = 256;

  /** The oldest first. Each stays until the next node up has confirmed it. */
  final List<Change> changes = new ArrayList<>();

  /** Whether someone here or below has knocked, or has many changes to send. */
  boolean wantRepair;

  private final int address;
  private final int room;

  /** By slot. */
  private final List<Integer> children = new ArrayList<>();

  private final BitSet heard = new BitSet();
  private final BitSet finished = new BitSet();
  private final Map<Integer, Note> notes = new LinkedHashMap<>();

  private boolean lossy;

  Children(int address, int room) {
    this.address = address;
    this.room = room;
  }

  boolean isEmpty() {
    return children.isEmpty();
  }

  boolean awaitBeacon() {
    return !children.isEmpty() || !notes.isEmpty();
  }

  boolean allFinished() {
    return finished.cardinality() == children.size();
  }

  void beginPass() {
    heard.clear();
    finished.clear();
    notes.clear();

    lossy = false;
  }

  /** The station forgets all that is below a sensor which joins anew, and so does the sensor. */
  void forget() {
    children.clear();
    changes.clear();
    beginPass();
  }

  void take(int child, KeepAlive keepAlive) {
    lossy |= keepAlive.has(KeepAlive.LOSSY);
    wantRepair |= keepAlive.has(KeepAlive.WANTS_REPAIR | KeepAlive.FOLLOWS);
    int slot = children.indexOf(child);
    if (slot < 0) {
      if (keepAlive.slot() != Note.NO_SLOT || children.size() == room) {
        refuse(child);
        return;
      }
      slot = children.size();
      children.add(child);
    }
    heard.set(slot);
    finished.set(slot, !keepAlive.has(KeepAlive.FOLLOWS));
    int taken = notes.getOrDefault(child, new Note(child, slot, 0)).taken();
    int count = keepAlive.changes().size();
    if (changes.size() + count <= room) {
      keepAlive.changes().stream().filter(c -> !changes.contains(c)).forEach(changes::add);
      taken = keepAlive.first() == taken ? taken + count : taken;
    }
    if ((count > 0 || slot != keepAlive.slot())
        && (notes.size() < Message.MOST_NOTES || notes.containsKey(child))) {
      notes.put(child, new Note(child, slot, taken));
    }
  }

  /** Ends a check. The last child moves into the slot of one that was silent, so no gap is left. */
  void dropSilent(long pass) {
    for (int slot = children.size() - 1; slot >= 0 && changes.size() < room; slot--) {
      if (!heard.get(slot)) {
        int child = children.set(slot, children.get(children.size() - 1));
        children.remove(children.size() - 1);
        changes.add(Change.of(child, address, true, pass));
        refuse(child);
      }
    }
  }

  /** Whether the beacon is too important, or a child's link too poor, for a single copy. */
  boolean needCopies() {
    return lossy || !notes.isEmpty();
  }

  Beacon beacon(int flags, long micros, int level, byte generation) {
    int own = children.size() == room ? Beacon.FULL : 0;
    return new Beacon(flags | own, micros, level, generation, List.copyOf(notes.values()));
  }

  /** A refusal takes the place of the oldest note, whose child will ask again. */
  private void refuse(int child) {
    notes.put(child, new Note(child, Note.NO_SLOT, 0));
    if (notes.size() > Message.MOST_NOTES) {
      notes.remove(notes.keySet().iterator().next());
    }
  }
}
