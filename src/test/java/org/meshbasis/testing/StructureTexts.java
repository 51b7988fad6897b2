package org.meshbasis.testing;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.ChargeRules;
import org.meshbasis.io.StructureFormat;

/** Writes a system in each format, as the programs that own the formats do. Atom i is named A{i mod 1000}. */
public final class StructureTexts {

    private StructureTexts() {}

    /** Coordinates are written to 0.001 nm at least, and the cell must be lower-triangular. */
    public static String write(Configuration system, StructureFormat format) {
        return switch (format) {
            case XYZ -> Samples.xyz(system);
            case LAMMPS -> Samples.lammpsData(system);
            case GRO ->
                "title\n" + system.atoms() + "\n" + atoms(system, 1, "%7$5dMOL  %2$5s%7$5d%3$8.3f%4$8.3f%5$8.3f\n")
                        + groBox(system.cell().edges());
            case PDB ->
                cryst1(system.cell())
                        + atoms(system, 10, "ATOM  %7$5d %2$-4s MOL A%7$4d    %3$8.3f%4$8.3f%5$8.3f  1.00  0.00\n")
                        + "END\n";
            case PQR ->
                cryst1(system.cell())
                        + atoms(system, 10, "ATOM  %7$5d %2$-4s MOL  %7$4d    %3$8.3f%4$8.3f%5$8.3f %6$7.4f 1.5000\n")
                        + "END\n";
        };
    }

    /** The charges= list for the formats that have none. */
    public static ChargeRules charges(Configuration system, StructureFormat format) {
        return format == StructureFormat.GRO || format == StructureFormat.PDB
                ? ChargeRules.parse(IntStream.range(0, system.atoms())
                        .mapToObj(i -> "A" + i + ":" + system.charge(i))
                        .collect(Collectors.joining(",")))
                : ChargeRules.NONE;
    }

    /** The line's arguments are the serial, the name, x, y, z, the charge, and the serial's last four digits. */
    static String atoms(Configuration system, double scale, String line) {
        return IntStream.range(0, system.atoms())
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        line,
                        i + 1,
                        "A" + i % 1000,
                        scale * system.position(i, 0),
                        scale * system.position(i, 1),
                        scale * system.position(i, 2),
                        system.charge(i),
                        (i + 1) % 10_000))
                .collect(Collectors.joining());
    }

    private static String groBox(double[][] e) {
        return String.format(
                Locale.ROOT,
                "%10.5f".repeat(9) + "\n",
                e[0][0],
                e[1][1],
                e[2][2],
                e[0][1],
                e[0][2],
                e[1][0],
                e[1][2],
                e[2][0],
                e[2][1]);
    }

    private static String cryst1(Cell cell) {
        return String.format(
                Locale.ROOT,
                "CRYST1%9.3f%9.3f%9.3f%7.2f%7.2f%7.2f P 1           1\n",
                Arrays.stream(lengthsAndAngles(cell)).boxed().toArray());
    }

    /** In ångströms and degrees. */
    static double[] lengthsAndAngles(Cell cell) {
        return new double[] {
            10 * cell.length(0),
            10 * cell.length(1),
            10 * cell.length(2),
            Math.toDegrees(Vector3D.angle(cell.b(), cell.c())),
            Math.toDegrees(Vector3D.angle(cell.a(), cell.c())),
            Math.toDegrees(Vector3D.angle(cell.a(), cell.b()))
        };
    }
}
