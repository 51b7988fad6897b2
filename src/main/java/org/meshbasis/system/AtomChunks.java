package org.meshbasis.system;

import java.util.Optional;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.model.Model;
import org.meshbasis.store.Doubles;
import org.meshbasis.web.Digests;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** A system's atoms in the database, in rows of a modest size. Plain JDBC: JPA would keep them all in memory twice. */
@Repository
class AtomChunks {

    private static final int ATOMS_PER_CHUNK = 8192;

    /** x, y, z and the charge. */
    private static final int COLUMNS = 4;

    static final int BYTES_PER_ATOM = COLUMNS * Double.BYTES;

    private final JdbcClient jdbc;

    AtomChunks(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** A digest of the cell and the atoms. */
    static String id(Configuration system) {
        StringBuilder parts =
                new StringBuilder(Digests.of(Doubles.pack(system.cell().edges())));
        for (int first = 0; first < system.atoms(); first += ATOMS_PER_CHUNK) {
            parts.append(Digests.of(chunk(system, first)));
        }
        return Model.SYSTEM_PREFIX + Digests.of(parts.toString());
    }

    void insert(String id, Configuration system) {
        for (int first = 0; first < system.atoms(); first += ATOMS_PER_CHUNK) {
            jdbc.sql("insert into snapshot_chunk (snapshot, first_atom, atoms) values (?, ?, ?)")
                    .params(id, first, chunk(system, first))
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
            double[][] columns = Doubles.unpack(chunk.get(), COLUMNS);
            for (int i = 0; i < columns[0].length; i++, first++) {
                for (int axis = 0; axis < 3; axis++) {
                    positions[3 * first + axis] = columns[axis][i];
                }
                charges[first] = columns[3][i];
            }
        }
        return Optional.of(new Configuration(cell, positions, charges));
    }

    private static byte[] chunk(Configuration system, int first) {
        double[][] columns = new double[COLUMNS][Math.min(ATOMS_PER_CHUNK, system.atoms() - first)];
        for (int i = 0; i < columns[0].length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                columns[axis][i] = system.position(first + i, axis);
            }
            columns[3][i] = system.charge(first + i);
        }
        return Doubles.pack(columns);
    }
}
