package io.scanfarm.cli.service;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.common.rabbit.RabbitQueue;

/** The broker's address holds a password, so it is not a flag: a process list would show it. */
final class BrokerSetting {
    static final String HELP = "SCANFARM_AMQP_URI names RabbitMQ. Default: amqp://localhost.";

    private BrokerSetting() {}

    static JobQueue connect(Environment environment, String name) {
        return RabbitQueue.connect(
                environment.variable("SCANFARM_AMQP_URI").orElse("amqp://localhost"),
                name,
                FarmOption.trust(environment));
    }
}
