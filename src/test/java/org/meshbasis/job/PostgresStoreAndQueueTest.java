package org.meshbasis.job;

import org.meshbasis.testing.Postgres;

class PostgresStoreAndQueueTest extends StoreAndQueueSuite {

    @Override
    String newDatabase() {
        return Postgres.newDatabase(Postgres.address());
    }
}
