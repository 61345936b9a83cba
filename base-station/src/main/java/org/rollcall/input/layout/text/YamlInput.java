package org.rollcall.input.layout.text;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;

/**
 * Streams YAML as {@link JsonInput} does JSON. An alias is never expanded, and no tag is obeyed.
 */
public final class YamlInput {
  private YamlInput() {}

  public static void walk(TextInput text, Set<String> lists, JsonInput.Parts parts) {
    var options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE); // The text has limits of its own.
    var factory =
        YAMLFactory.builder().loaderOptions(options).streamReadConstraints(JsonInput.CONSTRAINTS);
    var mapper = new ObjectMapper(factory.build());
    JsonInput.parse(mapper, text, json -> JsonInput.walk(json, text, lists, parts));
  }
}
