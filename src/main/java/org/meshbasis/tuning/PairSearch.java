package org.meshbasis.tuning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.Entries;
import org.meshbasis.basis.Family;
import org.meshbasis.basis.PairSpec;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.MeshSize;
import org.meshbasis.model.Model;
import org.meshbasis.optimize.PairOptimizer;
import org.meshbasis.system.Setup;

/** The search for an optimal pair, which the mesh alone determines. */
final class PairSearch implements Search {
    private final Composition system;
    private final double cutoff;
    private final double target;
    private final Family family;
    private final PairSpec.@Nullable Fit fit;
    private final Entries entries;
    private final Map<MeshSize, MeshSearch.Setting> settings = new HashMap<>();

    PairSearch(
            Composition system, double cutoff, double target, Family family, @Nullable Model model, Entries entries) {
        this.system = system;
        this.cutoff = cutoff;
        this.target = target;
        this.family = family;
        this.entries = entries;
        fit = model == null ? null : new PairSpec.Fit(model, cutoff);
    }

    @Override
    public List<MeshSize> meshes() {
        return MeshCandidates.between(
                        system,
                        family.order(),
                        MeshCandidates.Sizes.ANY,
                        cutoff / PairOptimizer.MIN_CELLS,
                        cutoff / PairOptimizer.MAX_CELLS)
                .stream()
                .filter(mesh -> PairSpec.isInRange(cutoff / mesh.rmsSpacing(system.cell())))
                .toList();
    }

    /** R to four decimals, for a URL that a person can read. */
    PairSpec spec(MeshSize mesh) {
        return PairSpec.of(family, Math.round(1e4 * cutoff / mesh.rmsSpacing(system.cell())) / 1e4, fit, false);
    }

    @Override
    public boolean passes(MeshSize mesh) {
        return best(mesh).total() <= target;
    }

    /** Its β is that of the Gaussian with the same self energy. */
    @Override
    public MeshSearch.Setting best(MeshSize mesh) {
        return settings.computeIfAbsent(mesh, key -> {
            Setup setup = setup(mesh);
            return new MeshSearch.Setting(
                    Math.sqrt(Math.PI) * setup.split().selfEnergy(), mesh, 0, setup.predictReciprocal(system));
        });
    }

    @Override
    public Setup setup(MeshSearch.Setting setting) {
        return setup(setting.mesh());
    }

    private Setup setup(MeshSize mesh) {
        return Setup.of(entries.blend(spec(mesh)).pair(), cutoff, mesh, family.scheme());
    }
}
