package org.meshbasis.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.charge.Configuration;

/** Runs a LAMMPS that has the style, in real units. */
public record Lammps(Version version, Path folder, int ranks, Map<String, String> environment, List<String> flags) {
    /** What the scripts in src/main/lammps make. */
    public enum Version {
        /** Debian 12's, with the style linked in. */
        DROP_IN("target/lammps", "build"),
        /** That of Debian's unstable suite, with the plugin. */
        RECENT("target/lammps-recent", "build-recent");

        private final String folder;

        private final String script;

        Version(String folder, String script) {
            this.folder = folder;
            this.script = script;
        }

        public Path binary() {
            return Path.of(folder, "lmp").toAbsolutePath();
        }

        /** The tree that the recent one was built from. */
        public Path source() throws IOException {
            return binary().toRealPath().getParent().resolveSibling("source");
        }

        /** What an input needs before it can name the style. */
        public String preamble() {
            return this == RECENT ? "plugin load \"" + binary().resolveSibling("meshbasisplugin.so") + "\"\n" : "";
        }

        /** Skips the test without it. CI may lack the recent one, if its source could not be downloaded. */
        public void require() {
            if (this == RECENT) {
                assumeTrue(Files.isExecutable(binary()), "needs the LAMMPS that src/main/lammps/build-recent makes");
            }
            Tools.assumePresent(Files.isExecutable(binary()), "the lmp that src/main/lammps/build makes");
            bringUpToDate();
        }

        /** Otherwise an edit of the C++ would go untested. The scripts compile only what has changed. */
        private void bringUpToDate() {
            synchronized (CURRENT) {
                if (!CURRENT.contains(this)) {
                    String path =
                            Path.of("src/main/lammps", script).toAbsolutePath().toString();
                    Tools.run(Tools.scratch("build"), path).expectSuccess();
                    CURRENT.add(this);
                }
            }
        }
    }

    private static final Set<Version> CURRENT = EnumSet.noneOf(Version.class);

    /** LAMMPS's ACCURACY is a share of this force between two unit charges 1 Å apart, in kcal/mol/Å. */
    public static final double TWO_CHARGE_FORCE = 332.06371;

    public Lammps onRanks(int count) {
        Tools.require("mpirun");
        return new Lammps(version, folder, count, environment, flags);
    }

    public Lammps(Version version, Path folder, int ranks) {
        this(version, folder, ranks, Map.of(), List.of());
    }

    /** It comes before the suffix omp, if there is that. */
    public Lammps withSuffix() {
        List<String> words = new ArrayList<>(flags.contains("-sf") ? flags : List.of("-sf", "meshbasis"));
        if (words.get(1).equals("omp")) {
            words.addAll(1, List.of("hybrid", "meshbasis"));
        }
        return new Lammps(version, folder, ranks, environment, words);
    }

    /** With the suffix omp. An idle thread sleeps, since there may be more of them than cores. */
    public Lammps withThreads(int count) {
        List<String> words = List.of("-sf", "omp", "-pk", "omp", Integer.toString(count));
        return new Lammps(version, folder, ranks, environment, words).with("OMP_WAIT_POLICY", "passive");
    }

    /** With this variable in its environment too. */
    public Lammps with(String variable, String value) {
        Map<String, String> all = new HashMap<>(environment);
        all.put(variable, value);
        return new Lammps(version, folder, ranks, all, flags);
    }

    /** Forces in kcal/mol/Å by atom id, or the columns asked for, and the log. */
    public record Result(List<Double> forces, String log) {
        public double rmsDifference(Result other) {
            return Math.sqrt(3
                    * IntStream.range(0, forces.size())
                            .mapToDouble(i -> Math.pow(forces.get(i) - other.forces.get(i), 2))
                            .average()
                            .orElseThrow());
        }

        /** In kcal/mol. */
        public double energy() {
            return Tools.lastNumber(log, "(?m)^ENERGY (\\S+)$");
        }

