package org.meshbasis.io;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshbasis.charge.Cell;
import org.meshbasis.io.reading.Frame;
import org.meshbasis.io.reading.Lines;
import org.meshbasis.io.reading.RunFile;

/** Adds what a topology or a cell file knows to the coordinates, and says where they disagree. */
final class Assembly {
    /** Beyond the rounding of a PQR file. */
    private static final double CHARGE_TOLERANCE = 0.011;

    /** Beyond the six digits of a dump. */
    private static final double DUMP_TOLERANCE = 1e-5;

    /** Beyond the rounding of a CRYST1 record. */
    private static final double VOLUME_TOLERANCE = 1e-3;

    private Assembly() {}

    /**
     * Replaces the coordinates' cell.
     *
     * @param given in nm
     * @param origin where it is from
     */
    static void addCell(Frame coordinates, Cell given, String origin) {
        Cell own = coordinates.cellInNanometres();
        if (own != null && Math.abs(own.volume() / given.volume() - 1) > VOLUME_TOLERANCE) {
            coordinates.warnings.add("The cell of " + origin
                    + " replaces another one of the coordinates. Check that both are from the same step.");
        }
        coordinates.cell = given.scaled(1 / coordinates.nanometresPerUnit);
    }

    /** NAMD takes the cell from its configuration where it has no xsc file. */
    static void addCellOfSettings(Frame coordinates, List<RunFile> runs) {
        Cell given = Runs.sole(runs, run -> run.cell);
        if (given != null) {
            addCell(coordinates, given, "cellBasisVector");
        } else if (runs.stream().anyMatch(run -> run.cell != null)) {
            coordinates.warnings.add("The NAMD configurations have different cells, so none of those is used.");
        } else {
            runs.stream()
                    .map(run -> run.cellDoubt)
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(coordinates.warnings::add);
        }
    }

    static void addTopology(Frame coordinates, Frame topology) {
        if (coordinates.size() != topology.size()) {
            throw UnreadableFileException.mismatch(
                    "The topology has " + topology.size() + " atoms and the coordinates have " + coordinates.size()
                            + ". Send the pair that the run itself reads, with its water, ions and virtual sites.");
        }
        if (!coordinates.isOrdered) {
            throw UnreadableFileException.because(
                    "The dump has no id column, so its atoms cannot be matched with the topology's. Dump id too.");
        }
        boolean keepsCharges = hasChargesOfItsRun(coordinates, topology);
        compare(coordinates, topology, keepsCharges);
        for (int atom = 0; atom < coordinates.size(); atom++) {
            if (!keepsCharges && !Double.isNaN(topology.charge(atom))) {
                coordinates.setCharge(atom, topology.charge(atom));
            }
            if (coordinates.label(atom).name().isEmpty()) {
                coordinates.setLabel(atom, topology.label(atom));
            }
        }
        coordinates.whyNoCharges = topology.whyNoCharges;
        coordinates.warnings.addAll(topology.warnings);
        coordinates.topologyCell = topology.cellInNanometres();
        coordinates.topologyFormat = topology.format;
        coordinates.hasBarostat = topology.hasBarostat;
        coordinates.mayLackCharges = topology.mayLackCharges && !keepsCharges;
        coordinates.hasSecondState |= topology.hasSecondState;
        coordinates.unmodelled.addAll(topology.unmodelled);
        coordinates.runs.addAll(topology.runs);
        coordinates.includes.putAll(topology.includes);
    }

    /** A LAMMPS run can set its charges or equilibrate them, and then its dump is right and its data file is not. */
    private static boolean hasChargesOfItsRun(Frame coordinates, Frame topology) {
        IntPredicate isCharged = atom -> Math.abs(coordinates.charge(atom)) > 0;
        IntPredicate differs = atom -> Math.abs(coordinates.charge(atom) - topology.charge(atom)) > DUMP_TOLERANCE;
        return topology.format == FileFormat.LAMMPS
                && IntStream.range(0, topology.size()).anyMatch(isCharged)
                && IntStream.range(0, topology.size()).anyMatch(differs)
                && (coordinates.format == FileFormat.DUMP
                        || IntStream.range(0, topology.size()).allMatch(atom -> topology.charge(atom) == 0));
    }

    private static void compare(Frame coordinates, Frame topology, boolean keepsCharges) {
        int[] strangers = IntStream.range(0, coordinates.size())
                .filter(atom -> differ(coordinates.label(atom), topology.label(atom)))
                .toArray();
        if (strangers.length > 0) {
            int first = strangers[0];
            coordinates.warnings.add(
                    strangers.length + " atoms have unlike names in the two files: atom " + (first + 1) + " is "
                            + Lines.quoted(topology.label(first).name()) + " in the topology and "
                            + Lines.quoted(coordinates.label(first).name())
                            + " in the coordinates. Atoms are matched by their order alone, so check that it is the same.");
        }
        long changed = IntStream.range(0, coordinates.size())
                .filter(atom -> Math.abs(coordinates.charge(atom) - topology.charge(atom)) > CHARGE_TOLERANCE)
                .count();
        if (keepsCharges) {
            coordinates.warnings.add(
                    "The charges that come with the coordinates differ from the data file's, and are used in their place.");
        } else if (changed > 0) {
            coordinates.warnings.add("The topology replaces the coordinate file's own charge on " + changed
                    + " atoms. Send that file alone to keep them.");
        }
    }

    /** Programs rename atoms freely (OW and O, 1HB and HB1), but keep the first letter. A lone ion has many names. */
    private static boolean differ(Frame.Label one, Frame.Label other) {
        boolean areIons =
                one.name().equalsIgnoreCase(one.residue()) && other.name().equalsIgnoreCase(other.residue());
        char first = initial(one.name());
        char second = initial(other.name());
        return first != second && first != ' ' && second != ' ' && !areIons;
    }

    /** A space if the name tells nothing, as a type's number or a virtual site's name does. */
    private static char initial(String name) {
        for (int i = 0; i < name.length(); i++) {
            char letter = Character.toUpperCase(name.charAt(i));
            if (Character.isLetter(letter)) {
                return "MELX".indexOf(letter) < 0 ? letter : ' ';
            }
        }
        return ' ';
    }
}
