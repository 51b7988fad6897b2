package org.meshbasis.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;

/** Water as LAMMPS molecules, whose bonded pairs are excluded. */
public final class LammpsWater {
    /** TIP3P, with Lennard-Jones on the oxygens alone. The two numbers are its cutoff and the Coulomb one. */
    public static final String TIP3P = """
            pair_style lj/cut/coul/long %1$s %2$s
            pair_coeff * * 0 1 1
            pair_coeff 1 1 0.1521 3.1507 %1$s
            """;

    public static final String SHAKE = "fix rigid all shake 1e-8 100 0 b 1 a 1\n";

    private static final double BOND = 0.09572;
    private static final double HALF_ANGLE = Math.toRadians(104.52) / 2;

    private LammpsWater() {}

    /** Molecules on a lattice of side³ points, each turned at random. */
    public static Configuration lattice(Cell cell, int side, long seed) {
        Random random = new Random(seed);
        int molecules = side * side * side;
        DoubleStream.Builder positions = DoubleStream.builder();
        Supplier<Vector3D> direction =
                () -> new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalize();
        for (int i = 0; i < molecules; i++) {
            int[] place = {i % side, i / side % side, i / side / side};
            Vector3D oxygen = new Vector3D(place[0] + 0.5, cell.a(), place[1] + 0.5, cell.b(), place[2] + 0.5, cell.c())
                    .scalarMultiply(1.0 / side)
                    .add(0.02, direction.get());
            Vector3D axis = direction.get();
            Vector3D across = axis.crossProduct(direction.get()).normalize();
            Vector3D middle = oxygen.add(BOND * Math.cos(HALF_ANGLE), axis);
            double half = BOND * Math.sin(HALF_ANGLE);
            Stream.of(oxygen, middle.add(half, across), middle.add(-half, across))
                    .forEach(atom -> Arrays.stream(atom.toArray()).forEach(positions));
        }
        return new Configuration(
                cell,
                positions.build().toArray(),
                IntStream.range(0, 3 * molecules)
                        .mapToDouble(atom -> atom % 3 == 0 ? -0.834 : 0.417)
                        .toArray());
    }

    /** Input that loads atoms in the order O, H, H, up to the pair style. */
    public static String load(Path folder, Configuration water) {
        int molecules = water.atoms() / 3;
        StringBuilder data = new StringBuilder(
                        "water\n\n%d atoms\n%d bonds\n%d angles\n".formatted(water.atoms(), 2 * molecules, molecules))
                .append("2 atom types\n1 bond types\n1 angle types\n")
                .append(Samples.lammpsBox(water.cell()))
                .append("\nAtoms\n\n");
        for (int atom = 0; atom < water.atoms(); atom++) {
            data.append("%d %d %d %s %s\n"
                    .formatted(
                            atom + 1,
                            atom / 3 + 1,
                            atom % 3 == 0 ? 1 : 2,
                            water.charge(atom),
                            Samples.angstroms(water, atom)));
        }
        data.append("\nBonds\n\n");
        IntStream.range(0, 2 * molecules)
                .forEach(i -> data.append("%d 1 %d %d\n".formatted(i + 1, i / 2 * 3 + 1, i / 2 * 3 + 2 + i % 2)));
        data.append("\nAngles\n\n");
        IntStream.range(0, molecules)
                .forEach(i -> data.append("%d 1 %d %d %d\n".formatted(i + 1, 3 * i + 2, 3 * i + 1, 3 * i + 3)));
        String name = "water-" + UUID.randomUUID();
        Tools.write(folder.resolve(name), data.toString());
        return """
                units real
                atom_style full
                read_data %s
                mass 1 15.9994
                mass 2 1.008
                bond_style harmonic
                bond_coeff 1 450 0.9572
                angle_style harmonic
                angle_coeff 1 55 104.52
                neigh_modify delay 0 every 1 check yes
                """.formatted(name);
    }
}
