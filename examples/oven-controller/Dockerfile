# The aarch64 image with the one library that the oven's history needs:
#   docker build --network host -t scanfarm/aarch64-sqlite examples/oven-controller
FROM scanfarm/aarch64-linux-gnu
RUN scanfarm-install libsqlite3-dev:arm64
LABEL io.scanfarm.name="aarch64-sqlite"
