package org.rollcall.worker;

import com.google.protobuf.ByteString;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rollcall.proto.WorkerProto;
import org.rollcall.radio.StepOutcome;
import org.rollcall.radio.ideal.IdealRadio;
import org.rollcall.state.ActionCodec;
import org.rollcall.state.FieldAction;

/**
 * One input to the field: a round if it has a query, or else some actions between rounds.
 *
 * @param number counts the steps, so that a copy of the field takes each exactly once
 */
public record FieldStep(int number, byte @Nullable [] query, List<FieldAction> actions) {
  static FieldStep read(WorkerProto.Take in) {
    byte[] query = in.hasQuery() ? in.getQuery().toByteArray() : null;
    return new FieldStep(
        in.getStep(), query, in.getActionsList().stream().map(ActionCodec::read).toList());
  }

  WorkerProto.Take.Builder write() {
    var out = WorkerProto.Take.newBuilder().setStep(number);
    if (query != null) {
      out.setQuery(ByteString.copyFrom(query));
    }
    actions.forEach(action -> out.addActions(ActionCodec.write(action)));
    return out;
  }

  StepOutcome takeOn(IdealRadio radio) {
    return query == null ? StepOutcome.ofActions(actions, radio.state()) : radio.round(query);
  }
}
