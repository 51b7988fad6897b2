package org.meshbasis.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshbasis.charge.Configuration;
import org.meshbasis.io.FileFormat;
import org.meshbasis.io.Source;
import org.meshbasis.io.StructureFormat;
import org.meshbasis.io.SystemFiles;
import org.meshbasis.web.Link;

/** Writes a system in each format as its specification lays it out, with the companion that the format needs. */
public final class FileSets {
    private FileSets() {}

    /** The file of that format comes first. Atom i is named A{i mod 1000}, and the cell must be lower-triangular. */
    public static Map<String, byte[]> write(Configuration system, FileFormat format) {
        FileFormat companion = switch (format) {
            case XYZ, LAMMPS, PQR, DUMP, GMXDUMP -> format;
            case NCRST, RST7 -> FileFormat.PRMTOP;
            case PRMTOP -> FileFormat.RST7;
            case STATE -> FileFormat.OPENMM;
            case OPENMM, PSF -> FileFormat.PDB;
            case TOP -> FileFormat.GRO;
            case GRO -> FileFormat.TOP;
            case PDB, CRD, COOR -> FileFormat.PSF;
            case XSC -> FileFormat.PQR;
        };
        Map<String, byte[]> files = new LinkedHashMap<>();
        Stream.of(format, companion, format == FileFormat.CRD || format == FileFormat.COOR ? FileFormat.XSC : format)
                .distinct()
                .forEach(each -> files.put("system." + Link.word(each), bytes(system, each)));
        return files;
    }

    public static boolean isBinary(String name) {
        return name.endsWith(".ncrst") || name.endsWith(".coor");
    }

    public static SystemFiles read(Map<String, byte[]> files, SystemFiles.Options options) {
        return SystemFiles.read(
                files.entrySet().stream()
                        .map(file -> new Source(file.getKey(), () -> new ByteArrayInputStream(file.getValue())))
                        .toList(),
                options);
    }

    public static byte[] bytes(Configuration system, FileFormat format) {
        return switch (format) {
            case NCRST -> netCdf(system);
            case COOR ->
                putPositions(
                                ByteBuffer.allocate(4 + 24 * system.atoms())
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .putInt(system.atoms()),
                                system)
                        .array();
            default -> text(system, format).getBytes(UTF_8);
        };
    }

    public static String text(Configuration system, FileFormat format) {
        int n = system.atoms();
        double[][] e = system.cell().scaled(10).edges();
        return switch (format) {
            case PRMTOP ->
                "%VERSION  VERSION_STAMP = V0001.000\n%FLAG TITLE\n%FORMAT(20a4)\n\n"
                        + section("POINTERS", "10I8", 31, 10, i -> format("%8d", i == 0 ? n : 0))
                        + section("ATOM_NAME", "20a4", n, 20, i -> format("%-4s", "A" + i % 1000))
                        + section("CHARGE", "5E16.8", n, 5, i -> format("%16.8E", 18.2223 * system.charge(i)))
                        + section("RESIDUE_LABEL", "20a4", n, 20, i -> "MOL ")
                        + section("RESIDUE_POINTER", "10I8", n, 10, i -> format("%8d", i + 1));
            case RST7 ->
                "\n" + format("%5d  0.1000000E+02\n", n)
                        + rows(3 * n, 6, i -> format("%12.7f", 10 * system.position(i / 3, i % 3)))
                        + rows(3 * n, 6, i -> format("%12.7f", 0.25))
                        + rows(6, 6, i -> format("%12.7f", StructureTexts.lengthsAndAngles(system.cell())[i]));
            case PSF ->
                "PSF EXT\n\n         1 !NTITLE\n* title\n\n" + format("%10d !NATOM\n", n)
                        + StructureTexts.atoms(
                                system,
                                1,
                                "%1$10d SEG      %1$-8d MOL      %2$-8s   12 %6$14.6E   12.0110           0\n")
                        + "\n         0 !NBOND: bonds\n";
            case CRD ->
                "* title\n*\n" + format("%10d  EXT\n", n)
                        + StructureTexts.atoms(
                                system,
                                10,
                                "%1$10d%1$10d  MOL       %2$-8s%3$20.10f%4$20.10f%5$20.10f  SEG       %1$-8d        0.0000000000\n");
            case XSC ->
                "# NAMD extended system configuration output file\n#$LABELS step a_x a_y a_z b_x b_y b_z c_x c_y c_z o_x o_y o_z\n500"
                        + rows(12, 12, i -> " " + (i < 9 ? e[i / 3][i % 3] : 0));
            case TOP ->
                "[ moleculetype ]\nall 3\n[ atoms ]\n"
                        + StructureTexts.atoms(system, 1, "%1$d C %1$d MOL %2$s %1$d %6$s 12.0 ; note\n")
                        + "[ system ]\nname\n[ molecules ]\nall 1\n";
            case OPENMM ->
                "<?xml version=\"1.0\" ?>\n<System type=\"System\">\n<Particles>\n"
                        + "<Particle mass=\"1\"/>\n".repeat(n)
                        + "</Particles>\n<Forces>\n<Force method=\"4\" type=\"NonbondedForce\">\n<Particles>\n"
                        + StructureTexts.atoms(system, 1, "<Particle eps=\"0\" q=\"%6$s\" sig=\"1\"/>\n")
                        + "</Particles>\n</Force>\n</Forces>\n</System>\n";
            case STATE ->
                "<?xml version=\"1.0\" ?>\n<State type=\"State\">\n<PeriodicBoxVectors>\n"
                        + rows(
                                3,
                                1,
                                i -> format(
                                        "<%c x=\"%s\" y=\"%s\" z=\"%s\"/>",
                                        'A' + i, e[i][0] / 10, e[i][1] / 10, e[i][2] / 10))
                        + "</PeriodicBoxVectors>\n<Positions>\n"
                        + StructureTexts.atoms(system, 1, "<Position x=\"%3$s\" y=\"%4$s\" z=\"%5$s\"/>\n")
                        + "</Positions>\n</State>\n";
            case GMXDUMP ->
                "topol.tpr:\ninputrec:\n   coulombtype = PME\n   rcoulomb = 0.4\nheader:\n   natoms = " + n
                        + "\ntopology:\n   molblock (0):\n      moltype = 0 \"all\"\n      #molecules = 1\n   moltype (0):\n"
                        + StructureTexts.atoms(
                                system, 1, "      atom[%1$6d]={type=  0, m= 1.2e+01, q=%6$12.5e, qB= 0}\n")
                        + StructureTexts.atoms(system, 1, "      atom[%1$d]={name=\"%2$s\"}\n")
                        + rows(
                                3,
                                1,
                                i -> format(
                                        "   box[%5d]={%12.5e, %12.5e, %12.5e}",
                                        i, e[i][0] / 10, e[i][1] / 10, e[i][2] / 10))
                        + StructureTexts.atoms(system, 1, "   x[%1$5d]={%3$12.5e, %4$12.5e, %5$12.5e}\n");
            case DUMP ->
                "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n" + n + "\nITEM: BOX BOUNDS xy xz yz pp pp pp\n" + bounds(e)
                        + "ITEM: ATOMS id type q xu yu zu\n"
                        + StructureTexts.atoms(system, 10, "%1$d 1 %6$s %3$.5f %4$.5f %5$.5f\n");
            default -> StructureTexts.write(system, StructureFormat.valueOf(format.name()));
        };
    }

