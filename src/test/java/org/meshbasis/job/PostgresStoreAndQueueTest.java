package org.meshbasis.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Postgres;
import org.meshbasis.testing.Relay;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;
import org.springframework.jdbc.core.JdbcTemplate;

class PostgresStoreAndQueueTest extends StoreAndQueueSuite {

    /** The driver gives up after 20 s, and the pool after 3 s for each client in turn. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/bases?C=2&betaH=0.#",
                "/bases?C=2&betaH=0.#&beta=3&model=ID",
                "/parameters?cutoff=1&accuracy=#&system=ID",
                "/systems/ID/errors?beta=3&C=2&mesh=#"
            })
    void aSilentDatabaseDoesNotHoldClientsBeyondTheirWait(String url) throws IOException {
        try (Relay relay = new Relay(Postgres.address());
                Service service = new Service(Postgres.newDatabase(relay.address()), "meshbasis.workers=0")) {
            service.api().get("/bases?C=2&betaH=0.3&wait=0").expect(202);
            String known = url.replace("ID", service.api().upload(Samples.random(10, Cell.box(2, 2, 2), 1)));
            relay.fallSilent();
            assertThat(service.api().getAtOnce(40, i -> known.replace("#", Integer.toString(40 + i)) + "&wait=1"))
                    .allSatisfy(reply -> assertThat(reply)
                            .succeedsWithin(Duration.ofSeconds(10))
                            .extracting(Api.Reply::status)
                            .isEqualTo(503));
            relay.setCut(true);
        }
    }

    @Test
    void aServerWhoseDiskIsFullIsNotReady() {
        try (Service service = new Service(newDatabase())) {
            new JdbcTemplate(service.context().getBean(DataSource.class)).execute("""
                    create function no_room() returns trigger language plpgsql as 'begin raise disk_full; end';
                    create trigger no_room before insert on job for each row execute function no_room()
                    """);
            service.api().get("/actuator/health/readiness").expect(200);
            service.api().get("/bases?C=2&betaH=0.3").expect(507);
            service.api().get("/actuator/health/readiness").expect(503);
        }
    }

    /** A server allows 100 by default, and keeps 3 of them for its administrator. */
    @Test
    void thirteenBusyInstancesFitIntoAServersConnections() {
        try (Service service = new Service(newDatabase())) {
            assertThat(Api.statuses(service.api().getAtOnce(200, i -> "/catalog")))
                    .containsOnlyKeys(200);
            Integer held = new JdbcTemplate(service.context().getBean(DataSource.class))
                    .queryForObject(
                            "select count(*) from pg_stat_activity where datname = current_database()", Integer.class);
            assertThat(held).isBetween(2, 97 / 13);
        }
    }

    @Override
    String newDatabase() {
        return Postgres.newDatabase(Postgres.address());
    }
}
