# The broker of `scripts/farm` and of the integration tests. It listens on loopback only.
ARG BASE=debian:bookworm-slim
FROM ${BASE}

RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends rabbitmq-server \
 && rm -rf /var/lib/apt/lists/*

# The +sbwt flags keep Erlang's idle schedulers from spinning on cores that analyzers need.
ENV HOME=/var/lib/rabbitmq \
    LANG=C.UTF-8 \
    ERL_EPMD_ADDRESS=127.0.0.1 \
    RABBITMQ_LOGS=- \
    RABBITMQ_NODENAME=rabbit@localhost \
    RABBITMQ_NODE_IP_ADDRESS=127.0.0.1 \
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS="-kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none"
USER rabbitmq
CMD ["/usr/lib/rabbitmq/bin/rabbitmq-server"]
