package org.meshbasis.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.model.Model;
import org.meshbasis.request.Parameters;
import org.meshbasis.system.BoxParameter;
import org.meshbasis.system.KnownSystem;
import org.meshbasis.system.Systems;
import org.meshbasis.web.Link;

/**
 * The system that settings are sought for: an uploaded one, or one that is only described.
 *
 * @param known null if it is only described
 * @param model what pairs are fitted to
 */
record TunedSystem(
        Composition composition,
        @Nullable KnownSystem known,
        @Nullable Model model,
        Link link,
        List<String> warnings) {
    static final List<String> DESCRIPTION = List.of("box", "atoms", "sumSquaredCharges");

    /** Below this the scatter of the real error, about 2/√N, is 10% or more. */
    private static final int FEW_ATOMS = 500;

    /** ⟨q⁴⟩/⟨q²⟩² for three-site water, and near that of most force fields. */
    private static final double USUAL_KURTOSIS = 1.5;

    private static final String EITHER = "either system, or box, atoms and sumSquaredCharges";

    static TunedSystem read(Parameters query, Systems systems, @Nullable Model model) {
        String id = query.text("system");
        if (id == null) {
            return described(query, model);
        }
        query.forbid(DESCRIPTION, "contradicts system, which has its own", EITHER);
        KnownSystem known = systems.require(id);
        List<String> warnings = new ArrayList<>(known.doubts());
        if (model != null) {
            warnings.add("The model is not used: the system's own measured structure factor predicts better.");
        }
        return new TunedSystem(
                known.composition(),
                known,
                known.model(),
                Link.to("/parameters").with("system", known.id()).with("model", model == null ? null : model.id()),
                warnings);
    }

    private static TunedSystem described(Parameters query, @Nullable Model model) {
        for (String name : DESCRIPTION) {
            if (!query.has(name)) {
                throw query.refuse(name, "is missing", EITHER);
            }
        }
        Cell cell = BoxParameter.read(query);
        int atoms = query.integer("atoms", 1, Integer.MAX_VALUE, 0);
        double sumSquared = query.number("sumSquaredCharges", 1e-6, 1e4 * atoms);
        String box = Arrays.stream(cell.edges())
                .flatMapToDouble(Arrays::stream)
                .mapToObj(Link::plain)
                .collect(Collectors.joining(","));
        return new TunedSystem(
                new Composition(
                        cell,
                        atoms,
                        sumSquared,
                        USUAL_KURTOSIS * sumSquared * sumSquared / atoms,
                        1,
                        model == null ? null : model.structureFactor()),
                null,
                model,
                Link.to("/parameters")
                        .with("box", box)
                        .with("atoms", (long) atoms)
                        .with("sumSquaredCharges", sumSquared)
                        .with("model", model == null ? null : model.id()),
                List.of("These settings assume that the charges fill the cell evenly"
                        + (model == null
                                ? " and are uncorrelated, which overrates the error of molecules"
                                : " and follow the model")
                        + ". Upload a snapshot for settings that fit the real system."));
    }

    /** Why predictions are poor for it, if they are. */
    @Nullable
    String weakness() {
        return known == null
                ? null
                : known.texture().isCrystal()
                        ? "in a crystal"
                        : composition.atoms() < FEW_ATOMS ? "with so few atoms" : null;
    }
}
