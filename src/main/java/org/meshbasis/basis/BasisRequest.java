package org.meshbasis.basis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.export.ExportFormat;
import org.meshbasis.model.Model;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Link;

/**
 * A basis or a pair, and the way to present it.
 *
 * @param mesh 0 for no transform or deconvolution
 */
public record BasisRequest(Spec<?> spec, int mesh, ExportFormat format) implements Operation<Exported> {
    private static final List<String> SHARED =
            Parameters.union(Family.PARAMETERS, List.of("model", "exact", "mesh", "format", "lengthUnit"));

    public static final List<String> OF_BASIS = Parameters.union(List.of("betaH", "beta", "h"), SHARED);
    public static final List<String> OF_PAIR = Parameters.union(List.of("cutoffCells", "cutoff", "h"), SHARED);

    /** Where {@code split} says which is meant. */
    public static final List<String> OF_EITHER = Parameters.union(OF_BASIS, OF_PAIR, List.of("split"));

    public static final List<ExportFormat> FORMATS = List.of(ExportFormat.values());

    private static final int MAX_MESH = 8192;

    /**
     * Checks the parameters.
     *
     * @param exact whether to optimise at this very βh or R, whatever the parameters say
     * @param fallback the format, unless the parameters name one
     */
    public static BasisRequest read(
            Parameters query, boolean isPair, @Nullable Model model, boolean exact, ExportFormat fallback) {
        if (query.has("exact") && !query.flag("exact") && (exact || model != null)) {
            throw query.refuse(
                    "exact",
                    "is a contradiction: a posted job or a model-specific basis is always optimised at its own "
                            + (isPair ? "cutoffCells" : "betaH"),
                    "true");
        }
        Spec<?> spec = SplitKind.spec(query, isPair, model, exact || query.flag("exact"));
        ExportFormat format = query.choice("format", FORMATS, fallback);
        if (format == ExportFormat.CSV && query.has("mesh")) {
            throw query.refuse(
                    "mesh",
                    "asks for a second table, which CSV cannot hold",
                    "mesh with the formats json, text, c and fortran");
        }
        return new BasisRequest(spec, query.integer("mesh", 1, MAX_MESH, 0), format);
    }

    @Override
    public Link link() {
        return spec.link()
                .with("mesh", mesh == 0 ? null : mesh)
                .with("format", format == ExportFormat.JSON ? null : format);
    }

    @Override
    public Exported run(Entries entries) {
        return entries.either(spec).export(mesh, link());
    }
}
