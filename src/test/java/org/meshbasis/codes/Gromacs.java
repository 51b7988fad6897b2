package org.meshbasis.codes;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.meshbasis.testing.Tools;

/** GROMACS. Its settings are lines of an mdp file. */
final class Gromacs extends RealCode {
    Gromacs(String system, double cutoff) {
        super(system, cutoff);
    }

    private String run(String settings, String options) {
        Tools.write(
                folder.resolve("grompp.mdp"),
                "coulombtype = PME\nconstraints = h-bonds\ndt = 0.002\nrvdw = " + cutoff + "\n"
                        + (settings.contains("rcoulomb") ? "" : "rcoulomb = " + cutoff + "\n") + settings + "\n"
                        + always + "\n");
        shell("gmx grompp -c '" + stem + ".gro' -p '" + stem + ".top' && gmx mdrun -nt 1 -pin off -notunepme "
                + options);
        return read("md.log");
    }

    @Override
    public Result forces(String settings) {
        String log = run(settings + "\nnstfout = 1\ncontinuation = yes\nnsteps = 0", "");
        String forces = Pattern.compile(" f\\[.*\\{(.*)}")
                .matcher(shell("gmx dump -f traj.trr 2>/dev/null"))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.joining(" "));
        return new Result(
                numbers(forces),
                sizes(log, "fourier-nx", "fourier-ny", "fourier-nz"),
                1 / Tools.lastNumber(log, "Gaussian width \\(1/beta\\) of (\\S+)"),
                Tools.lastNumber(shell("echo Pressure | gmx energy"), "Pressure +(-?\\d\\S*)"));
    }

    @Override
    public double step(String settings, int steps) {
        String dynamics = """
                nsteps = %d
                tcoupl = v-rescale
                tc-grps = System
                tau-t = 1
                ref-t = %2$s
                gen-vel = yes
                gen-temp = %2$s
                gen-seed = 1
                """.formatted(steps, kelvin());
        // The last line of the log gives ns a day, and a step is 2 fs.
        return 86400 * 2e-3 / Tools.lastNumber(run(dynamics + settings, "-noconfout"), "Performance: +(\\S+)");
    }

    @Override
    String tight() {
        return "ewald-rtol = 3e-8\npme-order = 8\nfourierspacing = " + (float) (0.06 * cutoff);
    }

    @Override
    List<String> inputs() {
        return List.of(stem + ".top", stem + ".gro", "grompp.mdp");
    }

    @Override
    List<String> logs() {
        return List.of(stem + ".top", stem + ".gro", "md.log");
    }
}
