package org.meshbasis.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;
import org.springframework.jdbc.core.JdbcTemplate;

class H2StoreAndQueueTest extends StoreAndQueueSuite {

    @Override
    String newDatabase() {
        return "meshbasis.data-dir=" + Tools.scratch("h2");
    }

    @Test
    void aStoreThatCannotBeWrittenIsNotReady() {
        Path store = Tools.scratch("h2");
        new Service("meshbasis.data-dir=" + store).close();
        try (Service reading = new Service(
                "spring.datasource.url=jdbc:h2:file:" + store.resolve("meshbasis") + ";ACCESS_MODE_DATA=r",
                "spring.datasource.username=sa",
                "meshbasis.workers=0")) {
            reading.api().get("/catalog").expect(200);
            reading.api().get("/actuator/health/readiness").expect(503);
        }
    }

    @Test
    void aNearlyFullDiskRefusesNewDataAndStillServes() {
        String database = newDatabase();
        try (Service roomy = new Service(database, "meshbasis.warm-up=true")) {
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> roomy.api()
                            .get("/catalog?betaH=0.37&scheme=ad")
                            .json()
                            .findValuesAsText("order")
                            .equals(List.of("4", "5", "6")));
            assertThat(roomy.api().get("/jobs").text("/total")).isEqualTo("0");
        }
        try (Service cramped = new Service(database, "meshbasis.disk-reserve=1000000TB")) {
            cramped.api().get("/bases?betaH=0.37&C=2").expect(200);
            cramped.api().get("/actuator/health/readiness").expect(503);
            cramped.api().get("/actuator/health/liveness").expect(200);
            assertThat(cramped.api().get("/bases?betaH=0.9&C=4").expect(507).text("/detail"))
                    .contains("disk is full");
            cramped.api()
                    .post("/systems", Samples.xyz(Samples.random(2, Cell.box(1, 1, 1), 1)))
                    .expect(507);
        }
    }

    /** A compaction counts the rows of each table twice, and the view makes that take a second. */
    @Test
    void aRequestWaitsForACompactionToEnd() throws IOException {
        Path store = Tools.scratch("h2");
        Path file = store.resolve("meshbasis.mv.db");
        try (Service service = new Service("meshbasis.data-dir=" + store)) {
            JdbcTemplate sql = new JdbcTemplate(service.context().getBean(DataSource.class));
            sql.execute("create alias pause for 'java.lang.Thread.sleep(long)'");
            sql.execute("create view slow as select * from system_range(1, 1) where pause(1000 * x) is null");
            String system = service.api().upload(Samples.random(4, Cell.box(1, 1, 1), 1));
            String stored = "/systems/" + system + "/errors?beta=3&mesh=8&C=2&form=polynomial";
            service.api().fetch(stored);
            service.api().fetch("/tables?form=polynomial&order=3");
            long grown = Files.size(file);
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> {
                        service.api().get(stored + "&wait=0").expect(200);
                        return Files.size(file) < grown / 2;
                    });
        }
    }
}
