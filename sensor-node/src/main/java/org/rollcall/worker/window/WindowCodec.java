package org.rollcall.worker.window;

import com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;
import org.rollcall.mote.chip.Frame;
import org.rollcall.mote.chip.News;
import org.rollcall.mote.chip.Orders;
import org.rollcall.mote.chip.Stimulus;
import org.rollcall.proto.WindowProto;
import org.rollcall.radio.csma.MoteEvent;

/** Windows and their answers as Protocol Buffers. */
@SuppressWarnings("EnumOrdinal") // Both ends run the same version.
public final class WindowCodec {
  private WindowCodec() {}

  public static WindowProto.Window write(Window window) {
    var out = WindowProto.Window.newBuilder().setSerial(window.serial());
    if (window.query() != null) {
      out.setQuery(ByteString.copyFrom(window.query()));
    }
    window.cues().forEach(cue -> out.addCues(write(cue)));
    return out.build();
  }

  public static Window read(WindowProto.Window in) {
    return new Window(
        in.getSerial(),
        in.hasQuery() ? in.getQuery().toByteArray() : null,
        in.getCuesList().stream().map(WindowCodec::read).toList());
  }

  public static WindowProto.Answers write(Answers answers) {
    var out = WindowProto.Answers.newBuilder().setSerial(answers.serial());
    out.setMember(answers.member()).setActors(answers.actors()).setCues(answers.orders().length);
    for (int slot = 0; slot < answers.orders().length; slot++) {
      Orders orders = answers.orders()[slot];
      if (orders != null) {
        var given =
            WindowProto.Orders.newBuilder().setSlot(slot).setAlarmMicros(orders.alarmMicros());
        given
            .setListening(orders.listening())
            .setMutedRound(orders.mutedRound())
            .setKeepsMuted(orders.keepsMuted());
        if (orders.send() != null) {
          given.setSend(write(orders.send()));
        }
        out.addOrders(given);
      }
    }
    return out.build();
  }

  public static Answers read(WindowProto.Answers in) {
    @Nullable Orders[] orders = new Orders[in.getCues()];
    for (var given : in.getOrdersList()) {
      Frame send = given.hasSend() ? read(given.getSend()) : null;
      orders[given.getSlot()] =
          new Orders(
              send,
              given.getAlarmMicros(),
              given.getListening(),
              given.getMutedRound(),
              given.getKeepsMuted());
    }
    return new Answers(in.getSerial(), in.getMember(), orders, in.getActors());
  }

  private static WindowProto.Cue.Builder write(MoteEvent cue) {
    var out = WindowProto.Cue.newBuilder().setNode(cue.node());
    if (cue instanceof MoteEvent.Start start) {
      out.setStart(
          WindowProto.Start.newBuilder().setMicros(start.micros()).setRecalls(start.recalls()));
    } else if (cue instanceof MoteEvent.Tell tell) {
      out.setTell(write(tell.news()));
    }
    return out;
  }

  private static MoteEvent read(WindowProto.Cue in) {
    return switch (in.getKindCase()) {
      case TELL -> new MoteEvent.Tell(in.getNode(), read(in.getTell()));
      case START ->
          new MoteEvent.Start(in.getNode(), in.getStart().getMicros(), in.getStart().getRecalls());
      case KIND_NOT_SET -> new MoteEvent.Stop(in.getNode());
    };
  }

  private static WindowProto.News.Builder write(News news) {
    var out = WindowProto.News.newBuilder().setMicros(news.micros());
    if (news.stimulus() instanceof Stimulus.Heard heard) {
      out.setHeard(write(heard.frame()));
    } else if (news.stimulus() instanceof Stimulus.Sent sent) {
      var outcome = WindowProto.Sent.newBuilder().setStatus(sent.status().ordinal());
      out.setSent(outcome.setTransmissions(sent.transmissions()).setMetTraffic(sent.metTraffic()));
    } else if (news.stimulus() instanceof Stimulus.Signal signal) {
      out.setSignal(signal.ordinal());
    }
    return news.earlier() == null ? out : out.setEarlier(write(news.earlier()));
  }

  private static News read(WindowProto.News in) {
    var sent = in.getSent();
    Stimulus stimulus =
        switch (in.getStimulusCase()) {
          case HEARD -> new Stimulus.Heard(read(in.getHeard()));
          case SENT ->
              new Stimulus.Sent(
                  Stimulus.Status.values()[sent.getStatus()],
                  sent.getTransmissions(),
                  sent.getMetTraffic());
          case SIGNAL, STIMULUS_NOT_SET -> Stimulus.Signal.values()[in.getSignal()];
        };
    return new News(in.getMicros(), stimulus, in.hasEarlier() ? read(in.getEarlier()) : null);
  }

  private static WindowProto.Frame.Builder write(Frame frame) {
    var out = WindowProto.Frame.newBuilder().setPayload(ByteString.copyFrom(frame.payload()));
    return out.setSource(frame.source()).setDestination(frame.destination());
  }

  private static Frame read(WindowProto.Frame in) {
    return new Frame(in.getSource(), in.getDestination(), in.getPayload().toByteArray());
  }
}
