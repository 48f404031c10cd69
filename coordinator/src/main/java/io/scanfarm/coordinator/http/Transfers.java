package io.scanfarm.coordinator.http;

import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.coordinator.farm.Uploads;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.streams.Pipe;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;

/** Bodies that are too large for memory, and so pass through a temporary folder. */
final class Transfers {
    private static final int UPLOADS_AT_ONCE = 4;

    private final Path scratch;
    private final Semaphore uploads = new Semaphore(UPLOADS_AT_ONCE);

    /** Writes an answer's body, and may use an empty folder on the way. */
    interface Body {
        void write(Path folder, OutputStream out) throws IOException;
    }

    Transfers(Path scratch) {
        this.scratch = scratch;
    }

    /** On the event loop: saves the request's body, and then has a worker thread deal with that file and a spare name. */
    void receive(RoutingContext request, BiConsumer<Path, Path> handler) {
        if (!uploads.tryAcquire()) {
            request.response().putHeader("Retry-After", "5");
            throw new Refusal(503, "the coordinator is busy with other archives");
        }
        Path folder = newFolder();
        Path file = folder.resolve("body");
        Optional<Path> pieces = Gatekeeper.upload(request);
        Pipe<Buffer> pipe = request.request().pipe();
        Vertx vertx = request.vertx();
        vertx.fileSystem()
                .mkdirs(folder.toString())
                .compose(made -> vertx.fileSystem().open(file.toString(), new OpenOptions()))
                .onFailure(error -> pipe.close())
                .compose(pipe::to)
                .compose(saved -> vertx.executeBlocking(
                        () -> {
                            pieces.ifPresent(whole -> Uploads.take(whole, folder.resolve("pieces")));
                            handler.accept(
                                    pieces.isPresent() ? folder.resolve("pieces") : file, folder.resolve("spare"));
                            return true;
                        },
                        false))
                .onComplete(ended -> uploads.release())
                .eventually(() -> remove(request, folder))
                .onFailure(request::fail);
    }

    /** On a worker thread. Nothing is sent unless the whole body could be written. */
    void send(RoutingContext request, Map<String, String> headers, Body body) {
        Path folder = newFolder();
        Path file = folder.resolve("body");
        try {
            AtomicFiles.write(file, out -> body.write(folder.resolve("spare"), out));
            headers.forEach(request.response()::putHeader);
            request.response()
                    .sendFile(file.toString())
                    .eventually(() -> remove(request, folder))
                    .onFailure(request::fail);
        } catch (IOException e) {
            remove(request, folder);
            throw new FarmException("cannot write a report", e);
        } catch (RuntimeException e) {
            remove(request, folder);
            throw e;
        }
    }

    private Path newFolder() {
        return scratch.resolve(UUID.randomUUID().toString());
    }

    private static Future<Void> remove(RoutingContext request, Path folder) {
        return request.vertx().fileSystem().deleteRecursive(folder.toString());
    }
}
