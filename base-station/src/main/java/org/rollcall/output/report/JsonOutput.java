package org.rollcall.output.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;

/** Writes records as JSON, leaving out what is null. */
public final class JsonOutput {
  public static final ObjectMapper MAPPER =
      new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

  private static final ObjectWriter PRETTY =
      MAPPER.writer(
          new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                  .withArrayEmptySeparator("")));

  private JsonOutput() {}

  /** Indented, for a person as well as a program. */
  public static <T> String pretty(T value) {
    return write(PRETTY, value);
  }

  /** On one line. */
  public static <T> String line(T value) {
    return write(MAPPER.writer(), value);
  }

  private static <T> String write(ObjectWriter writer, T value) {
    try {
      return writer.writeValueAsString(value);
    } catch (JsonProcessingException problem) {
      throw new IllegalStateException(
          "cannot write a " + value.getClass().getSimpleName() + " as JSON", problem);
    }
  }
}
