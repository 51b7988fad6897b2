package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;

/** What the checks of one version of LAMMPS share. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StyleChecks {
    static final Cell CUBE = Cell.box(1.9, 1.9, 1.9);
    static final Cell TILTED = Cell.ofComponents(1.9, 0, 0, 0.8, 2.0, 0, -0.5, 0.7, 1.8);

    /** With a fine table of erfc: LAMMPS's polynomial for it is off by about 1e-6. */
    static final String EWALD = "pair_modify table 17 tabinner 0.9\nkspace_style ewald 1e-9\n";

    private final Lammps.Version version;
    Lammps lammps;
    Api api;

    StyleChecks(Lammps.Version version) {
        this.version = version;
    }

    @BeforeAll
    void requireLammps() {
        version.require();
        lammps = new Lammps(version, Tools.scratch("lammps"), 1);
        api = Service.shared().api();
    }

    /** 216 molecules, with a cutoff of 8 Å. */
    String water(Cell cell) {
        return molecules(cell) + LammpsWater.TIP3P.formatted(8, 8);
    }

    String molecules(Cell cell) {
        return LammpsWater.load(lammps.folder(), LammpsWater.lattice(cell, 6, 31));
    }

    /** The split, with further keywords and lines. */
    String split(double accuracy, String rest) {
        return "kspace_style pppm/meshbasis " + accuracy + " " + api.base() + " split optimal " + rest + "\n";
    }

    static void assertWithin(double accuracy, Lammps.Result result, Lammps.Result exact) {
        assertThat(result.rmsDifference(exact) / Lammps.TWO_CHARGE_FORCE).isLessThan(accuracy);
    }

    void assertStops(String input, String cause) {
        Tools.Run run = lammps.run(input.replace("SERVICE", api.base()).replace(";", "\n") + "\nrun 0\n");
        assertThat(run.output()).containsPattern("ERROR.*" + Pattern.quote(cause));
        assertThat(run.exit()).isNotZero();
    }
}
