package org.rollcall.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.settings.Settings;
import picocli.CommandLine;

/** Lists what a build offers to other programs, one fact a line, by using it as they would. */
final class PublicSurface {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ORCHARD = "../deploy/examples/orchard.conf";

  private final SortedSet<String> facts = new TreeSet<>();
  private final String url;

  private PublicSurface(String url) {
    this.url = url;
  }

  /**
   * Uses up the station at the URL, which is one of {@code up --grid 8x8 --dead 5 --watch 1000000}.
   *
   * @param reproduced the JSON of {@code reproduce}, which is too slow to run whole
   */
  static SortedSet<String> of(String url, Path folder, String reproduced) throws Exception {
    var offer = new PublicSurface(url);
    new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.rollcall.api", "org.rollcall.algorithm")
            .stream()
            .filter(type -> type.getPackageName().matches("org.rollcall.\\w+"))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .forEach(offer::signatures);
    Main.commandLine().getSubcommands().forEach(offer::flags);
    offer.outputs(folder.resolve("run"));
    offer.savedFiles(
        "monitor",
        "monitor --grid 3x3 --for 1d --battery 20 --fault 2h:kill_4 --fault 5h:revive_4",
        folder);
    offer.savedFiles("diagnose", "diagnose --radio csma " + ORCHARD, folder);
    offer.savedFiles(
        "study",
        "compare --grid 3x3 --dead-count 1 --algorithms auto --vary loss=0,0.1 --trials 2",
        folder);
    offer.savedFiles(
        "lives",
        "compare --monitor --grid 3x3 --for 1d --lifetime 2d --algorithms auto --trials 2",
        folder);
    Settings.all().forEach(setting -> offer.facts.add("setting " + setting.key()));
    offer.keys("reproduce ", JSON.readTree(reproduced));
    offer.routes();
    return offer.facts;
  }

