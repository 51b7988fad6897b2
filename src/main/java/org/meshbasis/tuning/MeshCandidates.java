package org.meshbasis.tuning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;

/** The meshes that a cell is offered, and the bisection among them. */
final class MeshCandidates {
    /** Which of the friendly sizes a code takes. */
    interface Sizes {
        Sizes ANY = (size, axis) -> true;

        boolean allow(int size, int axis);

        default boolean allow(MeshSize mesh) {
            return IntStream.range(0, 3).allMatch(axis -> allow(mesh.along(axis), axis));
        }
    }

    private static final int MAX_SIZE = 4096;

    /** No one runs a finer mesh than this. */
    private static final double MAX_POINTS_PER_ATOM = 256;

    private static final double ALWAYS_ALLOWED_POINTS = 1 << 24;

    /** An odd mesh can pass where the next even one fails, so the bisection's answer is checked this far down. */
    private static final int LOOK_BELOW = 2;

    private MeshCandidates() {}

    /** From coarse to fine, each as even in its three spacings as friendly sizes allow. Spacings are in nm. */
    static List<MeshSize> between(Composition system, int order, Sizes sizes, double coarsest, double finest) {
        Cell cell = system.cell();
        List<MeshSize> meshes = new ArrayList<>();
        double maxPoints = Math.max(ALWAYS_ALLOWED_POINTS, MAX_POINTS_PER_ATOM * system.atoms());
        double spacing = Math.min(BasisSpec.MAX_SPACING, coarsest);
        while (true) {
            MeshSize even = MeshSize.finerThan(spacing, cell);
            IntUnaryOperator size = axis -> IntStream.iterate(
                            MeshSize.friendly(Math.max(order, even.along(axis))), each -> MeshSize.friendly(each + 1))
                    .filter(each -> sizes.allow(each, axis))
                    .findFirst()
                    .orElseThrow();
            MeshSize mesh = new MeshSize(size.applyAsInt(0), size.applyAsInt(1), size.applyAsInt(2));
            boolean tooFine = !meshes.isEmpty() && mesh.rmsSpacing(cell) < Math.max(BasisSpec.MIN_SPACING, finest);
            if (tooFine || Collections.max(mesh.sizes()) > MAX_SIZE || mesh.points() > maxPoints) {
                return meshes;
            }
            meshes.add(mesh);
            spacing = IntStream.range(0, 3)
                            .mapToDouble(axis -> mesh.spacing(cell, axis))
                            .max()
                            .orElseThrow()
                    * (1 - 1e-6);
        }
    }

    /** The coarsest that passes, or else the finest; empty if there is no mesh. */
    static Optional<MeshSize> coarsest(List<MeshSize> meshes, Predicate<MeshSize> test) {
        int fails = -1;
        int passes = meshes.size() - 1;
        while (passes - fails > 1) {
            int middle = (passes + fails) / 2;
            if (test.test(meshes.get(middle))) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        for (int below = fails - 1; below >= 0 && passes - below <= LOOK_BELOW; below--) {
            passes = test.test(meshes.get(below)) ? below : passes;
        }
        return meshes.isEmpty() ? Optional.empty() : Optional.of(meshes.get(passes));
    }
}
