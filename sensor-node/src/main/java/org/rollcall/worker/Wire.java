package org.rollcall.worker;

import java.io.NotSerializableException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.serialization.SerializerWithStringManifest;
import org.rollcall.sensor.Sensor;
import org.rollcall.state.ActionCodec;
import org.rollcall.state.Packer;
import org.rollcall.state.Unpacker;

/** The bytes of every message that passes between JVMs. Both ends run the same version. */
public final class Wire extends SerializerWithStringManifest {
  /** Marks a message that this serializer knows. */
  public interface Remote {}

  private final ExtendedActorSystem system;

  public Wire(ExtendedActorSystem system) {
    this.system = system;
  }

  /** The length of a batch's bytes. */
  static int size(Host.Batch batch) {
    return 3 * Integer.BYTES
        + batch.answers().stream()
            .mapToInt(answer -> 2 * Integer.BYTES + answer.frame().length)
            .sum();
  }

  @Override
  public int identifier() {
    return 0x526F6C6C;
  }

  @Override
  public String manifest(Object message) {
    return message.getClass().getSimpleName();
  }

  @Override
  public byte[] toBinary(Object message) {
    var out = new Packer();
    if (message instanceof Host.Batch batch) {
      out.putInt(batch.ticket());
      out.putInt(batch.sender());
      out.putList(
          batch.answers(),
          answer -> {
            out.putInt(answer.parent());
            out.putBytes(answer.frame());
          });
    } else if (message instanceof Host.BatchTaken taken) {
      out.putInt(taken.ticket());
      out.putInt(taken.receiver());
    } else if (message instanceof Worker.Take take) {
      out.putInt(take.ticket());
      putStep(out, take.step());
      putAssignment(out, take.assignment());
    } else if (message instanceof Conductor.Done done) {
      out.putInt(done.ticket());
      out.putInt(done.member());
      out.putInt(done.actors());
      out.putLong(done.sent().replies());
      out.putLong(done.sent().batches());
      out.putLong(done.sent().bytes());
    } else if (message instanceof Conductor.Hello hello) {
      putRef(out, hello.worker());
      out.putInt(hello.wanted());
      out.putLong(hello.pid());
    } else if (message instanceof Conductor.Fetch fetch) {
      out.putInt(fetch.member());
      out.putInt(fetch.offset());
    } else if (message instanceof Worker.Chunk chunk) {
      out.putInt(chunk.member());
      out.putInt(chunk.offset());
      out.putInt(chunk.total());
      out.putBytes(chunk.bytes());
    } else if (message instanceof Conductor.Loaded loaded) {
      out.putInt(loaded.member());
      putRef(out, loaded.host());
    }
    return out.bytes();
  }

  @Override
  public Remote fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    var in = new Unpacker(bytes);
    return switch (manifest) {
      case "Batch" -> nextBatch(in);
      case "BatchTaken" -> new Host.BatchTaken(in.nextInt(), in.nextInt());
      case "Take" -> new Worker.Take(in.nextInt(), nextStep(in), nextAssignment(in));
      case "Done" ->
          new Conductor.Done(
              in.nextInt(),
              in.nextInt(),
              in.nextInt(),
              new Traffic(in.nextLong(), in.nextLong(), in.nextLong()),
              List.of());
      case "Hello" -> new Conductor.Hello(nextRef(in), in.nextInt(), in.nextLong());
      case "Fetch" -> new Conductor.Fetch(in.nextInt(), in.nextInt());
      case "Chunk" -> new Worker.Chunk(in.nextInt(), in.nextInt(), in.nextInt(), in.nextBytes());
      case "Loaded" -> new Conductor.Loaded(in.nextInt(), nextRef(in));
      case "Crash" -> new Worker.Crash();
      default -> throw new NotSerializableException(manifest);
    };
  }

  private static Host.Batch nextBatch(Unpacker in) {
    int ticket = in.nextInt();
    return new Host.Batch(
        ticket,
        in.nextInt(),
        in.nextList(() -> new Sensor.Answer(ticket, in.nextInt(), in.nextBytes())));
  }

  private static void putStep(Packer out, Step step) {
    out.putInt(step.number());
    byte[] query = step.query();
    out.putFlag(query != null);
    if (query != null) {
      out.putBytes(query);
    }
    out.putList(step.actions(), action -> ActionCodec.put(out, action));
  }

  private static Step nextStep(Unpacker in) {
    return new Step(
        in.nextInt(),
        in.nextFlag() ? in.nextBytes() : null,
        in.nextList(() -> ActionCodec.next(in)));
  }

  /** Owners go as runs, so that a step's size depends on the workers and not on the field. */
  private void putAssignment(Packer out, Assignment assignment) {
    int[] owners = assignment.owners();
    int[] starts =
        IntStream.range(0, owners.length)
            .filter(i -> i == 0 || owners[i] != owners[i - 1])
            .toArray();
    out.putInt(owners.length);
    out.putInts(starts);
    Arrays.stream(starts).forEach(start -> out.putInt(owners[start]));
    out.putList(
        List.copyOf(assignment.hosts().keySet()),
        member -> {
          out.putInt(member);
          putRef(out, assignment.host(member));
        });
  }

  private Assignment nextAssignment(Unpacker in) {
    int[] owners = new int[in.nextInt()];
    for (int start : in.nextInts()) {
      Arrays.fill(owners, start, owners.length, in.nextInt());
    }
    Map<Integer, ActorRef<Host.Message>> hosts = new HashMap<>();
    for (int left = in.nextInt(); left > 0; left--) {
      hosts.put(in.nextInt(), nextRef(in));
    }
    return new Assignment(owners, hosts);
  }

  private <T> void putRef(Packer out, ActorRef<T> ref) {
    out.putText(resolver().toSerializationFormat(ref));
  }

  private <T> ActorRef<T> nextRef(Unpacker in) {
    return resolver().resolveActorRef(in.nextText());
  }

  private ActorRefResolver resolver() {
    return ActorRefResolver.get(Adapter.toTyped(system));
  }
}
