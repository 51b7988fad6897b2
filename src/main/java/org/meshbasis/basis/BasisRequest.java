package org.meshbasis.basis;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.io.Export;
import org.meshbasis.model.Model;
import org.meshbasis.web.Answer;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;

/**
 * A basis and the way to present it.
 *
 * @param mesh 0 for no transform
 */
record BasisRequest(BasisSpec spec, int mesh, Format format) {

    static final List<String> PARAMETERS = Stream.of(
                    List.of("betaH", "beta", "h"),
                    Family.PARAMETERS,
                    List.of("model", "exact", "mesh", "format", "lengthUnit", "wait"))
            .flatMap(List::stream)
            .toList();

    private static final int MAX_MESH = 8192;

    /** @param exact whether to optimise at this very βh */
    static BasisRequest read(Query query, @Nullable Model model, boolean exact, @Nullable String accept) {
        if (query.has("exact") && !query.flag("exact") && (exact || model != null)) {
            throw query.refuse(
                    "exact",
                    "is a contradiction: a posted job or a model-specific basis is always optimised at its own betaH",
                    "true");
        }
        BasisSpec spec = BasisSpec.read(query, model, exact);
        Format format = Format.requested(query, accept, List.of(Format.values()));
        if (format == Format.CSV && query.has("mesh")) {
            throw query.refuse(
                    "mesh",
                    "asks for a second table, which CSV cannot hold",
                    "mesh with the formats json, text, c and fortran");
        }
        return new BasisRequest(spec, query.integer("mesh", 1, MAX_MESH, 0), format);
    }

    Link link() {
        return spec.link().with("mesh", mesh == 0 ? null : mesh).with("format", format == Format.JSON ? null : format);
    }

    Answer answer(Blend blend) {
        Family family = spec.family();
        Export.Entry entry = blend.assessed(mesh);
        Export export = new Export(
                link().url(),
                family.form(),
                family.scheme(),
                spec.modelId(),
                List.of(entry),
                Warnings.of(blend, entry));
        return format.answer(export, () -> BasisView.of(blend, entry, link()), "optimal_basis");
    }
}
