# From the project's root: docker build -f docker/Dockerfile -t ringside .
FROM node:22-bookworm-slim AS node

FROM maven:3.9-eclipse-temurin-17 AS build
COPY --from=node /usr/local /usr/local
WORKDIR /source
COPY . .
RUN mvn -B -q -Dmaven.test.skip package \
  && mkdir /ringside \
  && tar -xzf server/target/ringside-*.tar.gz -C /ringside --strip-components=1 \
  && jlink @docker/jlink.options --output /java

FROM debian:bookworm-slim
RUN apt-get update \
  && apt-get install -y --no-install-recommends curl libudev1 \
  && rm -rf /var/lib/apt/lists/* \
  && useradd --uid 10001 --create-home ringside
COPY --from=build /java /opt/java
COPY --from=build /ringside /opt/ringside
COPY docker/healthcheck /usr/local/bin/healthcheck
ENV JAVA_HOME=/opt/java RINGSIDE_HOST=0.0.0.0
USER 10001
WORKDIR /home/ringside
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=1m CMD ["healthcheck"]
ENTRYPOINT ["/opt/ringside/bin/ringside"]
CMD ["demo"]
