/** The queue seam on RabbitMQ. */
@NullMarked
package io.scanfarm.common.rabbit;

import org.jspecify.annotations.NullMarked;
