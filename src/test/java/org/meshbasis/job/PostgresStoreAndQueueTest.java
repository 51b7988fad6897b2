package org.meshbasis.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Postgres;
import org.meshbasis.testing.Relay;
import org.meshbasis.testing.Service;

class PostgresStoreAndQueueTest extends StoreAndQueueSuite {

    /** The driver gives up after 20 s, and the pool after 3 s for each client in turn. */
    @Test
    void aSilentDatabaseDoesNotHoldClientsBeyondTheirWait() throws IOException {
        try (Relay relay = new Relay(Postgres.address());
                Service service = new Service(Postgres.newDatabase(relay.address()), "meshbasis.workers=0")) {
            service.api().get("/bases?C=2&betaH=0.3&wait=0").expect(202);
            relay.fallSilent();
            assertThat(service.api().getAtOnce(40, i -> "/bases?C=2&wait=1&betaH=0." + (40 + i)))
                    .allSatisfy(reply -> assertThat(reply)
                            .succeedsWithin(Duration.ofSeconds(10))
                            .extracting(Api.Reply::status)
                            .isEqualTo(503));
            relay.setCut(true);
        }
    }

    @Override
    String newDatabase() {
        return Postgres.newDatabase(Postgres.address());
    }
}
