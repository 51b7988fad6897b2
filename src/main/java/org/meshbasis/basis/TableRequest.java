package org.meshbasis.basis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.export.ExportFormat;
import org.meshbasis.model.Model;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Link;

/**
 * A whole ladder of bases or of pairs, in one file.
 *
 * @param fit what the pairs are fitted to
 */
public record TableRequest(Family family, boolean ofPairs, PairSpec.@Nullable Fit fit, ExportFormat format)
        implements Operation<Exported> {
    public static final List<String> PARAMETERS =
            Parameters.union(Family.PARAMETERS, List.of("split", "model", "cutoff", "lengthUnit", "format"));
    public static final List<ExportFormat> FORMATS = List.of(ExportFormat.TEXT, ExportFormat.JSON);

    private record View(List<?> entries, String url) {}

    /**
     * Checks the parameters.
     *
     * @param fallback the format, unless the parameters name one
     */
    public static TableRequest read(Parameters query, @Nullable Model model, ExportFormat fallback) {
        ExportFormat format = query.choice("format", FORMATS, fallback);
        query.nanometresPerUnit();
        if (SplitKind.isOptimal(query)) {
            if (query.has("cutoff")) {
                PairSpec.cutoffs(query, 1);
            }
            return new TableRequest(Family.ofPair(query), true, PairSpec.fit(query, model), format);
        }
        query.forbid(
                List.of("model", "cutoff"),
                "is for a table of pairs: a fitted basis depends on h as well as on betaH",
                "it with split=optimal");
        return new TableRequest(Family.read(query), false, null, format);
    }

    public @Nullable String modelId() {
        return fit == null ? null : fit.model().id();
    }

    public List<? extends Spec<?>> rungs() {
        return ofPairs
                ? PairSpec.RUNGS.all().stream()
                        .map(cells -> PairSpec.of(family, cells, fit, true))
                        .toList()
                : Ladder.rungs().stream()
                        .map(betaH -> BasisSpec.general(family, betaH, true))
                        .toList();
    }

    @Override
    public Link link() {
        Link link = family.addTo(Link.to("/tables")).with("split", ofPairs ? SplitKind.OPTIMAL : null);
        return PairSpec.withFit(link, modelId(), fit == null ? null : fit.cutoff())
                .with("format", format);
    }

    /** Gets every rung, and gives their number. */
    public int gather(Entries entries) {
        List<? extends Spec<?>> rungs = rungs();
        for (int i = 0; i < rungs.size(); i++) {
            entries.report((double) i / rungs.size());
            entries.of(rungs.get(i));
        }
        return rungs.size();
    }

    @Override
    public Exported run(Entries entries) {
        gather(entries);
        List<Exported> rungs = rungs().stream()
                .map(rung -> entries.either(rung).export(0, rung.link()))
                .toList();
        return new Exported(
                new View(rungs.stream().map(Exported::view).toList(), link().url()),
                entries.either(rungs().get(0))
                        .ladder(rungs.stream().map(Exported::file).toList(), link()));
    }
}
