package org.rollcall.study.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.Version;
import org.rollcall.error.BadInputException;
import org.rollcall.settings.Scenario;
import org.rollcall.settings.Setting;
import org.rollcall.settings.Settings;

/**
 * All that decides a study's rows, in the shape of {@code study.json}.
 *
 * @param release the one that began the study
 * @param algorithms the contenders
 * @param rules null in a study of release 0.2.0
 * @param inputs a checksum of each file, by the keys of {@link Sweep#inputs}
 */
public record StudyDefinition(
    int format,
    @Nullable String release,
    String kind,
    Map<String, List<String>> settings,
    List<String> algorithms,
    Map<String, List<String>> vary,
    int trials,
    @Nullable TrialRules rules,
    Map<String, String> inputs) {
  public static final int FORMAT = 1;

  /** A file may lack any part. */
  public StudyDefinition {
    Stream.of(kind, settings, algorithms, vary, inputs).forEach(Objects::requireNonNull);
  }

  public static StudyDefinition of(Sweep sweep) {
    Map<String, List<String>> settings = new LinkedHashMap<>();
    Map<String, List<String>> vary = new LinkedHashMap<>();
    Map<String, String> inputs = new LinkedHashMap<>();
    for (Setting<?> setting : sweep.shared().settings()) {
      settings.put(setting.key(), sweep.shared().texts(setting));
    }
    sweep.axes().forEach(axis -> vary.put(axis.key(), axis.values()));
    sweep.inputs().forEach((key, file) -> inputs.put(key, checksum(file)));
    return new StudyDefinition(
        FORMAT,
        Version.current(),
        sweep.kind().key,
        settings,
        sweep.contenders(),
        vary,
        sweep.trials(),
        sweep.rules(),
        inputs);
  }

  /** The study again. It may have come over the network, so it reads no file but these copies. */
  public Sweep sweep(Map<String, Path> copies) {
    if (!Version.current().equals(release)) {
      throw new BadInputException(
          "the study is from Rollcall %s, and this is %s; use one release throughout"
              .formatted(release, Version.current()));
    }
    Sweep sweep = sweep().reading(copies);
    if (!copies.keySet().equals(sweep.inputs().keySet())) {
      throw new BadInputException("the study names a file that was not sent with it");
    }
    return sweep;
  }

  /** The study again, with its files named as they first were. */
  public Sweep sweep() {
    RunKind known =
        Stream.of(new DiagnosisRun(), new MonitorRun(), MonitorRun.ofFirmwares(), new FirmwareRun())
            .filter(one -> one.key.equals(kind))
            .findAny()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "this release has no study of the kind \"" + kind + "\""));
    Scenario shared = Scenario.EMPTY;
    for (var entry : settings.entrySet()) {
      shared =
          shared.with(Settings.named(entry.getKey(), ""), entry.getValue().toArray(String[]::new));
    }
    List<VariedSetting> axes =
        vary.entrySet().stream()
            .map(entry -> VariedSetting.named(entry.getKey(), "", entry.getValue()))
            .toList();
    return new Sweep(
        known,
        shared,
        algorithms,
        axes,
        trials,
        Objects.requireNonNullElse(rules, TrialRules.PLAIN),
        Map.of());
  }

  public static String checksum(Path file) {
    var sum = new CRC32();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
      long length = in.transferTo(OutputStream.nullOutputStream());
      return "%s bytes, CRC-32 %08x".formatted(length, sum.getValue());
    } catch (IOException problem) {
      throw new BadInputException("cannot read " + file, problem);
    }
  }
}
