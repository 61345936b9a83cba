package org.rollcall.worker.process;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.rollcall.cluster.ClusterNode;

/** Work that a later module has for every worker, beside hosting regions. */
public interface WorkerService {
  /** Must not block. The command is what an external firmware runs in this JVM. */
  void start(ClusterNode node, @Nullable String firmwareCommand);

  /** Starts those that the class path lists. */
  static void startAll(ClusterNode node, @Nullable String firmwareCommand) {
    ServiceLoader.load(WorkerService.class)
        .forEach(service -> service.start(node, firmwareCommand));
  }
}
