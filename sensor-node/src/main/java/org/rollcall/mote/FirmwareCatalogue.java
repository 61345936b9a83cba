package org.rollcall.mote;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.rollcall.error.BadInputException;
import org.rollcall.error.FailureReason;
import org.rollcall.error.NearestName;
import org.rollcall.firmware.Firmware;

/** The firmwares by name. Rollcall's own are found on the class path just as a user's are. */
public final class FirmwareCatalogue {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final Map<Class<?>, Optional<String>> NAMES = new ConcurrentHashMap<>();

  private FirmwareCatalogue() {}

  /**
   * Makes instances of the firmware of this name. An unknown name is refused, unless a firmware
   * could not be made to tell its name. That one is taken to be meant, and fails when a node boots.
   */
  public static Supplier<Firmware> named(String name) {
    Map<String, Supplier<Firmware>> all = new TreeMap<>();
    Supplier<Firmware> nameless = null;
    for (ServiceLoader.Provider<Firmware> provider : providers()) {
      String own = NAMES.computeIfAbsent(provider.type(), type -> askName(provider)).orElse(null);
      if (own == null) {
        nameless =
            () -> {
              Firmware firmware = provider.get();
              Objects.requireNonNull(firmware.name(), "its name is null");
              return firmware;
            };
      } else if (all.putIfAbsent(own, provider) != null) {
        throw new BadInputException(
            "two firmwares are called \"%s\", one of them %s; rename yours"
                .formatted(own, provider.type().getName()));
      }
    }
    Supplier<Firmware> firmware = all.getOrDefault(name, nameless);
    if (firmware != null) {
      return firmware;
    }
    String lead = NearestName.hint(name, all.keySet()).map(hint -> hint + " The").orElse("the");
    throw new BadInputException(
        "no firmware is called \"%s\"; %s choices are %s, and ROLLCALL_CLASSPATH adds your own"
            .formatted(name, lead, String.join(", ", all.keySet())));
  }

  /** On a thread of its own, since a constructor may hang as well as throw. */
  private static Optional<String> askName(Supplier<Firmware> provider) {
    Executor daemon =
        task -> {
          var thread = new Thread(task, "firmware-name");
          thread.setDaemon(true);
          thread.start();
        };
    return CompletableFuture.supplyAsync(() -> Optional.of(provider.get().name()), daemon)
        .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(broken -> Optional.empty())
        .join();
  }

  private static List<ServiceLoader.Provider<Firmware>> providers() {
    try {
      return ServiceLoader.load(Firmware.class).stream().toList();
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new BadInputException(
          "a firmware does not load (" + FailureReason.of(broken) + "); mend or remove its jar",
          broken);
    }
  }
}
