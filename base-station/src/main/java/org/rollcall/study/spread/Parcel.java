package org.rollcall.study.spread;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.rollcall.algorithm.engine.Catalogue;
import org.rollcall.cluster.Node;
import org.rollcall.error.FailureException;
import org.rollcall.input.deployment.Heap;
import org.rollcall.output.report.Json;
import org.rollcall.proto.StudyProto;
import org.rollcall.study.sweep.Definition;
import org.rollcall.study.sweep.Sweep;

/** A study with its input files, as bytes, for workers that share no disk with its owner. */
public final class Parcel {
  private Parcel() {}

  /** No field of the study has more than {@code sensors}. */
  public static byte[] pack(Sweep sweep, int sensors) {
    var parcel = StudyProto.Parcel.newBuilder().setDefinition(Json.line(Definition.of(sweep)));
    sweep
        .inputs()
        .forEach(
            (key, file) -> {
              var input =
                  StudyProto.Input.newBuilder()
                      .setKey(key)
                      .setFileName(file.getFileName().toString());
              try {
                parcel.addInputs(input.setContent(ByteString.copyFrom(Files.readAllBytes(file))));
              } catch (IOException problem) {
                throw new FailureException("cannot read " + file, problem);
              }
            });
    return parcel.setSensors(sensors).build().toByteArray();
  }

  /** Writes the inputs to an empty folder, from which the study then reads them. */
  static Bench unpack(ByteString bytes, Path folder, Node node) throws IOException {
    var parcel = StudyProto.Parcel.parseFrom(bytes);
    Map<String, Path> copies = new HashMap<>();
    for (var input : parcel.getInputsList()) {
      // The name is kept for its extension, and must not lead out of the folder.
      Path copy =
          folder.resolve(copies.size() + "-" + input.getFileName().replaceAll("[^\\w.-]", "_"));
      copies.put(input.getKey(), Files.write(copy, input.getContent().toByteArray()));
    }
    Sweep sweep = Json.MAPPER.readValue(parcel.getDefinition(), Definition.class).sweep(copies);
    // A worker that lacks a plug-in or the heap must stop the study, and not fill it with failures.
    sweep.algorithms().forEach(Catalogue::named);
    Heap.requireRoomForActors(parcel.getSensors(), 0);
    return new Bench(node, sweep, parcel.getSensors());
  }
}
