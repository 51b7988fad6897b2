package org.meshbasis.differential;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A few hundred atoms near a lattice, as a data file. Types 1 and 2 are anions and cations, or the oxygens and hydrogens of
 * water. Type 3 is neutral, or the shells of the anions. Type 4 has no atoms at first.
 */
final class Matter {
    enum Kind {
        IONS,
        CHAINS,
        WATER,
        SHELLS
    }

    enum Shape {
        BOX,
        TILTED,
        /** Periodic, with a vacuum above the atoms. */
        LAYER,
        SLAB
    }

    private static final double SPACING = 3.1;
    private static final double VACUUM = 12;

    final Kind kind;
    final Shape shape;

    private final Dice dice;
    private final int[] sides;
    private final Vector3D corner;
    private final double[] tilts;
    private final List<String> atoms = new ArrayList<>();
    private final List<String> bonds = new ArrayList<>();
    private final List<String> angles = new ArrayList<>();

    Matter(Dice dice) {
        this.dice = dice;
        kind = dice.of(List.of(
                Kind.IONS, Kind.IONS, Kind.IONS, Kind.CHAINS, Kind.CHAINS, Kind.WATER, Kind.WATER, Kind.SHELLS));
        shape = dice.of(List.of(Shape.BOX, Shape.BOX, Shape.BOX, Shape.TILTED, Shape.TILTED, Shape.LAYER, Shape.SLAB));
        sides = new int[] {
            kind == Kind.WATER ? 4 : 2 * dice.from(2, 3), 2 * dice.from(2, 3), kind == Kind.WATER ? 4 : dice.from(4, 6)
        };
        corner = dice.oneIn(3) ? new Vector3D(-7.3, 41.9, -250.1) : Vector3D.ZERO;

        tilts = shape == Shape.TILTED
                ? new double[] {dice.between(-2.5, 2.5), dice.between(-2, 2), dice.between(-2, 2)}
                : new double[3];
        // A lattice at rest has forces that cancel.
        double shake = kind == Kind.IONS && dice.oneIn(6) ? 0 : 0.25;
        for (int site = 0; site < sides[0] * sides[1] * sides[2]; site++) {
            fill(site, shake);
        }
    }

    int count() {
        return atoms.size();
    }

    boolean hasBonds() {
        return !bonds.isEmpty();
    }

    boolean hasAngles() {
        return !angles.isEmpty();
    }

    /** One of the places between eight sites. */
    String hole(int number) {
        Vector3D place = at(1 + number % 3, 1 + number / 3 % 3, 2);
        return "%s %s %s".formatted(place.getX(), place.getY(), place.getZ());
    }

    private Vector3D at(double a, double b, double c) {
        return corner.add(new Vector3D(
                a * SPACING + b / sides[1] * tilts[0] + c / sides[2] * tilts[1],
                b * SPACING + c / sides[2] * tilts[2],
                c * SPACING));
    }

    private Vector3D jolt(double most) {
        return most == 0
                ? Vector3D.ZERO
                : new Vector3D(dice.between(-most, most), dice.between(-most, most), dice.between(-most, most));
    }

    private int add(int molecule, int type, double charge, Vector3D place) {
        atoms.add("%d %d %d %s %s %s %s"
                .formatted(atoms.size() + 1, molecule, type, charge, place.getX(), place.getY(), place.getZ()));
        return atoms.size();
    }

    private void bond(int first, int second) {
        bonds.add("%d 1 %d %d".formatted(bonds.size() + 1, first, second));
    }

    private void angle(int first, int middle, int last) {
        angles.add("%d 1 %d %d %d".formatted(angles.size() + 1, first, middle, last));
    }

    private void fill(int site, double shake) {
        int a = site % sides[0];
        int b = site / sides[0] % sides[1];
        int c = site / sides[0] / sides[1];
        Vector3D place = at(a + 0.5, b + 0.5, c + 0.5).add(jolt(shake));
        boolean isAnion = (a + b + c) % 2 == 0;
        int type = isAnion ? 1 : 2;
        double charge = isAnion ? -0.8 : 0.8;
        // In each second layer, two neighbours are neutral.
        boolean isNeutral = b == 0 && a < 2 && c % 2 == 1;
        switch (kind) {
            case IONS -> add(site / 2 + 1, isNeutral ? 3 : type, isNeutral ? 0 : charge, place);
            case CHAINS -> {
                int id = add(site / sides[0] + 1, isNeutral ? 3 : type, isNeutral ? 0 : charge, place);
                // A chain runs from one side of the box to the other.
                if (a > 0) {
                    bond(id - 1, id);
                }
            }
            case WATER -> {
                if (isNeutral) {
                    add(site + 1, 3, 0, place);
                } else {
                    addWater(site + 1, place);
                }
            }
            case SHELLS -> {
                int core = add(site + 1, type, isAnion ? 0.7 : charge, place);
                if (isAnion) {
                    bond(core, add(site + 1, 3, -1.5, place.add(jolt(site % 4 < 2 ? 0 : 0.04))));
                }
            }
        }
    }

    private void addWater(int molecule, Vector3D oxygen) {
        Vector3D axis = jolt(1).add(0.01, Vector3D.PLUS_K).normalize();
        Vector3D middle = oxygen.add(0.586, axis);
        int id = add(molecule, 1, -0.83, oxygen);
        bond(id, add(molecule, 2, 0.415, middle.add(0.757, axis.orthogonal())));
        bond(id, add(molecule, 2, 0.415, middle.add(-0.757, axis.orthogonal())));
        angle(id + 1, id, id + 2);
    }

    String dataFile() {
        double below = shape == Shape.SLAB ? 3 : 0;
        double above = shape == Shape.SLAB ? 3 : shape == Shape.LAYER ? VACUUM : 0;
        return """
                generated

                %d atoms
                %d bonds
                %d angles
                4 atom types
                1 bond types
                1 angle types
                %s %s xlo xhi
                %s %s ylo yhi
                %s %s zlo zhi
                """.formatted(
                                atoms.size(),
                                bonds.size(),
                                angles.size(),
                                corner.getX(),
                                corner.getX() + SPACING * sides[0],
                                corner.getY(),
                                corner.getY() + SPACING * sides[1],
                                corner.getZ() - below,
                                corner.getZ() + SPACING * sides[2] + above)
                + (shape == Shape.TILTED ? "%s %s %s xy xz yz\n".formatted(tilts[0], tilts[1], tilts[2]) : "")
                + "\nMasses\n\n1 35\n2 23\n3 30\n4 30\n"
                + section("Atoms", atoms)
                + section("Bonds", bonds)
                + section("Angles", angles);
    }

    private static String section(String name, List<String> rows) {
        return rows.isEmpty() ? "" : "\n" + name + "\n\n" + String.join("\n", rows) + "\n";
    }
}
