package org.meshbasis.basis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.meshbasis.estimate.TotalEstimate;
import org.meshbasis.export.ExportFile;
import org.meshbasis.export.PairFile;
import org.meshbasis.optimize.Pair;
import org.meshbasis.web.Link;
import org.meshbasis.window.Spectrum;

/** A pair as it is served: one entry, or the interpolation between two. */
public record PairBlend(PairSpec spec, List<PairSolution> entries) implements Blended {
    public Pair pair() {
        Pair first = entries.get(0).pair();
        return spec.interpolated()
                ? first.towards(
                        entries.get(1).pair(),
                        PairSpec.RUNGS.around(spec.cells()).get(1).weight(),
                        spec.cells())
                : first;
    }

    /** With the error of these very coefficients. The rivals' follow the power law through the two rungs. */
    public PairFile.Entry assessed(int mesh) {
        Pair pair = pair();
        double total = spec.interpolated()
                ? new TotalEstimate(pair.window(), spec.family().scheme(), spec.correlation(), TotalEstimate.FINE)
                        .of(pair.split())
                : entries.get(0).total();
        double bspline = between(PairSolution::bspline);
        return new PairFile.Entry(
                pair,
                new PairFile.Errors(total, between(PairSolution::gaussian), bspline, bspline / total),
                new Spectrum(pair.window()).amplification(),
                mesh);
    }

    private double between(ToDoubleFunction<PairSolution> error) {
        double lower = error.applyAsDouble(entries.get(0));
        return spec.interpolated()
                ? PairSpec.RUNGS.powerLaw(spec.cells(), lower, error.applyAsDouble(entries.get(1)))
                : lower;
    }

    @Override
    public List<String> warnings() {
        return Warnings.of(this, assessed(0));
    }

    @Override
    public Exported export(int mesh, Link request) {
        PairFile.Entry entry = assessed(mesh);
        PairView view = PairView.of(this, entry, request);
        return new Exported(view, file(request, List.of(entry), view.warnings()));
    }

    @Override
    public ComparisonRequest.Comparison compare(Link request) {
        return PairComparison.of(this, request);
    }

    @Override
    public ExportFile ladder(List<ExportFile> rungs, Link request) {
        return file(
                request,
                rungs.stream().map(rung -> ((PairFile) rung).entries().get(0)).toList(),
                Warnings.ofLadder(spec.family(), spec.fit() == null));
    }

    private ExportFile file(Link request, List<PairFile.Entry> parts, List<String> warnings) {
        return new PairFile(
                request.url(), spec.form(), spec.family().scheme(), spec.modelId(), spec.cutoff(), parts, warnings);
    }
}
