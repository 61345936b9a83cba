package org.rollcall.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.AnonymousSearch;
import org.rollcall.algorithm.builtin.CountingAlgorithm;
import org.rollcall.algorithm.builtin.DeferralAlgorithm;
import org.rollcall.algorithm.builtin.GreenbergLadnerAlgorithm;
import org.rollcall.algorithm.engine.AlgorithmCatalogue;
import org.rollcall.algorithm.engine.AlgorithmSettings;
import org.rollcall.error.FailureException;
import org.rollcall.paper.analysis.CurveMinimum;
import org.rollcall.paper.analysis.ExpectedTestCount;
import org.rollcall.paper.analysis.SearchRecurrence;
import org.rollcall.paper.analysis.WorstCaseBounds;
import org.rollcall.protocol.Reply;
import org.rollcall.statistics.SampleStatistics;
import org.rollcall.trial.AlgorithmAndSize;
import org.rollcall.trial.SeededTrials;

/** Every figure of the paper, computed from its recurrences and measured in trials. */
public final class PaperReproduction {
  /** The paper's averages are for n much larger than d. */
  private static final int SENSORS = 1 << 20;

  private static final int DEAD = 1000;
  private static final int TRIALS = 400;

  /** The paper's Table 1, as d=E. */
  private static final String TABLE_1 =
      """
      2=3.427051 3=5.917763 4=8.520000 5=11.147797 6=13.780589 7=16.413785 8=19.046426
      9=21.678383 10=24.309752 20=50.617127 30=76.926328 40=103.234985 50=129.543603
      100=261.087360 200=524.174671 300=787.262001 400=1050.349326 500=1313.436665
      800=2102.698664 1000=2628.873328""";

  /** p2 to six decimals, which gives the table. The exact root moves its last entry by 0.000005. */
  private static final double TABLE_1_SPLIT = 0.381966;

  private final long seed;
  private final List<PaperClaim> claims = new ArrayList<>();

  private PaperReproduction(long seed) {
    this.seed = seed;
  }

  /** Tells {@code progress} how many of its parts are done. Each takes a few seconds. */
  public static ReproductionReport check(long seed, BiConsumer<Integer, Integer> progress) {
    var paper = new PaperReproduction(seed);
    List<Runnable> parts =
        List.of(paper::binaryTree, paper::spreading, paper::estimators, paper::anonymous);
    for (int done = 0; done < parts.size(); done++) {
      progress.accept(done, parts.size());
      parts.get(done).run();
    }
    return new ReproductionReport(List.copyOf(paper.claims));
  }

  private void binaryTree() {
    double[] expected = SearchRecurrence.BINARY_TREE.upTo(DEAD, TABLE_1_SPLIT);
    for (String entry : TABLE_1.split("\\s", -1)) {
      String[] pair = entry.split("=", -1);
      int dead = Integer.parseInt(pair[0]);
      SampleStatistics rounds =
          rounds("binary-tree", AlgorithmSettings.DEFAULT, dead, Math.max(TRIALS, 20_000 / dead));
      claims.add(
          PaperClaim.exactly("3", "Table 1: tests after the first, d = " + dead, pair[1])
              .withComputed(expected[dead])
              .withMeasured(
                  new SampleStatistics(rounds.mean() - 1, rounds.ci95(), rounds.max() - 1)));
    }
    computed(PaperClaim.exactly("3", "Theorem 1: w2", "0.720210"), WorstCaseBounds.binaryTree());
    computed(
        PaperClaim.atMost("3", "Theorem 2: largest (E + 2) / d, d = 3 to 1000", "2.64"),
        IntStream.rangeClosed(3, DEAD)
            .mapToDouble(d -> (expected[d] + 2) / d)
            .reduce(0, Math::max));
    bestSplit(2, "0.4142", "3.414");
    bestSplit(3, "0.4226", "5.884");
    bestSplit(4, "0.4197", "8.482");
    double best = CurveMinimum.of(split -> slope(SearchRecurrence.BINARY_TREE, split), 0.3, 0.5);
    computed(PaperClaim.exactly("3", "best split for large d", "0.4175"), best);
    claims.add(
        PaperClaim.exactly("3", "binary-tree at that split: tests / d", "2.623")
            .withComputed(slope(SearchRecurrence.BINARY_TREE, best))
            .withMeasured(perDead("binary-tree", new AlgorithmSettings("count", best, null))));
    computed(
        PaperClaim.exactly("1.4", "halving, with no test skipped: tests / d", "2.885"),
        slope(SearchRecurrence.TREE_WITHOUT_SKIP, 0.5));
  }

