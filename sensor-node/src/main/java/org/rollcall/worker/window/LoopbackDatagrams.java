package org.rollcall.worker.window;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.security.SecureRandom;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rollcall.proto.WindowProto;

/**
 * Datagrams between the JVMs of one machine. They take a tenth of the time that Pekko does, which
 * counts with thousands of windows in each emulated second. One may be lost, so they only ever
 * stand in for a letter that can still be sent. Each starts with its receiver's secret key.
 */
final class LoopbackDatagrams implements AutoCloseable {
  /** It fits the smallest default limit, which is that of macOS. */
  private static final int MAX_BYTES = 9000;

  private final DatagramChannel socket;
  private final Selector selector;
  private final int port;
  private final long key = new SecureRandom().nextLong();
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(MAX_BYTES);

  LoopbackDatagrams() throws IOException {
    socket =
        DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    port = socket.socket().getLocalPort();
    selector = Selector.open();
    socket.configureBlocking(false).register(selector, SelectionKey.OP_READ);
  }

  WindowProto.Shortcut.Builder address() {
    return WindowProto.Shortcut.newBuilder().setPort(port).setKey(key);
  }

  /** Gives whether it was sent. */
  boolean send(WindowProto.Shortcut to, WindowProto.Window window) {
    if (Long.BYTES + window.getSerializedSize() > MAX_BYTES) {
      return false;
    }
    buffer.clear().putLong(to.getKey()).put(window.toByteArray()).flip();
    try {
      return socket.send(
              buffer, new InetSocketAddress(InetAddress.getLoopbackAddress(), to.getPort()))
          > 0;
    } catch (IOException refused) {
      return false;
    }
  }

  /** The next one that has arrived, if any. */
  WindowProto.@Nullable Window poll() throws IOException {
    while (socket.receive(buffer.clear()) != null) {
      if (buffer.flip().remaining() >= Long.BYTES && buffer.getLong() == key) {
        var bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return WindowProto.Window.parseFrom(bytes);
      }
    }
    return null;
  }

  /** Waits for a datagram or for {@link #wake}. */
  void await(Duration longest) throws IOException {
    selector.select(ready -> {}, longest.toMillis());
  }

  void wake() {
    selector.wakeup();
  }

  @Override
  public void close() throws IOException {
    selector.close();
    socket.close();
  }
}
