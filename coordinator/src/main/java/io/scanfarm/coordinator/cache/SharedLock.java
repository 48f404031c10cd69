package io.scanfarm.coordinator.cache;

import io.scanfarm.common.error.Errors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A read-write lock across threads and processes. Where the lock file cannot be made, it holds across threads. */
final class SharedLock {
    private final Path file;
    private final ReentrantReadWriteLock threads = new ReentrantReadWriteLock();
    // Guarded by this. A process can lock a file only once, so its readers share one channel.
    private int readers;
    private @Nullable FileChannel readersChannel;

    SharedLock(Path file) {
        this.file = file;
    }

    void shared(Runnable task) {
        threads.readLock().lock();
        try {
            enter();
            try {
                task.run();
            } finally {
                leave();
            }
        } finally {
            threads.readLock().unlock();
        }
    }

    /** Unless {@code wait}, the task is left out if anyone else holds the lock. */
    void exclusive(boolean wait, Runnable task) {
        if (wait) {
            threads.writeLock().lock();
        } else if (!threads.writeLock().tryLock()) {
            return;
        }
        try (FileChannel channel = open()) {
            if ((wait ? channel.lock() : channel.tryLock()) != null) {
                task.run();
            }
        } catch (IOException e) {
            // The folder cannot be written, so the task could do nothing there.
            LoggerFactory.getLogger(SharedLock.class).warn("The cache cannot be written: {}", Errors.describe(e));
        } finally {
            threads.writeLock().unlock();
        }
    }

    private synchronized void enter() {
        if (readers++ == 0) {
            try {
                readersChannel = open();
                readersChannel.lock(0, Long.MAX_VALUE, true);
            } catch (IOException e) {
                // Nobody can evict from a folder that cannot be written.
                close();
            }
        }
    }

    private synchronized void leave() {
        if (--readers == 0) {
            close();
        }
    }

    private void close() {
        try {
            if (readersChannel != null) {
                readersChannel.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            readersChannel = null;
        }
    }

    private FileChannel open() throws IOException {
        Files.createDirectories(file.getParent());
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }
}
