package org.rollcall.worker.serialization;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.io.IOException;
import java.io.NotSerializableException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** A Pekko serializer made of one entry for each message: to Protocol Buffers, and back. */
public abstract class ProtobufSerializer extends SerializerWithStringManifest {
  private record Entry<M, P extends MessageLite>(
      Class<M> type, Parser<P> parser, Function<M, P> write, Function<P, M> read) {
    byte[] toBinary(Object message) {
      return write.apply(type.cast(message)).toByteArray();
    }

    M fromBinary(byte[] bytes) throws IOException {
      return read.apply(parser.parseFrom(bytes));
    }
  }

  private final ExtendedActorSystem system;
  private final Map<String, Entry<?, ?>> entries = new HashMap<>();

  protected ProtobufSerializer(ExtendedActorSystem system) {
    this.system = system;
  }

  /** Calls {@link #add} for each message. It waits for the first, so a lone JVM never pays. */
  protected abstract void list();

  protected final <M, P extends MessageLite> void add(
      Class<M> type, Parser<P> parser, Function<M, P> write, Function<P, M> read) {
    entries.put(type.getSimpleName(), new Entry<>(type, parser, write, read));
  }

  protected final <T> String path(ActorRef<T> ref) {
    return ActorRefResolver.get(Adapter.toTyped(system)).toSerializationFormat(ref);
  }

  protected final <T> ActorRef<T> ref(String path) {
    return ActorRefResolver.get(Adapter.toTyped(system)).resolveActorRef(path);
  }

  @Override
  public final String manifest(Object message) {
    return message.getClass().getSimpleName();
  }

  @Override
  public final byte[] toBinary(Object message) {
    return entry(manifest(message)).toBinary(message);
  }

  @Override
  public final Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    try {
      return entry(manifest).fromBinary(bytes);
    } catch (IOException | IllegalArgumentException unreadable) {
      throw new NotSerializableException(manifest + ": " + unreadable.getMessage());
    }
  }

  private synchronized Entry<?, ?> entry(String manifest) {
    if (entries.isEmpty()) {
      list();
    }
    Entry<?, ?> entry = entries.get(manifest);
    if (entry == null) {
      throw new IllegalArgumentException(manifest + " does not travel between JVMs");
    }
    return entry;
  }
}
