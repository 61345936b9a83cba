package org.rollcall.study.runner;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;
import org.rollcall.error.FailureException;
import org.rollcall.input.deployment.HeapCheck;
import org.rollcall.output.report.JsonOutput;
import org.rollcall.proto.StudyProto;
import org.rollcall.study.sweep.StudyDefinition;
import org.rollcall.study.sweep.Sweep;
import org.rollcall.worker.motes.FirmwareSource;

/** A study with its input files, as bytes, for workers that share no disk with its owner. */
public final class StudyBundle {
  private StudyBundle() {}

  /** No field of the study has more than {@code sensors}. */
  public static byte[] pack(Sweep sweep, int sensors) {
    var bundle =
        StudyProto.Bundle.newBuilder().setDefinition(JsonOutput.line(StudyDefinition.of(sweep)));
    sweep
        .inputs()
        .forEach(
            (key, file) -> {
              var input =
                  StudyProto.Input.newBuilder()
                      .setKey(key)
                      .setFileName(file.getFileName().toString());
              try {
                bundle.addInputs(input.setContent(ByteString.copyFrom(Files.readAllBytes(file))));
              } catch (IOException problem) {
                throw new FailureException("cannot read " + file, problem);
              }
            });
    return bundle.setSensors(sensors).build().toByteArray();
  }

  /** Writes the inputs to an empty folder, from which the study then reads them. */
  static LocalRunner unpack(
      ByteString bytes, Path folder, ClusterNode node, @Nullable String firmwareCommand)
      throws IOException {
    var bundle = StudyProto.Bundle.parseFrom(bytes);
    Map<String, Path> copies = new HashMap<>();
    for (var input : bundle.getInputsList()) {
      // The name is kept for its extension, and must not lead out of the folder.
      Path copy =
          folder.resolve(copies.size() + "-" + input.getFileName().replaceAll("[^\\w.-]", "_"));
      copies.put(input.getKey(), Files.write(copy, input.getContent().toByteArray()));
    }
    Sweep sweep =
        JsonOutput.MAPPER
            .readValue(bundle.getDefinition(), StudyDefinition.class)
            .sweep(copies)
            .withFirmwareCommand(firmwareCommand);
    // A worker that lacks a plug-in or the heap must stop the study, and not fill it with failures.
    sweep.contenders().forEach(sweep.kind()::requireContender);
    IntStream.range(0, sweep.contenders().size())
        .forEach(run -> FirmwareSource.check(sweep.scenario(run), 0));
    HeapCheck.requireRoomForActors(bundle.getSensors(), 0);
    return new LocalRunner(node, sweep, bundle.getSensors());
  }
}