        /** In atm, without the velocities: xx, yy, zz, xy, xz, yz. */
        public double[] pressure() {
            return IntStream.range(0, 6)
                    .mapToDouble(i -> Tools.lastNumber(log, "(?m)^PRESSURE(?: \\S+){" + i + "} (\\S+)"))
                    .toArray();
        }

        public List<Integer> mesh() {
            return IntStream.range(0, 3)
                    .mapToObj(axis -> (int) Tools.lastNumber(log, "(?m)^  grid =(?: \\d+){" + axis + "} (\\d+)"))
                    .toList();
        }

        public int meshPoints() {
            return mesh().stream().reduce(1, (a, b) -> a * b);
        }
    }

    /** Input that loads point charges with Coulomb forces alone. */
    public String charges(Configuration system, double cutoff) {
        Path data = folder.resolve("data-" + UUID.randomUUID());
        Tools.write(data, Samples.lammpsData(system));
        return "units real\natom_style charge\nread_data " + data.getFileName() + "\npair_style coul/long " + cutoff
                + "\npair_coeff * *\npair_modify table 0\nneigh_modify one 10000 page 100000\n";
    }

    /** The converged total Coulomb forces. */
    public Result converged(Configuration system) {
        return forces(charges(system, 14) + "kspace_style ewald 1e-11\n");
    }

    public Result forces(String input) {
        return columns(input, "fx fy fz");
    }

    /** Any columns of a custom dump. */
    public Result columns(String input, String columns) {
        String log = run(input + """
                compute virial all pressure NULL virial
                thermo_style custom step pe c_virial[*]
                dump forces all custom 1 forces.dump id COLUMNS
                dump_modify forces sort id format float %.15e
                run 0
                print "ENERGY $(pe:%.15e)"
                print "PRESSURE $(c_virial[1]) $(c_virial[2]) $(c_virial[3]) $(c_virial[4]) $(c_virial[5]) $(c_virial[6])"
                """.replace("COLUMNS", columns)).expectSuccess();
        return dumped(log);
    }

    /** With the columns of the last forces.dump. */
    public Result dumped(String log) {
        List<Double> forces = Tools.read(folder.resolve("forces.dump"))
                .lines()
                .dropWhile(line -> !line.startsWith("ITEM: ATOMS"))
                .skip(1)
                .flatMap(line -> Arrays.stream(line.split(" ", -1)).skip(1))
                .map(Double::valueOf)
                .toList();
        return new Result(forces, log);
    }

    public Tools.Run run(String input) {
        Tools.write(folder.resolve("input"), version.preamble() + input);
        return Tools.run(folder, command(List.of(), List.of("-in", "input")).toArray(String[]::new));
    }

    /** The words that start it, with a wrapper around the program and further arguments. */
    public List<String> command(List<String> wrapper, List<String> arguments) {
        // The user's own settings must not reach the run.
        List<String> command = new ArrayList<>(List.of(
                "env",
                "-u",
                "MESHBASIS_URL",
                "-u",
                "MESHBASIS_VECTORS",
                "-u",
                "MESHBASIS_WHOLE_MESH",
                "-u",
                "LAMMPS_PLUGIN_PATH"));
        // Open MPI removes its shared folder as a process ends, and another that starts just then fails.
        command.add("OMPI_MCA_orte_tmpdir_base=" + folder.toAbsolutePath());
        environment.forEach((name, value) -> command.add(name + "=" + value));
        if (ranks > 1) {
            command.addAll(
                    List.of("mpirun", "--oversubscribe", "--mca", "btl", "self,vader", "-np", Integer.toString(ranks)));
            // Another test's ranks may want the same cores.
            command.addAll(List.of("--bind-to", "none", "--mca", "mpi_yield_when_idle", "1"));
            command.addAll(Tools.isRoot() ? List.of("--allow-run-as-root") : List.of());
        }
        Stream.of(wrapper, List.of(version.binary().toString(), "-log", "none", "-nocite"), arguments, flags)
                .forEach(command::addAll);
        return command;
    }
}
