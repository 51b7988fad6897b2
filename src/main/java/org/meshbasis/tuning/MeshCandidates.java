package org.meshbasis.tuning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.basis.BasisSpec;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;

/** The meshes that a cell is offered, and the search among them. */
final class MeshCandidates {
    private static final int MAX_SIZE = 4096;

    /** No one runs a finer mesh than this. */
    private static final double MAX_POINTS_PER_ATOM = 256;

    private static final double ALWAYS_ALLOWED_POINTS = 1 << 24;

    /** An odd mesh can pass where the next even one fails, so the answer is checked this far down. */
    private static final int LOOK_BELOW = 2;

    /** An error goes as about the sixth power of the spacing, until two meshes have shown better. */
    private static final double FIRST_POWER_OF_POINTS = 2;

    /** Where the error follows no power law, the search bisects after this many. */
    private static final int AIMED_TRIES = 5;

    private MeshCandidates() {}

    /** From coarse to fine, each as even in its three spacings as friendly sizes allow. Spacings are in nm. */
    static List<MeshSize> between(Composition system, int order, double coarsest, double finest) {
        Cell cell = system.cell();
        List<MeshSize> meshes = new ArrayList<>();
        double maxPoints = Math.max(ALWAYS_ALLOWED_POINTS, MAX_POINTS_PER_ATOM * system.atoms());
        double spacing = Math.min(BasisSpec.MAX_SPACING, coarsest);
        while (true) {
            MeshSize even = MeshSize.finerThan(spacing, cell);
            IntUnaryOperator size = axis -> MeshSize.friendly(Math.max(order, even.along(axis)));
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
    static Optional<MeshSize> coarsest(Search search) {
        List<MeshSize> meshes = search.meshes();
        List<MeshSize> tried = new ArrayList<>();
        int fails = -1;
        int passes = meshes.size() - 1;
        while (passes - fails > 1) {
            int next = (passes + fails) / 2;
            if (!tried.isEmpty() && tried.size() <= AIMED_TRIES) {
                double points = pointsToPass(search, tried);
                int aimed = (int)
                        meshes.stream().filter(mesh -> mesh.points() < points).count();
                next = Math.max(fails + 1, Math.min(passes - 1, aimed));
            }
            tried.add(meshes.get(next));
            if (search.passes(meshes.get(next))) {
                passes = next;
            } else {
                fails = next;
            }
        }
        for (int below = fails - 1; below >= 0 && passes - below <= LOOK_BELOW; below--) {
            passes = search.passes(meshes.get(below)) ? below : passes;
        }
        return meshes.isEmpty() ? Optional.empty() : Optional.of(meshes.get(passes));
    }

    /** By a power law through the first and the last mesh that were tried. */
    private static double pointsToPass(Search search, List<MeshSize> tried) {
        MeshSize first = tried.get(0);
        MeshSize last = tried.get(tried.size() - 1);
        double power = FastMath.log(search.overshoot(first) / search.overshoot(last))
                / FastMath.log((double) last.points() / first.points());
        return last.points() * FastMath.pow(search.overshoot(last), 1 / (power > 1 ? power : FIRST_POWER_OF_POINTS));
    }
}
