package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.LammpsWater;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;

/** What the checks of one version of LAMMPS share. Those of one class have one folder, and so take turns. */
@Execution(ExecutionMode.SAME_THREAD)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StyleChecks {
    static final Cell CUBE = Cell.box(1.9, 1.9, 1.9);
    static final Cell TILTED = Cell.ofComponents(1.9, 0, 0, 0.8, 2.0, 0, -0.5, 0.7, 1.8);

    /** With a fine table of erfc: LAMMPS's polynomial for it is off by about 1e-6. */
    static final String EWALD = "pair_modify table 17 tabinner 0.9\nkspace_style ewald 1e-9\n";

    private final Lammps.Version checked;
    Lammps lammps;
    Api api;

    StyleChecks(Lammps.Version version) {
        checked = version;
    }

    @BeforeAll
    void requireLammps() {
        checked.require();
        lammps = new Lammps(checked, Tools.scratch("lammps"), 1);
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

    /** The split from the built-in pairs, erfc with the service's windows, or whatever the suffix chooses. */
    String style(String split, double accuracy) {
        return (split.equals("suffix") ? "suffix meshbasis\n" : "") + "kspace_style pppm/meshbasis " + accuracy
                + (split.equals("gaussian") ? " " + api.base() : "") + "\n";
    }

    /** A cube of rock salt with that many ions along an edge, 3 Å apart and shaken, in a box of that many such places. */
    static String ions(int side, int box, double shake) {
        return """
                units real
                atom_style full
                lattice sc 3 origin 0.5 0.5 0.5
                region box block 0 %2$d 0 %2$d 0 %2$d
                region cube block 0 %1$d 0 %1$d 0 %1$d
                create_box 2 box bond/types 1 extra/bond/per/atom 1 extra/special/per/atom 2
                variable odd atom (floor(x/3)+floor(y/3)+floor(z/3))%%2
                create_atoms 1 region cube
                group anions variable odd
                group cations subtract all anions
                set group anions type 2
                set type 1 charge 1
                set type 2 charge -1
                mass * 30
                displace_atoms all random %3$s %3$s %3$s 7 units box
                pair_style lj/cut/coul/long 10
                pair_coeff * * 0.1 2.6
                """.formatted(side, box, shake);
    }

    /** As water.mol. */
    void writeWaterMolecule() {
        Tools.write(lammps.folder().resolve("water.mol"), Tools.read(Path.of("docs/tutorial/tip3p.mol")));
    }

    /** The numbers of each printed line that begins with this word. */
    static List<double[]> rows(String log, String word) {
        return log.lines()
                .filter(line -> line.startsWith(word + " "))
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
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
