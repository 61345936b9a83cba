package org.rollcall.input.layout.text;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;

/** Streams YAML as {@link JsonText} does JSON. An alias is never expanded, and no tag is obeyed. */
public final class YamlText {
  private YamlText() {}

  public static void walk(Text text, Set<String> lists, JsonText.Parts parts) {
    var options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE); // The text has limits of its own.
    var factory =
        YAMLFactory.builder().loaderOptions(options).streamReadConstraints(JsonText.CONSTRAINTS);
    var mapper = new ObjectMapper(factory.build());
    JsonText.parse(mapper, text, json -> JsonText.walk(json, text, lists, parts));
  }
}
