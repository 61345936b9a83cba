package org.rollcall.algorithm.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.builtin.AnAlgorithm;
import org.rollcall.algorithm.builtin.AutoAlgorithm;
import org.rollcall.algorithm.builtin.BinaryTreeAlgorithm;
import org.rollcall.algorithm.builtin.BitmapAlgorithm;
import org.rollcall.algorithm.builtin.CollectAlgorithm;
import org.rollcall.algorithm.builtin.CountingAlgorithm;
import org.rollcall.algorithm.builtin.DeferralAlgorithm;
import org.rollcall.algorithm.builtin.GreenbergLadnerAlgorithm;
import org.rollcall.algorithm.builtin.HeartbeatAlgorithm;
import org.rollcall.algorithm.builtin.MeanSplitAlgorithm;
import org.rollcall.algorithm.builtin.SketchAlgorithm;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureReason;
import org.rollcall.error.NearestName;

/** The algorithms by name: the built-in ones, then those of plug-in jars on the class path. */
public final class AlgorithmCatalogue {

  private static final List<Algorithm> BUILT_IN =
      List.of(
          new AutoAlgorithm(),
          CollectAlgorithm.packed(),
          CollectAlgorithm.each(),
          SketchAlgorithm.alone(),
          new BitmapAlgorithm(),
          new MeanSplitAlgorithm(),
          new CountingAlgorithm(),
          DeferralAlgorithm.shuffled(),
          DeferralAlgorithm.hashed(),
          new GreenbergLadnerAlgorithm(),
          new BinaryTreeAlgorithm(),
          new AnAlgorithm(),
          new HeartbeatAlgorithm());

  private AlgorithmCatalogue() {}

  public static List<String> names() {
    return List.copyOf(all().keySet());
  }

  /** The algorithm of this name. The refusal of an unknown name suggests the nearest. */
  public static Algorithm named(String name) {
    Map<String, Algorithm> all = all();
    Algorithm algorithm = all.get(name);
    if (algorithm != null) {
      return algorithm;
    }
    String lead = NearestName.hint(name, all.keySet()).map(hint -> hint + " The").orElse("the");
    throw new BadInputException(
        "no algorithm is called \"%s\"; %s choices are %s"
            .formatted(name, lead, String.join(", ", all.keySet())));
  }

  private static Map<String, Algorithm> all() {
    Map<String, Algorithm> all = new LinkedHashMap<>();
    BUILT_IN.forEach(algorithm -> all.put(algorithm.name(), algorithm));
    try {
      for (Algorithm plugIn : ServiceLoader.load(Algorithm.class)) {
        if (all.putIfAbsent(plugIn.name(), plugIn) != null) {
          throw new BadInputException(
              "the plug-in %s is called \"%s\", as another algorithm is; rename it"
                  .formatted(plugIn.getClass().getName(), plugIn.name()));
        }
      }
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new BadInputException(
          "a plug-in does not load (" + FailureReason.of(broken) + "); mend or remove its jar",
          broken);
    }
    return all;
  }
}