  private void signatures(Class<?> type) {
    String name = "java " + type.getName();
    facts.add(name + (type.isInterface() ? " interface" : " class"));
    Stream.of(type.getGenericInterfaces())
        .forEach(parent -> facts.add(name + " is " + parent.getTypeName()));
    Stream.of(type.getConstructors())
        .forEach(made -> facts.add(name + " " + made.toGenericString()));
    Stream.of(type.getFields()).forEach(field -> facts.add(name + " " + field.toGenericString()));
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("org.rollcall")) {
        facts.add(
            name
                + " "
                + method
                    .toGenericString()
                    .replaceAll("(public|abstract|default|final) |\\S+\\.(?=\\w+\\()", ""));
      }
    }
    if (Algorithm.class.isAssignableFrom(
        type)) { // A further abstract method would break every plug-in.
      facts.add(
          name
              + " needs "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
  }

  private void flags(String name, CommandLine command) {
    facts.add("command " + name);
    command
        .getCommandSpec()
        .positionalParameters()
        .forEach(word -> facts.add("command " + name + " takes word " + word.index().min()));
    command
        .getCommandSpec()
        .optionsMap()
        .forEach(
            (flag, option) -> {
              if (option.arity().min() == 0) {
                facts.add("flag " + name + " " + flag);
              }
              if (option.arity().max() > 0) {
                facts.add("flag " + name + " " + flag + " VALUE");
              }
            });
  }

  private void outputs(Path run) throws IOException {
    for (String line :
        List.of(
            "diagnose -q " + ORCHARD + " --out " + run,
            "replay -q " + run,
            "inspect " + ORCHARD,
            "compare -q --sensors 200 --dead-count 5 --trials 3",
            "compare -q --sensors 50 --dead-count 2 --trials 2 --algorithms an --engine actors",
            "mac -q --algorithm csma --active 5 --trials 3",
            "mac -q --devices 50 --active 5 --trials 3")) {
      keys(line.replaceFirst(" .*", "") + " ", CommandResult.of(line + " --json").json());
    }

    Stream.of(run.toFile().list()).forEach(file -> facts.add("saved " + file));
    facts.add(
        "saved silent.csv "
            + Files.readAllLines(run.resolve("silent.csv")).get(0).replaceFirst("(,z)\\b.*", "$1"));
    events(run.resolve("events.jsonl"));
  }

  /** What a command prints and saves. In its line, _ stands for a space within a word. */
  private void savedFiles(String name, String line, Path folder) throws IOException {
    Path out = folder.resolve(name);
    Stream<String> words = Stream.of(line.split(" ")).map(word -> word.replace('_', ' '));
    Stream<String> options = Stream.of("-q", "--json", "--out", out.toString());
    keys(
        name + " ",
        CommandResult.ofWords(Stream.concat(words, options).toArray(String[]::new)).json());
    for (String file : out.toFile().list()) {
      String fact = "saved " + name + " " + file;
      facts.add(fact);
      if (file.endsWith(".csv")) {
        Stream.of(Files.readAllLines(out.resolve(file)).get(0).split(","))
            .forEach(column -> facts.add(fact + " has " + column));
      } else if (file.endsWith(".jsonl")) {
        events(out.resolve(file));
      }
    }
  }

  private void events(Path file) throws IOException {
    for (String event : Files.readAllLines(file)) {
      keys("saved " + JSON.readTree(event).path("event").asText() + " ", JSON.readTree(event));
    }
  }

  private void routes() throws Exception {
    call("GET", "api/diagnoses/1", "");
    for (String whom :
        List.of("{\"ids\": [\"10\"]}", "{\"area\": [70, 70, 1]}", "{\"random\": 1}")) {
      call("POST", "api/kill", whom);
      call("POST", "api/revive", whom);
    }
    call(
        "POST",
        "api/diagnoses",
        "{\"algorithm\": \"deferral\", \"estimate\": \"count\", \"split\": 0.4, \"spread\": 1, \"paceSeconds\": 0, \"paused\": true}");
    call("POST", "api/control", "{\"action\": \"resume\", \"paceSeconds\": 0}");
    for (String route :
        List.of(
            "diagnoses/2",
            "diagnoses/latest",
            "diagnoses/2/report.html",
            "diagnoses/2/silent.csv",
            "status",
            "sensor?id=1",
            "sensor?id=0",
            "algorithms")) {
      call("GET", "api/" + route, "");
    }
    JSON.readTree(call("GET", "api/algorithms", ""))
        .forEach(one -> facts.add("algorithm " + one.path("name").asText()));
    call("GET", "health", "");
    call("GET", "metrics", "")
        .lines()
        .filter(line -> line.matches("(# TYPE )?rollcall_.*"))
        .forEach(line -> facts.add("metric " + line.replaceFirst(" [\\d.E-]+$", "")));
    for (String line :
        call("GET", "api/events?after=0&follow=false", "")
            .lines()
            .filter(line -> line.startsWith("data: "))
            .toList()) {
      JsonNode event = JSON.readTree(line.substring("data: ".length()));
      keys("event " + event.path("event").asText() + " ", event);
    }
    keys("status ", CommandResult.of("status --json --url " + url).json());
    keys("logs ", CommandResult.of("logs --json --url " + url).json());
    call("POST", "api/revive", "{\"all\": true}");
    call("POST", "api/shutdown", "");
  }

  private String call(String method, String route, String body) throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create(url + route))
            .method(method, BodyPublishers.ofString(body));
    var answer =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .build()
            .send(request.build(), BodyHandlers.ofString());
    String type = answer.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
    facts.add(
        "route %s /%s %s-> %d %s"
            .formatted(method, route, body.isEmpty() ? "" : body + " ", answer.statusCode(), type));
    if (type.equals("application/json")) {
      keys(method + " /" + route + " ", JSON.readTree(answer.body()));
    }
    return answer.body();
  }

  private void keys(String path, JsonNode json) {
    if (json.isObject()) {
      json.properties().forEach(field -> keys(path + "." + field.getKey(), field.getValue()));
    } else if (!json.isNull()) {
      facts.add("json " + path + " " + json.getNodeType().name().toLowerCase(Locale.ROOT));
      json.valueStream().filter(JsonNode::isContainerNode).forEach(item -> keys(path + "[]", item));
    }
  }
}
