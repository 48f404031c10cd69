package io.scanfarm.common.rabbit;

import com.rabbitmq.client.Delivery;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.queue.JobQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Durable quorum queues: one for each platform, one for reports, one for dead letters. */
public final class RabbitQueue implements JobQueue {
    private static final Logger LOG = LoggerFactory.getLogger(RabbitQueue.class);
    private static final int REPORTS_PER_BATCH = 512;

    private final Broker broker;
    private final Threads threads = new Threads();
    private final List<ExecutorService> pools = new CopyOnWriteArrayList<>();

    private RabbitQueue(Broker broker) {
        this.broker = broker;
    }

    /**
     * Connects, so that a wrong address shows at once. Later losses of the connection are mended.
     *
     * @param name shown in the broker's list of connections
     */
    public static RabbitQueue connect(String uri, String name) {
        Broker broker = new Broker(uri, name);
        try {
            Broker.abandon(broker.open(Broker.DEAD_LETTERS));
        } catch (FarmException e) {
            broker.close();
            throw new FarmException(e.getMessage() + ". Start the broker, or mend SCANFARM_AMQP_URI.");
        }
        return new RabbitQueue(broker);
    }

    @Override
    public void publish(String queue, List<Job> jobs) {
        broker.publish(Broker.jobQueue(queue), jobs.stream().map(Json::write).toList());
    }

    @Override
    public void serve(String queue, int concurrency, Function<Job, Optional<JobReport>> handler) {
        ExecutorService pool = Threads.pool("job", concurrency);
        pools.add(pool);
        threads.repeat("jobs", () -> {
            try (Subscription jobs = new Subscription(broker, Broker.jobQueue(queue), concurrency)) {
                while (true) {
                    jobs.take().forEach(delivery -> pool.execute(() -> run(jobs, delivery, handler)));
                }
            }
        });
    }

    @Override
    public void collect(Consumer<List<JobReport>> handler) {
        threads.repeat("reports", () -> {
            try (Subscription reports = new Subscription(broker, Broker.RESULTS, REPORTS_PER_BATCH)) {
                while (true) {
                    List<JobReport> batch = new ArrayList<>();
                    Delivery last = null;
                    for (Delivery delivery : reports.take()) {
                        Optional<JobReport> report = reports.decode(delivery, JobReport.class);
                        report.ifPresent(batch::add);
                        last = report.isPresent() ? delivery : last;
                    }
                    if (last != null) {
                        handler.accept(batch);
                        reports.acknowledge(last, true);
                    }
                }
            }
        });
    }

    @Override
    public void bury(Job job) {
        broker.publish(Broker.DEAD_LETTERS, List.of(Json.write(job)));
    }

    @Override
    public void close() {
        threads.close();
        broker.close();
        pools.forEach(ExecutorService::shutdownNow);
    }

    private void run(Subscription jobs, Delivery delivery, Function<Job, Optional<JobReport>> handler) {
        // Without a report the job stays ours until the subscription closes; handed back now, it would return at once.
        jobs.decode(delivery, Job.class).flatMap(handler).ifPresent(report -> {
            try {
                broker.publish(Broker.RESULTS, List.of(Json.write(report)));
                jobs.acknowledge(delivery, false);
            } catch (FarmException | CancellationException e) {
                LOG.warn("Job {} will run again, since its report was not taken: {}", report.job(), e.getMessage());
                jobs.reject(delivery, true);
            }
        });
    }
}
