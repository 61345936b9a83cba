package org.rollcall.algorithm.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.rollcall.algorithm.Algorithm;
import org.rollcall.algorithm.builtin.An;
import org.rollcall.algorithm.builtin.Auto;
import org.rollcall.algorithm.builtin.BinaryTree;
import org.rollcall.algorithm.builtin.Bitmap;
import org.rollcall.algorithm.builtin.Collect;
import org.rollcall.algorithm.builtin.Counting;
import org.rollcall.algorithm.builtin.Deferral;
import org.rollcall.algorithm.builtin.GreenbergLadner;
import org.rollcall.algorithm.builtin.Heartbeat;
import org.rollcall.algorithm.builtin.MeanSplit;
import org.rollcall.algorithm.builtin.Sketch;
import org.rollcall.error.BadInputException;
import org.rollcall.error.Nearest;
import org.rollcall.error.Reason;

/** The algorithms by name: the built-in ones, then those of plug-in jars on the class path. */
public final class Catalogue {
  /** The algorithm that runs when none is named. */
  public static final String DEFAULT = "auto";

  private static final List<Algorithm> BUILT_IN =
      List.of(
          new Auto(),
          Collect.packed(),
          Collect.each(),
          Sketch.alone(),
          new Bitmap(),
          new MeanSplit(),
          new Counting(),
          Deferral.shuffled(),
          Deferral.hashed(),
          new GreenbergLadner(),
          new BinaryTree(),
          new An(),
          new Heartbeat());

  private Catalogue() {}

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
    String lead = Nearest.hint(name, all.keySet()).map(hint -> hint + " The").orElse("the");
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
          "a plug-in does not load (" + Reason.of(broken) + "); mend or remove its jar", broken);
    }
    return all;
  }
}
