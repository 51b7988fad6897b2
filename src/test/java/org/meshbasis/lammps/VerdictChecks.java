package org.meshbasis.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** What the suffix takes for itself, what it leaves to stock LAMMPS, and the line of each run that says so. */
abstract class VerdictChecks extends AgainstStock {
    private static final String SALT = ions(4, 4, 0.4) + PPPM;
    private static final String STOCK_LOOP = "STOCK LOOP";

    VerdictChecks(Lammps.Version version) {
        super(version);
    }

    private String verdictOn(String input) {
        return String.join("\n", verdicts(logOf(lammps.withSuffix(), input + "; run 0")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fix a all npt temp 300 300 100 iso 1 1 1000; fix b all momentum 9 linear 1 1 1; fix c all recenter INIT INIT INIT",
                "fix a all nve; fix b all langevin 300 300 100 1; fix c all efield 0 0 0.1; fix d anions spring/self 1",
                "fix a all rigid/nvt group 1 anions temp 300 300 100; fix b all balance 9 1.1 shift x 5 1.1",
                "compute a all msd; compute b all rdf 9; compute c all chunk/atom bin/1d z lower 2; fix d all ave/chunk 1 1 1 c density/mass",
                "compute k all ke/atom; compute p all pe/atom; compute s all stress/atom NULL virial; compute j all heat/flux k p s",
                "fix a all gcmc 9 1 1 1 7 300 -9 0.1 full_energy; fix b all atom/swap 9 1 7 300 types 1 2",
                "pair_style hybrid/overlay coul/long 9 morse 5 buck 6; pair_coeff * * coul/long; pair_coeff 1 2 morse 1 1 3; pair_coeff 2 2 buck 9 0.3 1",
                "bond_style hybrid harmonic morse; bond_coeff 1 morse 1 1 3; bond_style class2; bond_coeff 1 3 1 0 0",
                "dump a all atom 9 a.dump; dump b all xyz 9 b.dump; group some dynamic all every 9; fix c all box/relax iso 1; minimize 0 0 1 1",
                "run_style respa 2 2 bond 1 pair 2"
            })
    void commonInputsKeepTheSplitAndTheLoop(String commands) {
        assertThat(verdictOn(SALT + commands).lines())
                .isNotEmpty()
                .allMatch(line -> line.startsWith(SPLIT) && line.contains(VECTOR_LOOP));
    }

    /** Whatever calls that fix back may do anything. */
    @Test
    void anUnknownStyleKeepsErfcAndGetsTheLoopForAsLongAsItIsThere() {
        String input = SALT
                + "run 0; fix other all external pf/array 1; run 0; print 'RESULT $(ecoul) $(elong)'; unfix other; run 0";
        assertThat(verdicts(assertAsStock(lammps, input, 0.01)))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith(SPLIT),
                        second -> assertThat(second)
                                .contains(VECTOR_LOOP, ERFC, "fix external (ID other) is not known", "Leave it out"),
                        third -> assertThat(third).startsWith(SPLIT));
        assertThat(logOf(lammps, input.replace("pppm", "pppm/meshbasis")))
                .containsPattern("WARNING: Meshbasis.*fix external .* is not known");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kspace_style none; pair_style lj/cut 5; pair_coeff * * 0.1 2.6          | nothing is sped up; there is no k-space style
            pair_style lj/cut/coul/msm 8; pair_coeff * * 0.1 2.6; kspace_style msm 1e-3; kspace_modify pressure/scalar no | nothing is sped up; kspace_style msm stays.*lj/cut/coul/msm has no vector loop. In a periodic box, use pppm
            pair_style nm/cut/coul/long 8; pair_coeff * * 0 1 9 6; kspace_style pppm/stagger 1e-4 | nothing is sped up; kspace_style pppm/stagger stays.*Use pppm
            pair_style lj/cut/coul/long/opt 8; pair_coeff * * 0.1 2.6               | optimal split.*lj/cut/coul/long/opt has another suffix. Write lj/cut/coul/long
            kspace_style ewald 1e-4; kspace_modify kmax/ewald 4 4 4                 | stock ewald, \\w+ pair loop.*Remove that keyword
            suffix off; kspace_style pppm 1e-4; suffix on                           | stock pppm, \\w+ pair loop.*Give it with the suffix on
            pair_style hybrid/overlay coul/long 8 soft 5; pair_coeff * * coul/long; pair_coeff 1 2 soft 0.1   | optimal split.*precision for coul/long;.*stock pair loop runs for soft,
            run_style respa 2 2 pair 1 kspace 2                                     | stock mesh, \\w+ pair loop.*different steps.*Put pair and kspace on one level
            """)
    void theVerdictSaysWhatIsStocksAndWhatToChange(String commands, String pattern) {
        assertThat(verdictOn(SALT + commands)).matches("Meshbasis: " + pattern + ".*");
    }

    @Test
    void eachRunHasOneVerdictAndNoneIsWithinATable() {
        String log = logOf(lammps.onRanks(2).withSuffix(), SALT + """
                fix move all nve
                dump frames all atom 1 frames.dump
                run 3
                undump frames
                write_data /dev/null
                run 12
                run 5 pre no
                minimize 0 0 2 4
                rerun frames.dump dump x y z
                """);
        assertThat(log.lines()
                        .filter(line -> line.matches("(Meshbasis:|\\s*Step |Loop time).*"))
                        .map(line -> line.strip().substring(0, 1)))
                .containsExactly("MSLMSLMSLMSLMSL".split("", 0));
    }

    @Test
    void clearWarnsOfNothingAndKeepsTheVerdictAndTheTuner() {
        String log = logOf(
                lammps.withSuffix(),
                SALT + "run 0; clear;" + SALT + "kspace_style none; pair_style zero 3; pair_coeff * *; run 0; clear;"
                        + SALT + "tune/meshbasis");
        assertThat(verdicts(log)).hasSize(2);
        assertThat(log).contains("Lines to keep").doesNotContain("Overriding");
    }

    @Test
    void withoutTheSuffixAndOurStylesTheLogHasNoVerdict() {
        assertThat(logOf(lammps, SALT + "run 0; info fixes")).doesNotContain("Meshbasis:", "MESHBASIS_TABLES");
    }

    private Lammps patched(String patch) {
        Path library = lammps.folder().resolve("patched.so");
        String source =
                Path.of("src/test/lammps/patched_pair.cpp").toAbsolutePath().toString();
        Tools.run(
                        lammps.folder(),
                        Tools.require("g++").toString(),
                        "-shared",
                        "-fPIC",
                        source,
                        "-o",
                        library.toString())
                .expectSuccess();
        return new Lammps(
                lammps.version(),
                lammps.folder(),
                1,
                Map.of("LD_PRELOAD", library.toString(), "PATCH", patch),
                lammps.flags());
    }

    /** The stock loop can take the split only from a table. */
    @ParameterizedTest
    @CsvSource({"12, optimal split", "0, nothing is sped up"})
    void aStockLoopThatDiffersFromOursRunsAfterOneWarning(int tableBits, String verdict) {
        String input = SALT
                + "set group all charge 0; set atom 1 charge 0.01; set atom 2 charge -0.01; pair_coeff * * 1 2.8; pair_modify table "
                + tableBits
                + "; neighbor 0.1 bin; neigh_modify delay 0; velocity all create 900 3 loop geom; fix move all nve;"
                + "run 20; run 20; print 'RESULT $(temp) $(evdwl)'";
        String log = assertAsStock(patched("twice"), input, 0.05);
        assertThat(log)
                .containsOnlyOnce(
                        "WARNING: Meshbasis, on these atoms the vector loop differs from the stock loop in the forces");
        assertThat(verdicts(log))
                .hasSize(2)
                .allMatch(line -> line.matches("Meshbasis: " + verdict + ".*the vector loop differs.*"));
    }

    @Test
    void theStockLoopRunsOnceForEachSetOfCoefficients() {
        String runs = "displace_atoms all random 0.1 0.1 0.1 3; change_box all x scale 1.001 remap; run 0;".repeat(3);
        String log = logOf(
                patched("none").withSuffix(),
                SALT + runs + "print 'CHANGE'; pair_coeff 1 2 0.2 2.5;" + runs + "run 20");
        assertThat(log.split("CHANGE", -1))
                .hasSize(2)
                .allSatisfy(half -> assertThat(half).containsOnlyOnce(STOCK_LOOP));
    }

    @Test
    void theCheckNeedsNoRoomInNeighModifyOne() {
        String input = SALT + "neigh_modify one 50 page 500; run 0";
        assertThat(lammps.run(input.replace(";", "\n") + "\n").output()).contains("Neighbor list overflow");
        assertThat(verdictOn(input)).contains(VECTOR_LOOP);
    }

    @Test
    void pairsRightAtTheCutoffAreNoDifference() {
        String input = ions(6, 6, 0)
                + "change_box all x scale 0.94 y scale 0.94 z scale 0.94 remap; pair_style lj/cut/coul/long 8.46;"
                + PPPM;
        assertThat(verdictOn(input)).contains(VECTOR_LOOP);
    }
}
