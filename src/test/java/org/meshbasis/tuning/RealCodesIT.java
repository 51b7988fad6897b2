package org.meshbasis.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** Gives the packaged jar's advice to unchanged codes, and measures their forces against converged ones of their own. */
class RealCodesIT {
    private static final Configuration WATER = Samples.water();
    private static final String JAR = Tools.JAVA + " -jar '" + Jar.PATH + "' parameters --form=polynomial --order=6 ";

    /** Debian installs OpenMM for its own Python. */
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    Path folder;

    private String shell(String command) {
        return Tools.run(folder, "sh", "-c", command).expectSuccess();
    }

    /** The first indented block, which is all that a user is told to paste. */
    private static String lines(String advice) {
        return advice.split("\n\n", -1)[2].stripIndent() + "\n";
    }

    private static double rms(double[] forces, double[] exact) {
        assertThat(forces).hasSize(3 * WATER.atoms());
        return Math.sqrt(IntStream.range(0, forces.length)
                        .mapToDouble(i -> Math.pow(forces[i] - exact[i], 2))
                        .sum()
                / WATER.atoms());
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("[\\s,]+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Both errors are in the units of the advice. */
    private static void assertSafe(String advice, double before, double after, boolean isKept) {
        String prose = advice.replaceAll("\\s+", " ");
        double told = Tools.lastNumber(prose, "has an RMS force error of (\\S+)");
        System.out.printf(
                Locale.ROOT, "%.14s told %.3g, measured %.3g, and %.3g with the lines%n", prose, told, before, after);
        assertThat(told).as(advice).isCloseTo(before, withinPercentage(8));
        assertThat(prose.contains("Keep what you have")).as(advice).isEqualTo(isKept);
        assertThat(after).as(advice).isBetween(0.4 * before, (isKept ? 1.01 : 1) * before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rcoulomb = 1                                        | any | false
            rcoulomb = 1.2; pme-order = 6; ewald-rtol = 1e-6    | any | true
            rcoulomb = 0.9; pme-order = 6; fourierspacing = 0.07 | cpu | false
            """)
    void gromacs(String settings, String hardware, boolean isKept) {
        Tools.require("gmx");
        Tools.write(folder.resolve("topol.top"), """
                [ defaults ]
                1 2
                [ atomtypes ]
                X 1 0 A 0 0
                [ moleculetype ]
                SOL 2
                [ atoms ]
                1 X 1 SOL OW 1 -0.834
                2 X 1 SOL HW 1 0.417
                3 X 1 SOL HW 1 0.417
                [ settles ]
                1 1 0.09572 0.15139
                [ exclusions ]
                1 2 3
                2 3
                [ system ]
                water
                [ molecules ]
                SOL 1728
                """);
        Tools.write(
                folder.resolve("conf.gro"),
                IntStream.range(0, WATER.atoms())
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "%5dSOL  %5s%5d%8.3f%8.3f%8.3f%n",
                                i / 3 + 1,
                                i % 3 == 0 ? "OW" : "HW",
                                i + 1,
                                WATER.position(i, 0),
                                WATER.position(i, 1),
                                WATER.position(i, 2)))
                        .collect(Collectors.joining(
                                "",
                                "water\n" + WATER.atoms() + "\n",
                                (WATER.cell().length(0) + " ").repeat(3) + "\n")));
        double[] exact = rerun("rcoulomb = 1.6\newald-rtol = 1e-7\npme-order = 8\nfourierspacing = 0.08\n");
        double before = rms(rerun(settings.replace("; ", "\n")), exact);
        String advice = shell("gmx dump -s topol.tpr 2>/dev/null | " + JAR + "--hardware=" + hardware + " -");
        assertSafe(advice, before, rms(rerun(lines(advice)), exact), isKept);
    }

    /** Debian's mdrun needs the instruction rdtscp, which some virtual machines lack. It is then run on an emulated processor. */
    private static String mdrun() {
        Path features = Path.of("/proc/cpuinfo");
        boolean lacksTimer = System.getProperty("os.arch").equals("amd64")
                && Files.exists(features)
                && !Tools.read(features).contains("rdtscp");
        return (lacksTimer ? Tools.require("qemu-x86_64") + " -cpu Westmere,+rdtscp " : "") + Tools.require("gmx")
                + " mdrun";
    }

    private double[] rerun(String settings) {
        Tools.write(
                folder.resolve("grompp.mdp"),
                "coulombtype = PME\nrvdw = 0.9\nnstfout = 1\nverlet-buffer-tolerance = -1\nnstlist = 1\nrlist = 1.6\n"
                        + settings);
        String dump = shell("export GMX_MAXBACKUP=-1; gmx grompp && " + mdrun()
                + " -nt 1 -notunepme -rerun conf.gro && gmx dump -f traj.trr 2>/dev/null");
        return numbers(Pattern.compile(" f\\[.*\\{(.*)}")
                .matcher(dump)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource({"0.8,5e-4", "1.1,1e-4"})
    void openMm(double cutoff, double tolerance) {
        Tools.assumePresent(
                Files.isExecutable(Path.of(PYTHON))
                        && Tools.run(folder, PYTHON, "-c", "import openmm").exit() == 0,
                "OpenMM");
        Tools.write(folder.resolve("water.xyz"), Samples.xyz(WATER));
        double[] exact = inOpenMm(1.5, 1e-6, "force.setPMEParameters(2.6, 100, 100, 100)");
        double before = rms(inOpenMm(cutoff, tolerance, ""), exact);
        String advice = shell(JAR + "system.xml state.xml");
        assertSafe(advice, before, rms(inOpenMm(cutoff, tolerance, lines(advice)), exact), false);
    }

    private double[] inOpenMm(double cutoff, double tolerance, String lines) {
        Tools.write(
                folder.resolve("run.py"),
                String.format(Locale.ROOT, """
                import openmm
                atoms = [[float(word) for word in line.split()[1:]] for line in open("water.xyz").readlines()[2:]]
                system, force = openmm.System(), openmm.NonbondedForce()
                system.setDefaultPeriodicBoxVectors(*[[%s * (i == j) for j in range(3)] for i in range(3)])
                for atom in atoms:
                    system.addParticle(1)
                    force.addParticle(atom[3], 0.1, 0)
                force.setNonbondedMethod(force.PME)
                force.setCutoffDistance(%s)
                force.setEwaldErrorTolerance(%s)
                %s
                system.addForce(force)
                context = openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatformByName("Reference"))
                context.setPositions([[x / 10 for x in atom[:3]] for atom in atoms])
                state = context.getState(getPositions=True, getForces=True)
                open("system.xml", "w").write(openmm.XmlSerializer.serialize(system))
                open("state.xml", "w").write(openmm.XmlSerializer.serialize(state))
                open("forces", "w").write(" ".join(str(x) for each in state.getForces()._value for x in each))
                """, WATER.cell().length(0), cutoff, tolerance, lines));
        shell(PYTHON + " run.py");
        return numbers(Tools.read(folder.resolve("forces")));
    }

    @ParameterizedTest
    @CsvSource({"5,1e-4,true", "3,1e-5,false", "4,1e-5,false", "6,1e-6,true", "7,1e-5,true"})
    void lammps(int order, String accuracy, boolean isKept) {
        Lammps.Version.DROP_IN.require();
        Lammps lammps = new Lammps(Lammps.Version.DROP_IN, folder, 1);
        String input = lammps.charges(WATER, 10).replace("table 0", "table 16") + "kspace_style pppm " + accuracy
                + "\nkspace_modify order " + order + "\n";
        Lammps.Result exact = lammps.forces(lammps.charges(WATER, 14).replace("table 0", "table 16")
                + "kspace_style pppm 1e-8\nkspace_modify order 7\n");
        Lammps.Result present = lammps.forces(input);
        Tools.write(folder.resolve("water.data"), Samples.lammpsData(WATER));
        String advice = shell(
                JAR + "water.data --match=lammps --cutoff=1 --currentOrder=" + order + " --tolerance=" + accuracy);
        assertThat(advice.replaceAll("\\s+", " "))
                .contains("mesh of "
                        + present.mesh().stream().map(Object::toString).collect(Collectors.joining(" x ")));
        assertSafe(
                advice,
                present.rmsDifference(exact),
                lammps.forces(input + lines(advice)).rmsDifference(exact),
                isKept);
    }
}