  private void bestSplit(int dead, String split, String tests) {
    DoubleUnaryOperator cost = p -> SearchRecurrence.BINARY_TREE.at(dead, p);
    double best = CurveMinimum.of(cost, 0.1, 0.9);
    computed(PaperClaim.exactly("3", "best split for d = " + dead, split), best);
    computed(PaperClaim.exactly("3", "tests at that split", tests), cost.applyAsDouble(best));
  }

  /** Tests for each further silent sensor, which leaves out the recurrence's constant term. */
  private static double slope(SearchRecurrence recurrence, double split) {
    double[] values = recurrence.upTo(DEAD, split);
    return (values[DEAD] - values[DEAD / 2]) / (DEAD / 2.0);
  }

  private void spreading() {
    var printed = Map.of(0, "0.2636", 1, "0.3515", 2, "0.2344", 6, "0.0021", 7, "0.0004");
    for (var bucket : new TreeMap<>(printed).entrySet()) {
      String what = "chance of a bucket with " + bucket.getKey() + " dead, s = 0.75";
      computed(
          PaperClaim.atMost("4.1", what, bucket.getValue()),
          ExpectedTestCount.bucketChance(0.75, bucket.getKey()));
    }
    told(
        "1.4",
        "greenberg-ladner",
        "2.14",
        ExpectedTestCount.GREENBERG_LADNER.testsPerSilent(
            GreenbergLadnerAlgorithm.SPREAD, GreenbergLadnerAlgorithm.SPLIT));
    told(
        "4.1",
        "deferral",
        "2.054",
        ExpectedTestCount.DEFERRAL.testsPerSilent(
            DeferralAlgorithm.SPREAD, DeferralAlgorithm.SPLIT));
    told(
        "4.3",
        "deferral-hashed",
        "4",
        ExpectedTestCount.DEFERRAL.testsPerSilent(
            DeferralAlgorithm.HASHED_SPREAD, DeferralAlgorithm.SPLIT));
    told(
        "6.1",
        "counting",
        "1.896",
        ExpectedTestCount.COUNTING.testsPerSilent(
            CountingAlgorithm.SPREAD, CountingAlgorithm.SPLIT));
  }

  private void told(String section, String algorithm, String bound, double limit) {
    claims.add(
        PaperClaim.atMost(section, algorithm + ", d known: tests / d", bound)
            .withComputed(limit)
            .withMeasured(perDead(algorithm, estimating(Integer.toString(DEAD)))));
  }

  private void estimators() {
    List<Double> doubling = estimateRatios("doubling");
    List<Double> sampled = estimateRatios("sampled");
    measured(
        PaperClaim.between("4.2", "doubling: % within a factor of 32", "99.9", "100"),
        percentWithin(32, doubling));
    measured(
        PaperClaim.between("4.2", "doubling: % within a factor of 2", "65", "90"),
        percentWithin(2, doubling));
    measured(
        PaperClaim.between("4.2", "sampled: % within a factor of 2", "98", "100"),
        percentWithin(2, sampled));
    // The paper gives f = 4.3 to two digits, which fixes the mean to about 1%.
    measured(
        PaperClaim.within("4.2", "sampled: mean estimate / d", "1.00", 0.05 / 4.3),
        SampleStatistics.of(sampled.stream().mapToDouble(Double::doubleValue)));
    measured(
        PaperClaim.atMost("1.4", "greenberg-ladner, d by doubling: search tests / d", "2.25"),
        perDead("greenberg-ladner", estimating("doubling")));
    measured(
        PaperClaim.atMost("4.2", "deferral, d sampled: search tests / d", "2.08"),
        perDead("deferral", estimating("sampled")));
  }

