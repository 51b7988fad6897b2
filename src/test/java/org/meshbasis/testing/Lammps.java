package org.meshbasis.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.meshbasis.charge.Configuration;

/** Runs the lmp that src/main/lammps/build makes, in real units. */
public record Lammps(Path folder, int ranks) {

    public static final Path BINARY = Path.of("target/lammps/lmp").toAbsolutePath();

    /** LAMMPS's ACCURACY is a share of this force between two unit charges 1 Å apart, in kcal/mol/Å. */
    public static final double TWO_CHARGE_FORCE = 332.06371;

    /** Forces in kcal/mol/Å by atom id, and the log. */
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
        String log = run(input + """
                dump forces all custom 1 forces.dump id fx fy fz
                dump_modify forces sort id format float %.15e
                run 0
                print "ENERGY $(pe:%.15e)"
                """).expectSuccess();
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
        Tools.write(folder.resolve("input"), input);
        List<String> command = new ArrayList<>();
        if (ranks > 1) {
            command.addAll(
                    List.of("mpirun", "--oversubscribe", "--mca", "btl", "self,vader", "-np", Integer.toString(ranks)));
            command.addAll(Tools.isRoot() ? List.of("--allow-run-as-root") : List.of());
        }
        command.addAll(List.of(BINARY.toString(), "-in", "input", "-log", "none", "-nocite"));
        return Tools.run(folder, command.toArray(String[]::new));
    }
}
