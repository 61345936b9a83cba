package org.rollcall.diagnosis.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/**
 * A random field for the chaos tests: the settings that make it, and what its maker knows of it.
 *
 * @param links null where the links follow from the distances
 */
record ChaosField(List<String> settings, RunChecker.MeasuredLinks links, Set<String> endDevices) {
  private static final long SWEEP_MICROS = 60_000_000;
  private static final int SWEEPS = 12;

  /** A line, blocks joined by single relays, or a random field. */
  static ChaosField plain(SplittableRandom random, boolean packets, Path folder)
      throws IOException {
    int shape = random.nextInt(4);
    if (shape == 0) {
      return placed("grid=" + random.nextInt(1, 30) + "x1", "base=-10,0", "range=10");
    }
    if (shape == 1) {
      Path layout =
          TestRuns.blocks(folder, random.nextInt(2, 5), random.nextInt(2, 5), random.nextInt(1, 4));
      return placed("layout=" + layout, "base=-10,0", "range=15");
    }
    int sensors =
        random.nextInt(20) == 0
            ? random.nextInt(700, 900) / (packets ? 5 : 1)
            : random.nextInt(2, 80);
    return placed("random=" + sensors, "degree=" + random.nextInt(8, 20));
  }

  /** Also the shapes of real networks, which only the packet radio finds hard. */
  static ChaosField any(SplittableRandom random, Path folder) throws IOException {
    int shape = random.nextInt(40);
    if (shape == 0) {
      return placed("grid=" + random.nextInt(100, 300) + "x1", "base=-10,0", "range=10");
    }
    if (shape == 1) {
      return listed(folder, hub(random));
    }
    if (shape == 2) {
      return mesh(random, random.nextInt(20, 200), folder);
    }
    if (shape < 8) {
      return withEndDevices(random, folder);
    }
    if (shape < 16) {
      return listed(folder, grey(random, random.nextInt(5, 60)));
    }
    return shape < 22 ? played(random, folder) : plain(random, true, folder);
  }

  /**
   * A community's mesh: small clouds that each hang on one of a few hubs, which hear each other.
   * Within a cloud the links have any rate, so many nodes can answer only now and then.
   */
  static ChaosField mesh(SplittableRandom random, int nodes, Path folder) throws IOException {
    int hubs = random.nextInt(1, 4);
    double[][] rate = new double[nodes][nodes];
    for (int node = 1, cloud = hubs; node < nodes; node++) {
      cloud = node == hubs || random.nextInt(3) == 0 ? node : cloud;
      boolean onHub = node < hubs || node == cloud;
      for (int links = onHub ? 1 : random.nextInt(1, 3); links > 0; links--) {
        int other = onHub ? random.nextInt(Math.min(node, hubs)) : random.nextInt(cloud, node);
        rate[node][other] = random.nextDouble(onHub ? 0.9 : 0.02, 1);
        rate[other][node] =
            onHub || random.nextInt(4) > 0 ? rate[node][other] : random.nextDouble(0.02, 1);
      }
    }
    return listed(folder, rate);
  }

  /** Noise that is loud for over a quarter of the time, in bursts of up to half a second. */
  static Path bursts(SplittableRandom random, Path folder) throws IOException {
    var trace = new StringBuilder();
    for (int burst = 0; burst < 1000; burst++) {
      int longest = random.nextInt(60) == 0 ? 500 : 12;
      trace
          .append("-110\n".repeat(random.nextInt(1, 50)))
          .append("-40\n".repeat(random.nextInt(1, longest)));
    }
    return Files.writeString(folder.resolve("noise.txt"), trace);
  }

  private static ChaosField placed(String... settings) {
    return new ChaosField(List.of(settings), null, Set.of());
  }

  private static ChaosField withEndDevices(SplittableRandom random, Path folder)
      throws IOException {
    var text = new StringBuilder("network:\n  radio-range: 20\nnodes:\n");
    Set<String> endDevices = new HashSet<>();
    for (int id = 1, nodes = random.nextInt(5, 90); id <= nodes; id++) {
      boolean relays = id <= 2 || random.nextInt(3) == 0;
      if (!relays) {
        endDevices.add("" + id);
      }
      text.append(
          "  - id: %d\n    type: %s\n    pos: [%d, %d, 0]\n"
              .formatted(
                  id,
                  relays ? "router" : "sed",
                  random.nextInt(id <= 2 ? 10 : 60),
                  random.nextInt(id <= 2 ? 10 : 30)));
    }
    Path file = Files.writeString(folder.resolve("devices.yaml"), text);
    return new ChaosField(List.of("layout=" + file, "base-id=1"), null, endDevices);
  }

