package org.rollcall.worker.region;

import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.rollcall.proto.WorkerProto;
import org.rollcall.sensor.Sensor;

/**
 * One step's replies on their way to other JVMs. Pekko drops a message above 256 KiB, and drops
 * messages once its queue is full, so batches are bounded and only a few go unacknowledged.
 */
final class ReplyOutbox {
  private static final int MAX_BATCH_REPLIES = 1000;
  private static final int MAX_UNACKNOWLEDGED = 4;

  private static final class Lane {
    final Queue<Sensor.Answer> waiting = new ArrayDeque<>();
    int unacknowledged;
  }

  private final int ticket;
  private final int sender;
  private final RegionAssignment assignment;
  private final Map<Integer, Lane> lanes = new HashMap<>();
  private ClusterTraffic sent = ClusterTraffic.NONE;

  ReplyOutbox(int ticket, int sender, RegionAssignment assignment) {
    this.ticket = ticket;
    this.sender = sender;
    this.assignment = assignment;
  }

  void add(int receiver, Sensor.Answer answer) {
    laneTo(receiver).waiting.add(answer);
  }

  void taken(int receiver) {
    laneTo(receiver).unacknowledged--;
  }

  void flush() {
    lanes.forEach(
        (receiver, lane) -> {
          while (!lane.waiting.isEmpty() && lane.unacknowledged < MAX_UNACKNOWLEDGED) {
            var batch = WorkerProto.Batch.newBuilder().setTicket(ticket).setSender(sender);
            while (!lane.waiting.isEmpty() && batch.getParentCount() < MAX_BATCH_REPLIES) {
              Sensor.Answer answer = lane.waiting.remove();
              batch.addParent(answer.parent()).addFrame(ByteString.copyFrom(answer.frame()));
            }
            WorkerProto.Batch full = batch.build();
            lane.unacknowledged++;
            sent =
                sent.plus(new ClusterTraffic(full.getParentCount(), 1, full.getSerializedSize()));
            assignment.host(receiver).tell(new RegionHost.Batch(full));
          }
        });
  }

  boolean isEmpty() {
    return lanes.values().stream().allMatch(lane -> lane.waiting.isEmpty());
  }

  ClusterTraffic sent() {
    return sent;
  }

  private Lane laneTo(int receiver) {
    return lanes.computeIfAbsent(receiver, unused -> new Lane());
  }
}