  private List<Double> estimateRatios(String method) {
    return SeededTrials.run(
        TRIALS,
        seed,
        trialSeed -> {
          var probe = new EstimateProbe();
          new AlgorithmAndSize(probe, estimating(method), SENSORS, DEAD, false)
              .onOracle(Reply.DEFAULT_PAYLOAD_BYTES, trialSeed);
          return (double) probe.estimate / DEAD;
        });
  }

  private static SampleStatistics percentWithin(double factor, List<Double> ratios) {
    return SampleStatistics.of(
        ratios.stream().mapToDouble(r -> 1 / factor <= r && r <= factor ? 100 : 0));
  }

  private void anonymous() {
    computed(PaperClaim.exactly("5", "p2", "0.38196601"), WorstCaseBounds.balancedSplit(2));
    computed(PaperClaim.exactly("5.2", "p3", "0.3176722"), WorstCaseBounds.balancedSplit(3));
    computed(PaperClaim.exactly("5.2", "p4", "0.27550804"), WorstCaseBounds.balancedSplit(4));
    computed(PaperClaim.exactly("5.2", "c2", "0.9067"), WorstCaseBounds.narrowing(2));
    computed(PaperClaim.exactly("5.2", "c3", "0.7169"), WorstCaseBounds.narrowing(3));
    computed(
        PaperClaim.exactly("5.2", "Theorem 4: tests / lg n, d = 2", "1.8756"),
        WorstCaseBounds.pair());
    // On its way to this term the paper cuts 1.4067 to 1.406, so only three decimals can hold.
    computed(
        PaperClaim.within("5.2", "Theorem 4: constant term, to 0.001", "0.3307", 0.001),
        WorstCaseBounds.tripleExcess());
    for (int dead : new int[] {2, 3, 8, 50}) {
      String bound =
          String.format(Locale.ROOT, "%.1f", WorstCaseBounds.anonymousTests(SENSORS, dead));
      measured(
          PaperClaim.atMost("5.2", "an, against Theorem 4's leading term: d = " + dead, bound),
          rounds("an", AlgorithmSettings.DEFAULT, dead, 5 * TRIALS));
    }
  }

  private void computed(PaperClaim claim, double value) {
    claims.add(claim.withComputed(value));
  }

  private void measured(PaperClaim claim, SampleStatistics summary) {
    claims.add(claim.withMeasured(summary));
  }

  private static AlgorithmSettings estimating(String method) {
    return new AlgorithmSettings(method, null, null);
  }

  private SampleStatistics perDead(String algorithm, AlgorithmSettings tuning) {
    SampleStatistics rounds = rounds(algorithm, tuning, DEAD, TRIALS);
    return new SampleStatistics(rounds.mean() / DEAD, rounds.margin() / DEAD, rounds.max() / DEAD);
  }

  private SampleStatistics rounds(
      String algorithm, AlgorithmSettings tuning, int dead, int trials) {
    var workload =
        new AlgorithmAndSize(AlgorithmCatalogue.named(algorithm), tuning, SENSORS, dead, false);
    List<AlgorithmAndSize.Trial> results =
        SeededTrials.run(trials, seed, own -> workload.onOracle(Reply.DEFAULT_PAYLOAD_BYTES, own));
    long wrong = results.stream().filter(trial -> !trial.right()).count();
    if (wrong > 0) {
      throw new FailureException(algorithm + " gave a wrong list in " + wrong + " trials");
    }
    return SampleStatistics.of(results.stream().mapToDouble(AlgorithmAndSize.Trial::searchRounds));
  }

  /** Asks for the estimate and searches for nothing. */
  private static final class EstimateProbe implements Algorithm.Anonymous {
    private int estimate;

    @Override
    public String name() {
      return "estimate";
    }

    @Override
    public String description() {
      return "only estimates d";
    }

    @Override
    public void run(AnonymousSearch search) {
      estimate = search.estimate();
    }
  }
}
