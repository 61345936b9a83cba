package org.rollcall.mote;

import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureReason;
import org.rollcall.error.NearestName;
import org.rollcall.firmware.Firmware;

/** The firmwares by name. Rollcall's own are found on the class path just as a user's are. */
public final class FirmwareCatalogue {
  private FirmwareCatalogue() {}

  /** Makes instances of the firmware of this name. An unknown name is refused. */
  public static Supplier<Firmware> named(String name) {
    Map<String, Supplier<Firmware>> all = all();
    Supplier<Firmware> firmware = all.get(name);
    if (firmware != null) {
      return firmware;
    }
    String lead = NearestName.hint(name, all.keySet()).map(hint -> hint + " The").orElse("the");
    throw new BadInputException(
        "no firmware is called \"%s\"; %s choices are %s, and ROLLCALL_CLASSPATH adds your own"
            .formatted(name, lead, String.join(", ", all.keySet())));
  }

  private static Map<String, Supplier<Firmware>> all() {
    Map<String, Supplier<Firmware>> all = new TreeMap<>();
    try {
      for (var provider : ServiceLoader.load(Firmware.class).stream().toList()) {
        String name = provider.get().name();
        if (all.putIfAbsent(name, provider) != null) {
          throw new BadInputException(
              "two firmwares are called \"%s\", one of them %s; rename yours"
                  .formatted(name, provider.type().getName()));
        }
      }
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new BadInputException(
          "a firmware does not load (" + FailureReason.of(broken) + "); mend or remove its jar",
          broken);
    }
    return all;
  }
}