    private static String bounds(double[][] e) {
        DoubleSummaryStatistics x =
                DoubleStream.of(0, e[1][0], e[2][0], e[1][0] + e[2][0]).summaryStatistics();
        return x.getMin() + " " + (e[0][0] + x.getMax()) + " " + e[1][0] + "\n" + Math.min(0, e[2][1]) + " "
                + (e[1][1] + Math.max(0, e[2][1])) + " " + e[2][0] + "\n0 " + e[2][2] + " " + e[2][1] + "\n";
    }

    private static String section(String flag, String layout, int count, int perLine, IntFunction<String> entry) {
        return "%FLAG " + flag + "\n%COMMENT a remark\n%FORMAT(" + layout + ")\n" + rows(count, perLine, entry);
    }

    private static String rows(int count, int perLine, IntFunction<String> entry) {
        return IntStream.range(0, count)
                .mapToObj(i -> entry.apply(i) + ((i + 1) % perLine == 0 || i == count - 1 ? "\n" : ""))
                .collect(Collectors.joining());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String layout, Object... values) {
        return String.format(Locale.ROOT, layout, values);
    }

    /** In the 64-bit offset format, with the cell before the positions. */
    private static byte[] netCdf(Configuration system) {
        int data = 256;
        ByteBuffer file = ByteBuffer.allocate(data + 48 + 24 * system.atoms());
        file.put("CDF\2".getBytes(UTF_8)).putInt(0).putInt(10).putInt(2);
        name(file, "atom").putInt(system.atoms());
        name(file, "spatial").putInt(3).putLong(0).putInt(11).putInt(3);
        name(file, "coordinates")
                .putInt(2)
                .putInt(0)
                .putInt(1)
                .putLong(0)
                .putInt(6)
                .putInt(24 * system.atoms())
                .putLong(data + 48);
        name(file, "cell_lengths")
                .putInt(1)
                .putInt(1)
                .putLong(0)
                .putInt(6)
                .putInt(24)
                .putLong(data);
        name(file, "cell_angles")
                .putInt(1)
                .putInt(1)
                .putLong(0)
                .putInt(6)
                .putInt(24)
                .putLong(data + 24);
        file.position(data);
        Arrays.stream(StructureTexts.lengthsAndAngles(system.cell())).forEach(file::putDouble);
        return putPositions(file, system).array();
    }

    private static ByteBuffer name(ByteBuffer file, String name) {
        return file.putInt(name.length()).put(Arrays.copyOf(name.getBytes(UTF_8), (name.length() + 3) / 4 * 4));
    }

    private static ByteBuffer putPositions(ByteBuffer file, Configuration system) {
        IntStream.range(0, 3 * system.atoms()).forEach(i -> file.putDouble(10 * system.position(i / 3, i % 3)));
        return file;
    }
}
