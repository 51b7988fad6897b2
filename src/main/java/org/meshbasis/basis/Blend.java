package org.meshbasis.basis;

import java.util.List;
import org.meshbasis.estimate.Assessment;
import org.meshbasis.estimate.Estimator;
import org.meshbasis.export.BasisFile;
import org.meshbasis.export.ExportFile;
import org.meshbasis.io.Export;
import org.meshbasis.web.Link;
import org.meshbasis.window.Basis;
import org.meshbasis.window.Spectrum;

/** A basis as it is served: one entry, or the interpolation between two. */
public record Blend(BasisSpec spec, List<Solution> entries) implements Blended {

    public Basis basis() {
        Basis first = entries.get(0).basis();
        return spec.interpolated() ? first.towards(entries.get(1).basis(), upperWeight()) : first;
    }

    /** The aliasing error that an exact solve would reach, by the power law through the two rungs. */
    double optimalAliasing() {
        double lower = entries.get(0).aliasing();
        return spec.interpolated()
                ? Ladder.RUNGS.powerLaw(spec.betaH(), lower, entries.get(1).aliasing())
                : lower;
    }

    private double upperWeight() {
        return Ladder.around(spec.betaH()).get(1).weight();
    }

    /** With the errors of these very coefficients. */
    public Export.Entry assessed(int mesh) {
        Basis basis = basis();
        Spectrum spectrum = new Spectrum(basis);
        Assessment error = Assessment.of(new Estimator(spec.conditions()), basis.order(), spectrum);
        return new Export.Entry(spec.betaH(), basis, error, spectrum.amplification(), mesh);
    }

    @Override
    public List<String> warnings() {
        return Warnings.of(this, assessed(0));
    }

    @Override
    public Exported export(int mesh, Link request) {
        Export.Entry entry = assessed(mesh);
        BasisView view = BasisView.of(this, entry, request);
        return new Exported(view, file(request, List.of(entry), view.warnings()));
    }

    @Override
    public ComparisonRequest.Comparison compare(Link request) {
        return BasisComparison.of(this, request);
    }

    @Override
    public ExportFile ladder(List<ExportFile> rungs, Link request) {
        return file(
                request,
                rungs.stream()
                        .map(rung -> ((BasisFile) rung).export().entries().get(0))
                        .toList(),
                Warnings.ofLadder(spec.family(), false));
    }

    private ExportFile file(Link request, List<Export.Entry> parts, List<String> warnings) {
        return new BasisFile(new Export(
                request.url(), spec.family().form(), spec.family().scheme(), spec.modelId(), parts, warnings));
    }
}
