package io.scanfarm.worker.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.async.ResultCallback;
import com.github.dockerjava.api.exception.ConflictException;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.Frame;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.snapshot.SystemFolders;
import io.scanfarm.worker.sandbox.Scratch;
import io.scanfarm.worker.sandbox.Workspace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** A running container, which takes one command at a time. {@code images/toolchain/runner.c} has the protocol. */
final class JobContainer implements AutoCloseable {
    private static final Pattern ANSWER = Pattern.compile("(\\d{1,3}) ([01]) (\\d{1,15}) (\\d{1,15})");
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final DockerClient docker;
    private final ContainerSpec spec;
    private final Scratch scratch;
    private final String id;
    private final Requests requests = new Requests();
    private final Answers answers = new Answers();
    private boolean usable = true;

    private JobContainer(DockerClient docker, ContainerSpec spec) {
        this.docker = docker;
        this.spec = spec;
        this.scratch = new Scratch(spec.scratch(), SystemFolders.SCRATCH);
        this.id = EngineCalls.toTheEnd(() -> spec.create(docker));
    }

    static JobContainer start(DockerClient docker, ContainerSpec spec) {
        JobContainer container = new JobContainer(docker, spec);
        try {
            docker.attachContainerCmd(container.id)
                    .withStdIn(container.requests)
                    .withStdOut(true)
                    .withStdErr(true)
                    .withFollowStream(true)
                    .exec(container.answers);
            if (!container.answers.awaitStarted(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new FarmException("Docker did not attach to a container in time");
            }
            if (container.answers.ended) {
                throw new FarmException("Docker did not attach to a container: " + container.answers.lines.peek());
            }
            EngineCalls.within(
                    EngineCalls.LIMIT,
                    () -> docker.startContainerCmd(container.id).exec());
            return container;
        } catch (InterruptedException e) {
            container.close();
            throw Threads.interrupted();
        } catch (RuntimeException e) {
            container.close();
            throw e;
        }
    }

    Scratch scratch() {
        return scratch;
    }

    Collection<Path> mounts() {
        return spec.inputs().values();
    }

    /** False after a command whose end we did not see, and once the container has gone. */
    boolean isUsable() {
        return usable && !answers.ended;
    }

    Workspace.Exit run(List<String> arguments, String directory, Duration limit) {
        if (arguments.stream().anyMatch(word -> word.contains("\0"))) {
            throw new InputException("an argument holds a NUL character");
        }
        scratch.write("command", (directory + "\0" + String.join("\0", arguments) + "\0").getBytes(UTF_8));
        usable = false;
        long start = System.nanoTime();
        requests.lines.add((limit.toMillis() + "\n").getBytes(UTF_8));
        String line;
        try {
            line = requireNonNullElse(
                    answers.lines.poll(limit.plus(PATIENCE).toMillis(), TimeUnit.MILLISECONDS), "it does not answer");
        } catch (InterruptedException e) {
            throw Threads.interrupted();
        }
        Matcher answer = ANSWER.matcher(line);
        if (!answer.matches()) {
            throw new FarmException("a job's container failed: " + line);
        }
        usable = true;
        Usage usage = new Usage(
                Duration.ofNanos(System.nanoTime() - start).toMillis(),
                Long.parseLong(answer.group(3)),
                Long.parseLong(answer.group(4)) * 1024);
        return new Workspace.Exit(
                Integer.parseInt(answer.group(1)), answer.group(2).equals("1"), usage);
    }

    @Override
    public void close() {
        usable = false;
        requests.lines.add(new byte[0]);
        // A cancelled job's thread is interrupted, and must still get through to Docker.
        boolean interrupted = Thread.interrupted();
        try (answers) {
            remove(docker, id);
        } catch (IOException | RuntimeException e) {
            LoggerFactory.getLogger(JobContainer.class)
                    .warn("Could not remove container {}: {}", id, Errors.describe(e));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    static void remove(DockerClient docker, String id) {
        try {
            EngineCalls.within(
                    EngineCalls.LIMIT,
                    () -> docker.removeContainerCmd(id)
                            .withForce(true)
                            .withRemoveVolumes(true)
                            .exec());
        } catch (NotFoundException | ConflictException e) {
            LoggerFactory.getLogger(JobContainer.class).debug("Docker is removing the container by itself", e);
        }
    }

    /** The container's standard input. An empty line of bytes ends it. */
    private static final class Requests extends InputStream {
        private final BlockingQueue<byte[]> lines = new LinkedBlockingQueue<>();
        private ByteArrayInputStream current = new ByteArrayInputStream(new byte[0]);

        @Override
        public int read() throws IOException {
            return next().read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            return next().read(buffer, offset, length);
        }

        private InputStream next() throws InterruptedIOException {
            // This is docker-java's thread, which throws if the container has gone. The job hears of that from Answers.
            Thread.currentThread()
                    .setUncaughtExceptionHandler((thread, error) ->
                            LoggerFactory.getLogger(JobContainer.class).debug("A container's input has closed", error));
            try {
                current = current.available() > 0 ? current : new ByteArrayInputStream(lines.take());
                return current;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }
    }

    /** The container's output, line by line. */
    private static final class Answers extends ResultCallback.Adapter<Frame> {
        private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        private final StringBuilder partial = new StringBuilder();
        private volatile boolean ended;

        @Override
        public void onNext(Frame frame) {
            partial.append(new String(frame.getPayload(), UTF_8));
            for (int end = partial.indexOf("\n"); end >= 0; end = partial.indexOf("\n")) {
                lines.add(partial.substring(0, end));
                partial.delete(0, end + 1);
            }
        }

        @Override
        public void onError(Throwable error) {
            end(Errors.describe(error));
        }

        @Override
        public void onComplete() {
            end("it has ended. The log of Docker or of the kernel may say why");
        }

        private void end(String why) {
            ended = true;
            lines.add(why);
            super.onComplete();
            // Only this releases whoever waits for an attachment that has failed.
            onStart(() -> {});
        }
    }
}
