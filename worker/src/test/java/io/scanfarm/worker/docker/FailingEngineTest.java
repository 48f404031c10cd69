package io.scanfarm.worker.docker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.FarmException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class FailingEngineTest {
    private static final DockerEngine.Image IMAGE = new DockerEngine.Image("native", "id", "", "", List.of());

    @TempDir
    Path work;

    @Test
    void aConnectionThatTheEngineHasClosedIsNotUsedAgain() throws IOException {
        try (FakeEngine fake = new FakeEngine("")) {
            fake.engine.labelForContainers(work, IMAGE);

            assertThat(fake.requests)
                    .containsExactly("POST /containers/create", "POST /containers/1/start", "DELETE /containers/1");
        }
    }

    @Test
    void anEngineThatMayNotLabelAFolderLeavesThatToTheOperator() throws IOException {
        try (FakeEngine fake = new FakeEngine("POST .*/start")) {
            assertThatThrownBy(() -> fake.engine.labelForContainers(work, IMAGE))
                    .isInstanceOf(FarmException.class)
                    .hasMessageContainingAll(work.toString(), "permission denied", "chcon");
            assertThat(fake.requests).endsWith("DELETE /containers/1");
        }
    }

    @Test
    void aRefusalAtTheStartIsAFaultOfTheFarm() throws IOException {
        try (FakeEngine fake = new FakeEngine(".*")) {
            assertThat(List.<Runnable>of(fake.engine::shortcomings, () -> fake.engine.removeContainersOf(work)))
                    .allSatisfy(call -> assertThatThrownBy(call::run)
                            .isInstanceOf(FarmException.class)
                            .hasMessageContaining("permission denied"));
        }
    }

    @Test
    void aContainerThatEndsAtOnceFailsItsJobWithoutAStackTrace() throws Exception {
        List<Throwable> printed = new CopyOnWriteArrayList<>();
        Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> printed.add(error));
        try (FakeEngine fake = new FakeEngine("");
                JobContainer container = JobContainer.start(
                        fake.engine.client(), new ContainerSpec("id", Map.of(), work, 1 << 30, Map.of(), false))) {
            Thread writer = threadNamed("hijacking");
            Thread reader = threadNamed("docker-java-stream");
            while (writer.getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
            fake.endContainers();
            reader.join();

            assertThatThrownBy(() -> container.run(List.of("true"), "/", Duration.ofSeconds(1)))
                    .isInstanceOf(FarmException.class)
                    .hasMessageContaining("it has ended");
            writer.join();
            assertThat(printed).isEmpty();
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(usual);
        }
    }

    private static Thread threadNamed(String part) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().contains(part))
                .findAny()
                .orElseThrow();
    }
}
