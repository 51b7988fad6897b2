package org.meshbasis.system;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.Configuration;
import org.meshbasis.ewald.MeasuredStructureFactor;
import org.meshbasis.ewald.Texture;
import org.meshbasis.io.Decimals;
import org.meshbasis.io.PackedDoubles;
import org.meshbasis.model.Model;
import org.meshbasis.request.ContentIds;

/**
 * A system that operations can work on.
 *
 *
 * @param atoms loads its atoms, which can be millions
 */
public record KnownSystem(String id, Composition composition, Texture texture, Supplier<Configuration> atoms) {
    /** Atoms are digested, and stored, in runs of this many. */
    public static final int ATOMS_PER_CHUNK = 8192;

    /** The crowding of a liquid in a cell with a fifth of vacuum. */
    private static final double UNEVEN = 1.25;

    /** Measures what predictions need. */
    public static KnownSystem of(Configuration system) {
        Composition measured = MeasuredStructureFactor.measure(system);
        return new KnownSystem(id(system), measured, Texture.of(system, measured), () -> system);
    }

    /** A digest of the cell and the atoms. */
    public static String id(Configuration system) {
        StringBuilder parts =
                new StringBuilder(ContentIds.of(PackedDoubles.pack(system.cell().edges())));
        for (int first = 0; first < system.atoms(); first += ATOMS_PER_CHUNK) {
            parts.append(ContentIds.of(chunk(system, first)));
        }
        return Model.SYSTEM_PREFIX + ContentIds.of(parts.toString());
    }

    /** Every x, every y, every z and every charge of the run that begins at that atom. */
    public static byte[] chunk(Configuration system, int first) {
        double[][] columns = new double[4][Math.min(ATOMS_PER_CHUNK, system.atoms() - first)];
        for (int i = 0; i < columns[0].length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                columns[axis][i] = system.position(first + i, axis);
            }
            columns[3][i] = system.charge(first + i);
        }
        return PackedDoubles.pack(columns);
    }

    public Model model() {
        return new Model(
                id,
                MeasuredStructureFactor.forFitting(composition),
                MeasuredStructureFactor.forFitting(composition, texture.isCrystal() ? 1 : 0));
    }

    /** What its atoms show, whichever files they came from. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        if (texture.openAxes() > 0) {
            doubts.add("Vacuum parts the system from its images along "
                    + List.of(
                                    "one axis, as in a slab",
                                    "two axes, as around a wire",
                                    "all three axes, as around a droplet")
                            .get(texture.openAxes() - 1)
                    + ". Every number here is for a cell that is periodic in 3D, where those images interact. "
                    + (texture.openAxes() == 1
                            ? "For a lone slab your code needs its slab correction, and the cell here the added vacuum."
                            : "Check that this is what you want."));
        }
        if (composition.crowding() > UNEVEN) {
            doubts.add("The charges do not fill the cell evenly: around an atom they are "
                    + Decimals.rough(composition.crowding())
                    + " times as dense as on average. Predictions allow for that, but are looser than in bulk.");
        }
        if (texture.isCrystal()) {
            doubts.add(Systems.CRYSTAL);
        }
        return doubts;
    }
}
