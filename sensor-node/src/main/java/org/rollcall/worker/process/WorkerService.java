package org.rollcall.worker.process;

import java.util.ServiceLoader;
import org.rollcall.cluster.ClusterNode;

/** Work that a later module has for every worker, beside hosting regions. */
public interface WorkerService {
  /** Must not block. */
  void start(ClusterNode node);

  /** Starts those that the class path lists. */
  static void startAll(ClusterNode node) {
    ServiceLoader.load(WorkerService.class).forEach(service -> service.start(node));
  }
}
