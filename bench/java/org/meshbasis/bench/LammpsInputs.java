package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** The molecular systems of the LAMMPS benchmarks, up to their kspace_style. */
final class LammpsInputs {

    /** LAMMPS's own benchmark, which the build unpacks from the source package. */
    static final Path RHODOPSIN_DATA =
            Path.of("target/lammps/source/bench/data.rhodo").toAbsolutePath();

    static final String RHODOPSIN = """
            units real
            neigh_modify delay 5 every 1
            atom_style full
            bond_style harmonic
            angle_style charmm
            dihedral_style charmm
            improper_style harmonic
            pair_style lj/charmm/coul/long 8.0 10.0
            pair_modify mix arithmetic
            read_data "%s"
            special_bonds charmm
            timestep 2.0
            """.formatted(RHODOPSIN_DATA);

    static final String RHODOPSIN_SHAKE = "fix rigid all shake 0.0001 5 0 m 1.0 a 232\n";

    private LammpsInputs() {}

    /** The small water box, rigid, with potentials that are smooth at the cutoff so that the mesh's drift shows. */
    static String water(Path folder) {
        Configuration water = Samples.water();
        int molecules = water.atoms() / 3;
        StringBuilder data = new StringBuilder("""
                water

                %d atoms
                %d bonds
                %d angles
                2 atom types
                1 bond types
                1 angle types
                0 37.4 xlo xhi
                0 37.4 ylo yhi
                0 37.4 zlo zhi

                Atoms

                """.formatted(water.atoms(), 2 * molecules, molecules));
        for (int atom = 0; atom < water.atoms(); atom++) {
            data.append("%d %d %d %s %s%n"
                    .formatted(
                            atom + 1,
                            atom / 3 + 1,
                            atom % 3 == 0 ? 1 : 2,
                            water.charge(atom),
                            Samples.angstroms(water, atom)));
        }
        data.append("\nBonds\n\n");
        IntStream.range(0, 2 * molecules)
                .forEach(i -> data.append("%d 1 %d %d%n".formatted(i + 1, i / 2 * 3 + 1, i / 2 * 3 + 2 + i % 2)));
        data.append("\nAngles\n\n");
        IntStream.range(0, molecules)
                .forEach(i -> data.append("%d 1 %d %d %d%n".formatted(i + 1, 3 * i + 2, 3 * i + 1, 3 * i + 3)));
        Tools.write(folder.resolve("water.data"), data.toString());
        return """
                units real
                atom_style full
                read_data water.data
                mass 1 15.9994
                mass 2 1.008
                pair_style lj/charmm/coul/long 6.5 8.0
                pair_coeff 1 1 0.1521 3.1507
                pair_coeff 2 2 0.0 1.0
                neighbor 1.0 bin
                bond_style harmonic
                bond_coeff 1 450 0.9572
                angle_style harmonic
                angle_coeff 1 55 104.52
                neigh_modify delay 0 every 1 check yes
                timestep 1.0
                """;
    }
}
