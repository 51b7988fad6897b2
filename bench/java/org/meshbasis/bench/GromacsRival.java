package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.meshbasis.bench.Turns.Timed;
import org.meshbasis.bench.Turns.Way;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** SPC/E water in GROMACS, at its fastest settings within the flag's measured error. Both use AVX2 and one thread. */
final class GromacsRival {
    /** In kJ/mol/nm. */
    private static final double KCAL_PER_ANGSTROM = 41.84;

    /** Along the box's two long edges. The third is half as long. */
    private static final int[] SIDES = {40, 48, 50, 54, 56, 60, 64, 70, 72, 80, 84, 90, 96, 100, 108, 112, 120, 128};

    private static final int WARM_STEPS = 40;
    private static final int STEPS = 200;

    private record Settings(double cutoff, int order, int side, double tolerance, double error) {
        String lines() {
            return "rcoulomb = %s\npme-order = %d\nfourier-nx = %d\nfourier-ny = %3$d\nfourier-nz = %d\newald-rtol = %s\n"
                    .formatted(cutoff, order, side, side / 2, tolerance);
        }
    }

    private final SuffixInputs inputs;
    private final Path gmx;
    private final Path folder;
    private final String water;

    /** It has no forces of bonds and angles, which GROMACS's rigid water lacks. */
    private final String unbonded;

    GromacsRival(SuffixInputs inputs, Path gmx) {
        this.inputs = inputs;
        this.gmx = gmx.toAbsolutePath();
        folder = inputs.stock.folder();
        water = inputs.named("spce");
        unbonded = SuffixInputs.unconstrained(water) + "bond_coeff 1 0 1\nangle_coeff 1 0 109.47\n";
        writeSystem();
    }

    private void writeSystem() {
        Lammps.Result state =
                inputs.ours.columns(unbonded + "print \"BOX $(lx/10) $(ly/10) $(lz/10)\"\n", "xu yu zu vx vy vz");
        int atoms = state.forces().size() / 6;
        StringBuilder gro = new StringBuilder("water\n" + atoms + "\n");
        for (int i = 0; i < atoms; i++) {
            gro.append("%5dSOL  %5s%5d".formatted(i / 3 + 1, i % 3 == 0 ? "OW" : "HW", i + 1));
            for (int k = 0; k < 6; k++) {
                // These go from Å to nm, and from Å/fs to nm/ps.
                gro.append(
                        (k < 3 ? "%13.8f" : "%13.9f").formatted(state.forces().get(6 * i + k) * (k < 3 ? 0.1 : 100)));
            }
            gro.append('\n');
        }
        Tools.write(folder.resolve("conf.gro"), gro + state.log().replaceFirst("(?s).*\nBOX ([^\n]*\n).*", "$1"));
        Tools.write(folder.resolve("topol.top"), """
                [ defaults ]
                1 2
                [ atomtypes ]
                O 15.9994 0 A 0.3166 0.6497752
                H 1.008 0 A 0 0
                [ moleculetype ]
                SOL 2
                [ atoms ]
                1 O 1 SOL OW 1 -0.8476
                2 H 1 SOL HW 1 0.4238
                3 H 1 SOL HW 1 0.4238
                [ settles ]
                1 1 0.1 0.1633
                [ exclusions ]
                1 2 3
                2 3
                [ system ]
                water
                [ molecules ]
                SOL %d
                """.formatted(atoms / 3));
    }

    private String mdrun(String settings, String rest) {
        Tools.write(folder.resolve("grompp.mdp"), """
                dt = 0.002
                continuation = yes
                coulombtype = PME
                rvdw = 1
                tcoupl = v-rescale
                tc-grps = System
                tau-t = 0.1
                ref-t = 300
                """ + settings);
        String script = "export GMX_MAXBACKUP=-1; \"$0\" grompp -maxwarn 1 && \"$0\" mdrun -nt 1 -notunepme " + rest;
        return Tools.run(folder, "sh", "-c", script, gmx.toString()).expectSuccess();
    }

