package io.scanfarm.common.rabbit;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Delivery;
import com.rabbitmq.client.ShutdownSignalException;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A consumer on a channel of its own. Closing it hands back all that it has not acknowledged. */
final class Subscription implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);

    private final Broker broker;
    private final Channel channel;
    private final BlockingQueue<Delivery> deliveries = new LinkedBlockingQueue<>();
    private volatile boolean cancelled;

    Subscription(Broker broker, String queue, int prefetch) {
        this.broker = broker;
        this.channel = broker.open(queue);
        try {
            channel.basicQos(prefetch);
            channel.basicConsume(queue, false, (tag, delivery) -> deliveries.add(delivery), tag -> cancelled = true);
        } catch (IOException | ShutdownSignalException e) {
            close();
            throw broker.failure(e);
        }
    }

    /**
     * Waits for deliveries, and takes all that there are.
     *
     * @throws FarmException when the broker has ended the subscription
     */
    List<Delivery> take() throws InterruptedException {
        while (channel.isOpen() && !cancelled) {
            Delivery first = deliveries.poll(200, TimeUnit.MILLISECONDS);
            if (first != null) {
                List<Delivery> batch = new ArrayList<>(List.of(first));
                deliveries.drainTo(batch);
                return batch;
            }
        }
        throw broker.failure(new IOException("it ended our subscription; subscribing again"));
    }

    /** Nothing, and the message is dropped, if it is not what this queue carries. */
    <T> Optional<T> decode(Delivery delivery, Class<T> type) {
        try {
            return Optional.of(Json.read(delivery.getBody(), type));
        } catch (UncheckedIOException e) {
            LOG.warn("Rejected a message that is no {}: {}", type.getSimpleName(), Errors.describe(e));
            reject(delivery, false);
            return Optional.empty();
        }
    }

    void acknowledge(Delivery delivery, boolean andAllBefore) {
        try {
            channel.basicAck(delivery.getEnvelope().getDeliveryTag(), andAllBefore);
        } catch (IOException | ShutdownSignalException e) {
            LOG.info("A message will be delivered again, since its channel has closed");
        }
    }

    void reject(Delivery delivery, boolean requeue) {
        try {
            channel.basicReject(delivery.getEnvelope().getDeliveryTag(), requeue);
        } catch (IOException | ShutdownSignalException e) {
            LOG.debug("The closed channel has handed the message back", e);
        }
    }

    @Override
    public void close() {
        Broker.abandon(channel);
    }
}
