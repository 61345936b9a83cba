package org.rollcall.worker.dispatch;

import com.typesafe.config.Config;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.dispatch.DispatcherPrerequisites;
import org.apache.pekko.dispatch.ExecutorServiceConfigurator;
import org.apache.pekko.dispatch.ExecutorServiceFactory;
import org.jspecify.annotations.Nullable;

/**
 * The executor of the sensors' dispatcher. An actor runs on the thread that woke it, and only work
 * from outside is shared. So one thread sees a whole region through while its actors are in that
 * core's cache. Fork-join's stealing breaks that up, and its queues need locks.
 */
public final class FieldThreads extends ExecutorServiceConfigurator {
  private static final String DISPATCHER = "rollcall.field-dispatcher";

  /** Puts an actor on these threads. */
  public static final Props PROPS = DispatcherSelector.fromConfig(DISPATCHER);

  /** The mailboxes that a thread has woken and has yet to run, and its pool if it has one. */
  private record Woken(@Nullable Pool pool, ArrayDeque<Runnable> mailboxes) {}

  private static final ThreadLocal<Woken> WOKEN = new ThreadLocal<>();

  private volatile int threads;

  public FieldThreads(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
    threads = orCores(config.getInt("threads"));
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory factory) {
    return () -> new Pool(factory);
  }

  /** How many threads a JVM has for its sensors, unless a scenario says otherwise. */
  public static int configured(ActorSystem<?> system) {
    return orCores(system.settings().config().getInt(DISPATCHER + ".threads"));
  }

  /** Changes that number. */
  public static void resize(ActorSystem<?> system, int count) {
    system
        .dispatchers()
        .lookup(DispatcherSelector.fromConfig(DISPATCHER))
        .execute(
            () ->
                Optional.ofNullable(WOKEN.get())
                    .map(Woken::pool)
                    .ifPresent(pool -> pool.resize(count)));
  }

  /** From now on, the sensors that this thread wakes wait for its {@link #runWoken}. */
  public static void enlist() {
    WOKEN.set(new Woken(null, new ArrayDeque<>()));
  }

  /** Runs them, first woken first, and all that they wake. */
  public static void runWoken() {
    ArrayDeque<Runnable> mailboxes = WOKEN.get().mailboxes();
    for (Runnable next = mailboxes.pollFirst(); next != null; next = mailboxes.pollFirst()) {
      next.run();
    }
  }

  private static int orCores(int wanted) {
    return wanted > 0 ? wanted : Runtime.getRuntime().availableProcessors();
  }

  private final class Pool extends ThreadPoolExecutor {
    Pool(ThreadFactory factory) {
      super(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), factory);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Each pool must know its own threads from another's.
    public void execute(Runnable task) {
      Woken woken = WOKEN.get();
      if (woken != null && (woken.pool() == this || woken.pool() == null)) {
        woken.mailboxes().addLast(task);
      } else {
        super.execute(() -> seeThrough(task));
      }
    }

    /** Runs a task from outside, and then all that it has woken, last woken first. */
    private void seeThrough(Runnable first) {
      var stack = new ArrayDeque<Runnable>();
      WOKEN.set(new Woken(this, stack));
      for (Runnable task = first; task != null; task = stack.pollLast()) {
        task.run();
      }
    }

    private synchronized void resize(int count) {
      threads = count;
      setMaximumPoolSize(Math.max(count, getCorePoolSize()));
      setCorePoolSize(count);
      setMaximumPoolSize(count);
    }
  }
}
