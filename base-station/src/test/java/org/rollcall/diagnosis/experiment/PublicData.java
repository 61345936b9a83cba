package org.rollcall.diagnosis.experiment;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public files that are kept beside the checkout, if at all. */
public final class PublicData {
  private PublicData() {}

  /** Skips the test where the file is absent. */
  public static Path file(String name) {
    Path file = Path.of("../../shared/data", name);
    assumeTrue(Files.exists(file), "the public data set " + name + " is not beside the checkout");
    return file;
  }
}