    private Settings measured(double cutoff, int order, int side, double tolerance) {
        String dump = mdrun(
                new Settings(cutoff, order, side, tolerance, 0).lines() + "nstfout = 1\n",
                "-rerun conf.gro && \"$0\" dump -f traj.trr 2>/dev/null");
        List<Double> forces = Pattern.compile(" f\\[.*\\{(.*)}")
                .matcher(dump)
                .results()
                .flatMap(match -> Arrays.stream(match.group(1).split(",", -1)))
                .map(word -> Double.parseDouble(word) / KCAL_PER_ANGSTROM)
                .toList();
        double error = new Lammps.Result(forces, "").rmsDifference(inputs.converged(unbonded));
        return new Settings(cutoff, order, side, tolerance, error / Lammps.TWO_CHARGE_FORCE);
    }

    /** The coarsest mesh within the error, by bisection, with the loosest tolerance that it allows. */
    private Optional<Settings> coarsest(double cutoff, int order, double error) {
        Optional<Settings> best = Optional.empty();
        int fails = -1;
        int passes = SIDES.length;
        while (passes - fails > 1) {
            int middle = (passes + fails) / 2;
            Optional<Settings> found = DoubleStream.of(1.8e-5, 1.4e-5, 1e-5)
                    .mapToObj(tolerance -> measured(cutoff, order, SIDES[middle], tolerance))
                    .filter(settings -> settings.error <= error)
                    .findFirst();
            passes = found.isPresent() ? middle : passes;
            fails = found.isPresent() ? fails : middle;
            best = found.isPresent() ? found : best;
        }
        return best;
    }

    /** In ms. GROMACS chooses how often it makes and prunes its lists. */
    private double step(Settings settings) {
        String log = mdrun(
                settings.lines(), "-noconfout -resetstep %d -nsteps %d".formatted(WARM_STEPS, WARM_STEPS + STEPS));
        return 1000 * Tools.lastNumber(log, "Time: +\\S+ +(\\S+)") / (STEPS + 1);
    }

    void compare() {
        Lammps ours = inputs.ours.with("MESHBASIS_VECTORS", "avx2");
        double error = inputs.error(new Way("", ours, unbonded, 0), unbonded);
        List<Settings> candidates = new ArrayList<>();
        for (double cutoff : new double[] {1, 1.1}) {
            for (int order = 4; order <= 6; order++) {
                coarsest(cutoff, order, error).ifPresent(candidates::add);
            }
        }
        List<Timed> timed = new ArrayList<>();
        for (int i = 0; i <= candidates.size(); i++) {
            timed.add(new Timed(inputs.stockWay(water), new ArrayList<>(), 0, 0));
        }
        Timed flag = timed.remove(0);
        try (LammpsSession session = new LammpsSession(ours, water + "run " + WARM_STEPS)) {
            for (int round = 0; round < Turns.ROUNDS; round++) {
                for (int i = 0; i < candidates.size(); i++) {
                    timed.get(i).steps().add(step(candidates.get(i)));
                }
                flag.steps().add(session.time("", STEPS + " pre no").step());
            }
        }
        for (int i = 0; i < candidates.size(); i++) {
            System.out.println(candidates.get(i) + " " + timed.get(i).steps());
        }
        Timed rival =
                timed.stream().min(Comparator.comparingDouble(Timed::step)).orElseThrow();
        Settings best = candidates.get(timed.indexOf(rival));
        Pages.replaceTable(
                LammpsBench.PAGE,
                "| SPC/E water in |",
                List.of(
                        "| GROMACS, with `rcoulomb` %s, `pme-order` %d, `ewald-rtol` %.1e and a mesh of %d×%4$d×%d | %.1e | %.1f | 1 |"
                                .formatted(
                                        best.cutoff,
                                        best.order,
                                        best.tolerance,
                                        best.side,
                                        best.side / 2,
                                        best.error,
                                        rival.step()),
                        "| LAMMPS, with the flag | %.1e | %.1f | %s |"
                                .formatted(error, flag.step(), flag.gainOver(rival, "%.2f"))));
    }
}