  /** Hundreds who hear only the station or one relay, some with a child on a weak link. */
  private static double[][] hub(SplittableRandom random) {
    int spokes = random.nextInt(100, 420);
    int hub = random.nextInt(2);
    double[][] rate = new double[2 + spokes + spokes / 4][2 + spokes + spokes / 4];
    rate[0][1] = 1;
    rate[1][0] = 1;
    for (int node = 2; node < rate.length; node++) {
      int parent = node < 2 + spokes ? hub : node - spokes;
      rate[node][parent] = random.nextDouble(parent == hub ? 0.8 : 0.52, 1);
      rate[parent][node] = random.nextDouble(parent == hub ? 0.8 : 0.52, 1);
    }
    return rate;
  }

  /**
   * Nodes along a corridor. The rate falls with distance, by a different luck in each direction.
   */
  private static double[][] grey(SplittableRandom random, int nodes) {
    double[] place =
        random.doubles(nodes, 0, random.nextDouble(1, 1 + nodes / 4.0)).sorted().toArray();
    double[][] rate = new double[nodes][nodes];
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        double luck = 1.5 - Math.abs(place[from] - place[to]) + random.nextDouble(-0.4, 0.4);
        rate[from][to] =
            from == to || luck < 0.02 || random.nextInt(12) == 0 ? 0 : Math.min(1, luck);
      }
    }
    rate[0][1] = 1;
    rate[1][0] = 1;
    return rate;
  }

  private static ChaosField listed(Path folder, double[][] rate) throws IOException {
    var text = new StringBuilder("src,dst,pdr\n");
    rows(
        rate,
        (from, to) ->
            text.append("%d,%d,%s\n".formatted(from, to, percent(rate[from][to]) / 100.0)));
    Path file = Files.writeString(folder.resolve("links.csv"), text);
    return new ChaosField(
        List.of("links=" + file, "base-id=0"),
        (one, other, from, to) -> usable(rate, one, other),
        Set.of());
  }

  /** A trace in which a tenth of the links fade or go out in each sweep. */
  private static ChaosField played(SplittableRandom random, Path folder) throws IOException {
    double[][] usual = grey(random, random.nextInt(5, 40));
    double[][][] sweeps = new double[SWEEPS][][];
    var text =
        new StringBuilder(
            "{\"tx_length\": 100, \"channels\": [26]}\ndatetime,src,dst,channel,pdr\n");
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[][] rate =
          Arrays.stream(usual)
              .map(
                  row ->
                      Arrays.stream(row)
                          .map(one -> random.nextInt(10) > 0 ? one : one * random.nextInt(4) / 4)
                          .toArray())
              .toArray(double[][]::new);
      rate[0][1] = 1;
      rate[1][0] = 1;
      String time =
          LocalDateTime.of(2020, 1, 1, 0, sweep)
              .format(DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT));
      rows(
          rate,
          (from, to) ->
              text.append(
                  "%s,%d,%d,26,%s\n".formatted(time, from, to, percent(rate[from][to]) / 100.0)));
      sweeps[sweep] = rate;
    }
    Path file = Files.writeString(folder.resolve("trace.k7"), text);
    return new ChaosField(
        List.of("links=" + file, "base-id=0", "play-links=true"),
        (one, other, from, to) ->
            LongStream.rangeClosed(from / SWEEP_MICROS, to / SWEEP_MICROS)
                .allMatch(sweep -> usable(sweeps[(int) (sweep % SWEEPS)], one, other)),
        Set.of());
  }

  private static void rows(double[][] rate, BiConsumer<Integer, Integer> row) {
    for (int from = 0; from < rate.length; from++) {
      for (int to = 0; to < rate.length; to++) {
        if (percent(rate[from][to]) > 0) {
          row.accept(from, to);
        }
      }
    }
  }

  private static boolean usable(double[][] rate, String one, String other) {
    int first = Integer.parseInt(one);
    int second = Integer.parseInt(other);
    return Math.min(percent(rate[first][second]), percent(rate[second][first])) >= 50;
  }

  private static long percent(double rate) {
    return Math.round(100 * rate);
  }
}
