package org.meshbasis.service;

import java.util.Optional;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.PackedDoubles;
import org.meshbasis.system.KnownSystem;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** A system's atoms in the database, in rows of a modest size. Plain JDBC: JPA would keep them all in memory twice. */
@Repository
class AtomChunks {

    /** x, y, z and the charge. */
    private static final int COLUMNS = 4;

    static final int BYTES_PER_ATOM = COLUMNS * Double.BYTES;

    private final JdbcClient jdbc;

    AtomChunks(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void insert(String id, Configuration system) {
        for (int first = 0; first < system.atoms(); first += KnownSystem.ATOMS_PER_CHUNK) {
            jdbc.sql("insert into snapshot_chunk (snapshot, first_atom, atoms) values (?, ?, ?)")
                    .params(id, first, KnownSystem.chunk(system, first))
                    .update();
        }
    }

    /** Empty if the system was deleted meanwhile. */
    Optional<Configuration> load(String id, Cell cell, int atoms) {
        double[] positions = new double[3 * atoms];
        double[] charges = new double[atoms];
        for (int first = 0; first < atoms; ) {
            Optional<byte[]> chunk = jdbc.sql("select atoms from snapshot_chunk where snapshot = ? and first_atom = ?")
                    .params(id, first)
                    .query(byte[].class)
                    .optional();
            if (chunk.isEmpty()) {
                return Optional.empty();
            }
            double[][] columns = PackedDoubles.unpack(chunk.get(), COLUMNS);
            for (int i = 0; i < columns[0].length; i++, first++) {
                for (int axis = 0; axis < 3; axis++) {
                    positions[3 * first + axis] = columns[axis][i];
                }
                charges[first] = columns[3][i];
            }
        }
        return Optional.of(new Configuration(cell, positions, charges));
    }
}
