package io.scanfarm.common.concurrent;

import io.scanfarm.common.Internal;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Remembers the most recently used values. A value is computed once, however many threads want it. */
public final class Memo<K, V> {
    private final int capacity;
    private final Map<K, FutureTask<V>> values = new LinkedHashMap<>(16, 0.75f, true);

    // Guarded by values: the keys that nobody has asked for since forgetIdle.
    private final Set<K> idle = new HashSet<>();

    private final AtomicLong forgotAtNanos = new AtomicLong(System.nanoTime());

    public Memo(int capacity) {
        this.capacity = capacity;
    }

    /** A computation that throws is not remembered. */
    public V get(K key, Supplier<V> compute) {
        while (true) {
            FutureTask<V> task;
            boolean mine = false;
            synchronized (values) {
                idle.remove(key);
                task = values.get(key);
                if (task == null) {
                    task = new FutureTask<>(compute::get);
                    mine = true;
                    values.put(key, task);
                }
                if (values.size() > capacity) {
                    values.remove(values.keySet().iterator().next());
                }
            }
            if (mine) {
                task.run();
            }
            try {
                return Threads.await(task);
            } catch (RuntimeException | Error e) {
                synchronized (values) {
                    values.remove(key, task);
                }
                // Another thread's failure (its time-out, its cancellation) need not be ours.
                if (mine || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            }
        }
    }

    /** Calls {@link #forgetIdle}, unless it has done so within an interval. */
    @Internal
    public void forgetIdleEvery(Duration interval) {
        long before = forgotAtNanos.get();
        long now = System.nanoTime();
        if (now - before > interval.toNanos() && forgotAtNanos.compareAndSet(before, now)) {
            forgetIdle();
        }
    }

    /** Forgets the values that nobody has asked for since the last call. */
    public void forgetIdle() {
        synchronized (values) {
            values.keySet().removeAll(idle);
            idle.clear();
            idle.addAll(values.keySet());
        }
    }
}
