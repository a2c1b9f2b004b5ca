FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -Dmaven.test.skip=true -Dassembly.skipAssembly=true package

FROM eclipse-temurin:17-jre-noble
# The health checks use curl.
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/*
COPY --from=build /source/launcher/target/lib /opt/lineclear/lib
COPY --from=build /source/launcher/target/lineclear.jar /source/launcher/src/archive/lineclear /opt/lineclear/
ENV PATH=/opt/lineclear:$PATH JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+UseSerialGC"
USER 10001
ENTRYPOINT ["lineclear"]
