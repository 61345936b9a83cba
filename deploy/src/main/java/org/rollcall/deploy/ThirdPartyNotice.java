package org.rollcall.deploy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Lists the distribution's libraries, with the licences and notices that must go with them. */
final class ThirdPartyNotice {
  private static final Pattern LEGAL_FILE =
      Pattern.compile("(?i)(.*/)?[^/]*(licen[cs]e|copying|notice)[^/]*(?<!\\.class)");

  /** A licence disclaims warranties. A file that only names a licence does not. */
  private static final Pattern FULL_TEXT = Pattern.compile("(?i)warrant");

  private static final String RULE = "\n" + "=".repeat(80) + "\n";
  private static final String HEAD =
      """
      Third-party libraries in Rollcall

      Each jar below is in lib/ as its makers published it, and may be replaced there. Its
      source is at the address given. The numbers refer to the texts after the list.
      These terms cover the libraries, with their fonts and scripts, and not Rollcall itself.
      """;

  private final Path licences;
  private final StringBuilder list = new StringBuilder(HEAD);
  private final List<String> texts = new ArrayList<>();

  private ThirdPartyNotice(Path licences) {
    this.licences = licences;
  }

  /** A line that {@code libraries.ftl} wrote. */
  private record Library(
      String group,
      String artifact,
      String version,
      List<String> declared,
      String maker,
      String url) {
    static Library parse(String line) {
      String[] cells = line.split("\t", -1);
      return new Library(
          cells[0], cells[1], cells[2], List.of(cells[3].split(";")), cells[4], cells[5]);
    }

    boolean owns(Path jar) {
      return jar.endsWith(
          Path.of(group.replace('.', '/'), artifact, version).resolve(jar.getFileName()));
    }
  }

  /**
   * Fails if a library's licence has no text.
   *
   * @param jars the runtime class path, with the libraries where Maven's repository has them
   * @param licences the folder of the texts that jars lack
   */
  static String of(List<String> libraries, List<Path> jars, Path licences) throws IOException {
    var notice = new ThirdPartyNotice(licences);
    for (Library library : libraries.stream().map(Library::parse).toList()) {
      for (Path jar : jars.stream().filter(library::owns).toList()) {
        notice.add(library, jar);
      }
    }
    var whole = new StringBuilder(notice.list);
    for (int i = 0; i < notice.texts.size(); i++) {
      whole.append(RULE + "[" + (i + 1) + "]" + RULE + notice.texts.get(i) + "\n");
    }
    return whole.toString();
  }

  private void add(Library library, Path jar) throws IOException {
    Map<String, String> files = legalFiles(jar);
    addKept(library.artifact(), files);
    boolean hasOwnLicence = files.values().stream().anyMatch(FULL_TEXT.asPredicate());
    for (String licence : library.declared()) {
      if (!addKept(licence, files) && !hasOwnLicence) {
        throw new IllegalStateException(
            "%s has no text for its licence \"%s\"; %s says how to add one"
                .formatted(jar.getFileName(), licence, licences.resolve("README.txt")));
      }
    }
    list.append("\n" + jar.getFileName() + "\n");
    addLine("Maven", library.group() + ":" + library.artifact() + ":" + library.version());
    addLine("Maker", library.maker());
    addLine("Address", library.url());
    addLine("Licence", String.join("; ", library.declared()));
    files.forEach((name, text) -> addLine("Text", "[" + number(text) + "] " + name));
  }

  private void addLine(String label, String value) {
    if (!value.isEmpty()) {
      list.append("  %-8s %s\n".formatted(label, value));
    }
  }

  /** Whether the folder has a text of this name. */
  private boolean addKept(String name, Map<String, String> files) throws IOException {
    Path file = licences.resolve(name + ".txt");
    if (!Files.isRegularFile(file)) {
      return false;
    }
    files.put(name, Files.readString(file));
    return true;
  }

  /** Many libraries have the same text, which is given once. */
  private int number(String text) {
    String plain = text.replace("\r\n", "\n").stripTrailing();
    if (!texts.contains(plain)) {
      texts.add(plain);
    }
    return texts.indexOf(plain) + 1;
  }

  private static Map<String, String> legalFiles(Path jar) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (var zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (LEGAL_FILE.matcher(entry.getName()).matches()) {
          byte[] bytes = zip.getInputStream(entry).readAllBytes();
          files.put(entry.getName(), new String(bytes, StandardCharsets.UTF_8));
        }
      }
    }
    return files;
  }
}
