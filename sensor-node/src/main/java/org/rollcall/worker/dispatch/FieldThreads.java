package org.rollcall.worker.dispatch;

import com.typesafe.config.Config;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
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

  /** By thread: what hands its waiting work to the other threads. */
  private static final Map<Thread, Runnable> HAND_OVERS = new ConcurrentHashMap<>();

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

  /** Adds a thread in place of one that is stuck in an actor, and must stay so during this call. */
  public static void replace(Thread stuck) {
    Optional.ofNullable(HAND_OVERS.get(stuck)).ifPresent(Runnable::run);
  }

  private static final class Pool extends ThreadPoolExecutor {
    @SuppressWarnings("ThreadLocalUsage") // Each pool must know its own threads from another's.
    private final ThreadLocal<ArrayDeque<Runnable>> own = new ThreadLocal<>();

    Pool(int threads, ThreadFactory factory) {
      super(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), factory);
    }

    @Override
    public void execute(Runnable task) {
      ArrayDeque<Runnable> stack = own.get();
      if (stack == null) {
        super.execute(() -> seeThrough(task));
      } else {
        stack.addLast(task);
      }
    }

    /** Runs a task from outside, and then all that it has woken. */
    private void seeThrough(Runnable first) {
      var stack = new ArrayDeque<Runnable>();
      own.set(stack);
      HAND_OVERS.put(Thread.currentThread(), () -> handOver(stack));
      for (Runnable task = first; task != null; task = stack.pollLast()) {
        task.run();
      }
      HAND_OVERS.remove(Thread.currentThread());
    }

    private synchronized void handOver(ArrayDeque<Runnable> stack) {
      setMaximumPoolSize(getMaximumPoolSize() + 1);
      setCorePoolSize(getCorePoolSize() + 1);
      while (!stack.isEmpty()) {
        execute(stack.removeLast());
      }
    }
  }
}
