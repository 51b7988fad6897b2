package org.meshbasis.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.request.Parameters;

/**
 * The sizes and β are what gmx grompp, OpenMM's CPU platform and LAMMPS printed for 3,000 unit charges. GROMACS's β solves
 * its manual's equation, and AMBER's and NAMD's rows follow their rules by hand. RealCodesIT checks the rules in the codes.
 */
class MdCodeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GROMACS | 3.74 0 0 0 5.5 0 0 0 10.3         | 1   | 1e-5 |      | 3.123413 | 32 48 96
            GROMACS | 16.6 0 0 0 21.1 0 0 0 30          | 1   | 1e-5 |      | 3.123413 | 144 192 256
            GROMACS | 7 0 0 0 7 0 3.5 3.5 4.94975       | 1   | 1e-5 | 0.16 | 3.123413 | 44 44 44
            OPENMM  | 3.74 0 0 0 5.5 0 0 0 10.3         | 1   | 5e-4 |      | 2.628261 | 30 45 84
            OPENMM  | 7 0 0 0 7 0 3.5 3.5 4.94975       | 0.9 | 1e-5 |      | 3.654826 | 175 175 121
            LAMMPS  | 3.74 0 0 0 5.5 0 0 0 10.3         | 1   | 1e-4 |      | 2.674031 | 24 30 48
            LAMMPS  | 3.74 0 0 0 3.74 0 0 0 3.74        | 0.8 | 1e-6 |      | 4.380868 | 80 80 80
            LAMMPS  | 4 0 0 1.2 4 0 -1.5 1.8 3          | 0.9 | 1e-5 |      | 3.568515 | 45 60 72
            AMBER   | 4.41 0 0 0 4.41 0 0 0 6.05        | 0.8 | 1e-5 |      | 3.4864   | 48 45 60
            NAMD    | 4.9 0 0 0 6.9 0 0 0 10.8          | 1.2 | 1e-6 |      | 2.57952  | 54 72 108
            """)
    void choosesAsTheCodeDoes(
            MdCode code, String edges, double cutoff, double tolerance, Double spacing, double beta, String mesh) {
        Cell cell = Cell.ofComponents(Arrays.stream(edges.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray());
        PresentRun settings =
                run(code, cell, cutoff, "tolerance=" + tolerance + (spacing == null ? "" : "&spacing=" + spacing));
        assertThat(settings.mesh().a() + " " + settings.mesh().b() + " "
                        + settings.mesh().c())
                .isEqualTo(mesh);
        // LAMMPS stops its own search for β a little early.
        assertThat(settings.beta()).isCloseTo(beta, withinPercentage(code == MdCode.LAMMPS ? 0.2 : 0.002));
    }

    private static PresentRun run(MdCode code, Cell cell, double cutoff, String query) {
        Parameters parameters = new Parameters(PresentRun.PARAMETERS);
        Arrays.stream(query.split("&", -1))
                .map(each -> each.split("=", 2))
                .forEach(pair -> parameters.add(pair[0], pair[1]));
        return PresentRun.read(code, parameters, new Composition(cell, 3000, 3000, 3000, 1, null), cutoff);
    }

    /** The first mesh is that of sander or of OpenMM's CPU platform. pmemd's follow its manual by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AMBER   | hardware=any           | 48 72 90, 48 64 84
            AMBER   | hardware=cpu           | 48 72 90
            AMBER   | currentMesh=0,0,96     | 48 72 96, 48 64 96
            OPENMM  | currentMesh=31,44,75   | 32 44 75, 31 44 75
            GROMACS | currentMesh=31,44,75   | 31 44 75
            """)
    void otherBuildsRoundInTheirOwnWays(MdCode code, String query, String meshes) {
        assertThat(run(code, Cell.box(4.41, 6.7, 8.2), 0.9, query).differentMeshes())
                .map(mesh -> mesh.joined(" "))
                .containsExactly(meshes.split(", ", -1));
    }

    @Test
    void sanderCutsEachEdgeToWholeAngstromsAndPmemdDoesNot() {
        assertThat(run(MdCode.AMBER, Cell.box(4.028, 4.028, 4.1), 0.8, "hardware=cpu")
                        .differentMeshes())
                .containsExactly(new MeshSize(40, 40, 45), new MeshSize(48, 45, 45));
    }
}
