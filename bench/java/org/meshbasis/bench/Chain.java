package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * An unbranched molecule, as a molecule file of LAMMPS. Bonds, angles and dihedrals along the backbone have the first type, and
 * those with a side atom the second.
 */
final class Chain {
    private static final List<Vector3D> TETRAHEDRON =
            List.of(new Vector3D(1, 1, 1), new Vector3D(1, -1, -1), new Vector3D(-1, 1, -1), new Vector3D(-1, -1, 1));
    private static final double SIDE_SHARE = 0.73;
    private static final int SHELL_BOND = 3;

    private record Atom(int type, double charge, Vector3D place, boolean isSide) {}

    private final List<Atom> atoms = new ArrayList<>();
    private final List<List<Integer>> bonds = new ArrayList<>();
    private final List<String> shellBonds = new ArrayList<>();

    /** Each site is its atom and then its side atoms, as in "1:-0.12 2:0.06 2:0.06", which are types and charges. */
    Chain(double bondLength, List<String> sites) {
        Vector3D place = Vector3D.ZERO;
        int last = -1;
        for (int site = 0; site < sites.size(); site++) {
            String[] words = sites.get(site).split(" ", -1);
            boolean isEven = site % 2 == 0;
            double step = (isEven ? 1 : -1) * bondLength / Math.sqrt(3);
            int onward = isEven ? 0 : 1;
            // The side atoms take the two free corners, and then the one that an end leaves.
            List<Integer> corners = List.of(2, 3, site == 0 ? 1 : onward, 0);
            last = add(words[0], place, false, last);
            for (int side = 1; side < words.length; side++) {
                add(words[side], place.add(SIDE_SHARE * step, TETRAHEDRON.get(corners.get(side - 1))), true, last);
            }
            place = place.add(step, TETRAHEDRON.get(onward));
        }
    }

    private int add(String word, Vector3D place, boolean isSide, int partner) {
        String[] numbers = word.split(":", -1);
        atoms.add(new Atom(Integer.parseInt(numbers[0]), Double.parseDouble(numbers[1]), place, isSide));
        if (partner >= 0) {
            bonds.add(List.of(partner, atoms.size() - 1));
        }
        return atoms.size() - 1;
    }

    /** Moves that charge from each atom of those types to a new one beside it, which is in no angle or dihedral. */
    Chain withShells(int shellType, double charge, List<Integer> types) {
        for (int i = atoms.size() - 1; i >= 0; i--) {
            Atom core = atoms.get(i);
            if (types.contains(core.type)) {
                atoms.set(i, new Atom(core.type, core.charge - charge, core.place, core.isSide));
                atoms.add(new Atom(shellType, charge, core.place.add(0.01, Vector3D.PLUS_I), true));
                shellBonds.add("%d %d %d".formatted(SHELL_BOND, i + 1, atoms.size()));
            }
        }
        return this;
    }

    /** @param offset is added to the types of the bonds and the angles */
    String file(int offset, boolean hasDihedrals) {
        List<String> allBonds = new ArrayList<>(terms(2, offset));
        allBonds.addAll(shellBonds);
        List<String> angles = terms(3, offset);
        List<String> dihedrals = hasDihedrals ? terms(4, 0) : List.of();
        return "A chain\n\n%d atoms\n%d bonds\n%d angles\n%d dihedrals\n"
                        .formatted(atoms.size(), allBonds.size(), angles.size(), dihedrals.size())
                + section(
                        "Coords",
                        atoms.stream()
                                .map(atom ->
                                        "%s %s %s".formatted(atom.place.getX(), atom.place.getY(), atom.place.getZ()))
                                .toList())
                + section("Types", atoms.stream().map(Atom::type).toList())
                + section("Charges", atoms.stream().map(Atom::charge).toList())
                + section("Bonds", allBonds)
                + section("Angles", angles)
                + section("Dihedrals", dihedrals);
    }

    /** Every path of that many atoms along the bonds, once. */
    private List<String> terms(int length, int offset) {
        List<List<Integer>> paths =
                IntStream.range(0, atoms.size()).mapToObj(List::of).toList();
        for (int step = 1; step < length; step++) {
            paths = paths.stream().flatMap(path -> longer(path).stream()).toList();
        }
        return paths.stream()
                .filter(path -> path.get(0) < path.get(length - 1))
                .map(path -> offset
                        + (path.stream().anyMatch(atom -> atoms.get(atom).isSide) ? 2 : 1)
                        + path.stream().map(atom -> " " + (atom + 1)).collect(Collectors.joining()))
                .toList();
    }

    private List<List<Integer>> longer(List<Integer> path) {
        Integer end = path.get(path.size() - 1);
        return bonds.stream()
                .filter(bond -> bond.contains(end) && !path.containsAll(bond))
                .map(bond -> {
                    List<Integer> next = new ArrayList<>(path);
                    next.add(bond.get(1 - bond.indexOf(end)));
                    return next;
                })
                .toList();
    }

    private static String section(String name, List<?> rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(row -> (row == 0 ? "\n" + name + "\n\n" : "") + (row + 1) + " " + rows.get(row) + "\n")
                .collect(Collectors.joining());
    }
}
