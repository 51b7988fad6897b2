package org.meshbasis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.ChargeRules;
import org.meshbasis.io.StructureFile;

/** Systems to test on. */
public final class Samples {

    public static final Path DATA = Path.of("src/test/resources/data");
    public static final Path PEPTIDE = Path.of("/usr/share/lammps/examples/peptide/data.peptide");

    private Samples() {}

    /** 1,728 TIP3P molecules. */
    public static Configuration water() {
        return read(DATA.resolve("tip3p-1728.xyz.gz"));
    }

    /** 13,824 TIP3P molecules. */
    public static Configuration bigWater() {
        return read(DATA.resolve("tip3p-13824.xyz.gz"));
    }

    public static Configuration read(Path file) {
        try (InputStream bytes = Files.newInputStream(file)) {
            return StructureFile.read(bytes, null, ChargeRules.NONE, null).configuration();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Charges of +1 and −1 in turn, at random places. */
    public static Configuration random(int atoms, Cell cell, long seed) {
        Random random = new Random(seed);
        double[][] edges = cell.edges();
        double[] positions = new double[3 * atoms];
        for (int i = 0; i < positions.length; i++) {
            double fraction = random.nextDouble();
            for (int d = 0; d < 3; d++) {
                positions[i - i % 3 + d] += fraction * edges[i % 3][d];
            }
        }
        return new Configuration(
                cell,
                positions,
                IntStream.range(0, atoms).mapToDouble(i -> 1 - 2 * (i % 2)).toArray());
    }

    /** A cube with that many ions along an edge, each moved at random by about that much along each axis. Lengths are in nm. */
    public static Configuration rockSalt(int n, double spacing, double shake) {
        Random random = new Random(n);
        return new Configuration(
                Cell.box(spacing * n, spacing * n, spacing * n),
                IntStream.range(0, 3 * n * n * n)
                        .mapToDouble(i ->
                                spacing * (i / 3 / (int) Math.pow(n, i % 3) % n) + shake * random.nextGaussian())
                        .toArray(),
                IntStream.range(0, n * n * n)
                        .mapToDouble(i -> 1 - 2 * ((i % n + i / n % n + i / n / n) % 2))
                        .toArray());
    }

    /**
     * About 900 molecules in a skewed cell.
     *
     * @param shape dodecahedron, octahedron or sheared
     */
    public static Configuration skewedWater(String shape) {
        return read(DATA.resolve("water-" + shape + ".xyz.gz"));
    }

    public static Configuration moltenSalt() {
        return read(DATA.resolve("molten-nacl.xyz.gz"));
    }

    /** The same charges in another cell, each coordinate moved by what the function gives for its index 3·atom + axis. */
    public static Configuration moved(Configuration system, Cell cell, IntToDoubleFunction shift) {
        return new Configuration(
                cell,
                IntStream.range(0, 3 * system.atoms())
                        .mapToDouble(i -> system.position(i / 3, i % 3) + shift.applyAsDouble(i))
                        .toArray(),
                IntStream.range(0, system.atoms()).mapToDouble(system::charge).toArray());
    }

    /** A right-angled system, repeated along its axes. */
    public static Configuration replicated(Configuration system, int... copies) {
        int n = system.atoms();
        int total = n * copies[0] * copies[1] * copies[2];
        int[] strides = {n, n * copies[0], n * copies[0] * copies[1]};
        double[] edges =
                IntStream.range(0, 3).mapToDouble(system.cell()::length).toArray();
        return new Configuration(
                Cell.box(edges[0] * copies[0], edges[1] * copies[1], edges[2] * copies[2]),
                IntStream.range(0, 3 * total)
                        .mapToDouble(i -> system.position(i / 3 % n, i % 3)
                                + edges[i % 3] * (i / 3 / strides[i % 3] % copies[i % 3]))
                        .toArray(),
                IntStream.range(0, total)
                        .mapToDouble(atom -> system.charge(atom % n))
                        .toArray());
    }

    public static String xyz(Configuration system) {
        StringBuilder text = new StringBuilder(system.atoms() + "\nLattice=\"");
        Arrays.stream(system.cell().edges())
                .flatMapToDouble(Arrays::stream)
                .forEach(entry -> text.append(10 * entry).append(' '));
        text.append("\" Properties=species:S:1:pos:R:3:charge:R:1\n");
        for (int atom = 0; atom < system.atoms(); atom++) {
            text.append("X ")
                    .append(angstroms(system, atom))
                    .append(' ')
                    .append(system.charge(atom))
                    .append('\n');
        }
        return text.toString();
    }

    /** Atom style charge. The cell must be in LAMMPS's lower-triangular form. */
    public static String lammpsData(Configuration system) {
        StringBuilder text =
                new StringBuilder("title\n\n" + system.atoms() + " atoms\n1 atom types\n" + lammpsBox(system.cell()));
        text.append("\nMasses\n\n1 10\n\nAtoms # charge\n\n");
        for (int atom = 0; atom < system.atoms(); atom++) {
            text.append(atom + 1)
                    .append(" 1 ")
                    .append(system.charge(atom))
                    .append(' ')
                    .append(angstroms(system, atom))
                    .append('\n');
        }
        return text.toString();
    }

    static String lammpsBox(Cell cell) {
        double[][] e = cell.scaled(10).edges();
        boolean tilted = e[1][0] != 0 || e[2][0] != 0 || e[2][1] != 0;
        return "0 " + e[0][0] + " xlo xhi\n0 " + e[1][1] + " ylo yhi\n0 " + e[2][2] + " zlo zhi\n"
                + (tilted ? e[1][0] + " " + e[2][0] + " " + e[2][1] + " xy xz yz\n" : "");
    }

    public static String angstroms(Configuration system, int atom) {
        return 10 * system.position(atom, 0) + " " + 10 * system.position(atom, 1) + " "
                + 10 * system.position(atom, 2);
    }

    /** The rows of a CSV file in the data folder, plain or gzipped, without its heading. */
    public static List<String[]> csv(String name) {
        try (InputStream file = Files.newInputStream(DATA.resolve(name));
                InputStream bytes = name.endsWith(".gz") ? new GZIPInputStream(file) : file) {
            return new String(bytes.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
