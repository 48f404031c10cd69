package io.scanfarm.cli.console;

import io.scanfarm.common.concurrent.Threads;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;

/** Runs a clean-up once: when its block ends, or earlier if Ctrl-C or SIGTERM ends the process. */
public final class OnExit implements AutoCloseable {
    private final FutureTask<Boolean> cleanUp;
    private final Thread hook;

    public OnExit(Runnable action) {
        cleanUp = new FutureTask<>(action, true);
        hook = new Thread(this::runAndWait);
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Blocks a service until the process is told to end, or this thread is interrupted. */
    public static void serveUntilStopped(Runnable stop) throws InterruptedException {
        try (OnExit unused = new OnExit(stop)) {
            new CountDownLatch(1).await();
        }
    }

    @Override
    public void close() {
        runAndWait();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running, and has nothing left to do.
        }
    }

    private void runAndWait() {
        cleanUp.run();
        Threads.await(cleanUp);
    }
}
