FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY .mvn .mvn
COPY pom.xml openapi.yaml ./
COPY src/main src/main
COPY src/test/resources/data/tip3p-1728.xyz.gz src/test/resources/data/
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
# curl is for the health check.
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 meshbasis && install -d -o meshbasis /data
COPY --from=build /build/target/meshbasis.jar /meshbasis.jar
# An archive of the classes for a quicker start, as bin/meshbasis makes one. It extends the JVM's own.
RUN java -Xshare:dump >/dev/null \
    && java -XX:ArchiveClassesAtExit=/meshbasis.jsa -DmeshbasisRehearsal=true -jar /meshbasis.jar \
        --server.port=0 --meshbasis.data-dir=/tmp/rehearsal >/dev/null \
    && chmod a+r /meshbasis.jsa && rm -rf /tmp/*
USER 10001
ENV SERVER_ADDRESS=0.0.0.0 MESHBASIS_DATADIR=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=5s --start-period=60s CMD ["curl", "-fs", "http://127.0.0.1:8080/actuator/health/readiness"]
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-XX:SharedArchiveFile=/meshbasis.jsa", "-XX:CompileThresholdScaling=4", \
    "-jar", "/meshbasis.jar"]
