package org.rollcall.worker.tuning;

import com.typesafe.config.Config;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.dispatch.DispatcherPrerequisites;
import org.apache.pekko.dispatch.ExecutorServiceConfigurator;
import org.apache.pekko.dispatch.ExecutorServiceFactory;

/**
 * The executor of the sensors' dispatcher. An actor runs on the thread that woke it, last woken
 * first, and only work from outside is shared. So one thread sees a whole region through while its
 * actors are in that core's cache. Fork-join's stealing breaks that up, and its queues need locks.
 */
public final class FieldThreads extends ExecutorServiceConfigurator {
  /** Puts an actor on these threads. */
  public static final Props PROPS = DispatcherSelector.fromConfig("rollcall.field-dispatcher");

  private final int threads;

  public FieldThreads(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
    int wanted = config.getInt("threads");
    threads = wanted > 0 ? wanted : Runtime.getRuntime().availableProcessors();
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory factory) {
    return () -> new Pool(threads, factory);
  }

  private static final class Pool extends AbstractExecutorService {
    private final BlockingQueue<Optional<Runnable>> shared = new LinkedBlockingQueue<>();

    @SuppressWarnings("ThreadLocalUsage") // Each pool must know its own threads from another's.
    private final ThreadLocal<ArrayDeque<Runnable>> own = new ThreadLocal<>();

    private final CountDownLatch running;
    private volatile boolean shutDown;

    Pool(int threads, ThreadFactory factory) {
      running = new CountDownLatch(threads);
      for (int i = 0; i < threads; i++) {
        factory.newThread(this::work).start();
      }
    }

    @Override
    public void execute(Runnable task) {
      ArrayDeque<Runnable> stack = own.get();
      if (stack == null) {
        share(task);
      } else {
        stack.addLast(task);
      }
    }

    private synchronized void share(Runnable task) {
      if (shutDown) {
        throw new RejectedExecutionException("shut down");
      }
      shared.add(Optional.of(task));
    }

    private void work() {
      var stack = new ArrayDeque<Runnable>();
      own.set(stack);
      try {
        for (var next = shared.take(); next.isPresent(); next = shared.take()) {
          for (Runnable task = next.get(); task != null; task = stack.pollLast()) {
            task.run();
          }
        }
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      } finally {
        running.countDown();
      }
    }

    /** Each thread ends when it takes an empty entry. */
    @Override
    public synchronized void shutdown() {
      shutDown = true;
      shared.addAll(Collections.nCopies((int) running.getCount(), Optional.empty()));
    }

    @Override
    public List<Runnable> shutdownNow() {
      shutdown();
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return shutDown;
    }

    @Override
    public boolean isTerminated() {
      return running.getCount() == 0;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
      return running.await(timeout, unit);
    }
  }
}
