package org.meshbasis.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.basis.Family;
import org.meshbasis.charge.Cell;
import org.meshbasis.charge.Composition;
import org.meshbasis.charge.LengthUnit;
import org.meshbasis.model.Model;
import org.meshbasis.system.BoxParameter;
import org.meshbasis.system.Systems;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;

/**
 * What a client wants to reach, and for which system.
 *
 * @param system the id of an uploaded system, or null for one that is only described
 * @param families one for each order that is offered
 */
record Goal(
        Composition composition,
        @Nullable String system,
        double accuracy,
        double cutoff,
        List<Family> families,
        Link link,
        boolean restricted,
        List<String> warnings) {

    static final List<String> PARAMETERS = List.of(
            "system",
            "box",
            "atoms",
            "sumSquaredCharges",
            "model",
            "accuracy",
            "cutoff",
            "scheme",
            "form",
            "lengthUnit",
            "wait");

    private static final List<String> DESCRIPTION = List.of("box", "atoms", "sumSquaredCharges");
    private static final int LEAST_ORDER = 3;
    private static final int MOST_ORDER = 8;
    private static final int FEW_ATOMS = 500;

    /** ⟨q⁴⟩/⟨q²⟩² for three-site water, and near that of most force fields. */
    private static final double USUAL_KURTOSIS = 1.5;

    static Goal read(Query query, Systems systems, @Nullable Model model) {
        double accuracy = query.number("accuracy", 1e-30, 1e4);
        double cutoff = query.length("cutoff", 0.1, 4, 100);
        List<Family> families = IntStream.rangeClosed(LEAST_ORDER, MOST_ORDER)
                .mapToObj(order -> Family.read(query, order))
                .toList();
        String id = Optional.ofNullable(query.text("system"))
                .map(text -> text.toLowerCase(Locale.ROOT))
                .orElse(null);
        List<String> warnings = new ArrayList<>();
        Composition composition =
                id == null ? described(query, model, warnings) : uploaded(query, systems, id, warnings);
        if (IntStream.range(0, 3)
                .anyMatch(axis -> 2 * cutoff > composition.cell().width(axis))) {
            warnings.add("The cutoff is more than half the cell's width, which most codes refuse.");
        }
        Link link = Link.to("/parameters").with("system", id);
        if (id == null) {
            String box = Arrays.stream(composition.cell().edges())
                    .flatMapToDouble(Arrays::stream)
                    .mapToObj(Link::plain)
                    .collect(Collectors.joining(","));
            link = link.with("box", box)
                    .with("atoms", composition.atoms())
                    .with("sumSquaredCharges", composition.sumSquared());
        }
        link = link.with("model", model == null ? null : model.id())
                .with("accuracy", accuracy)
                .with("cutoff", cutoff)
                .with("lengthUnit", LengthUnit.NM)
                .with("scheme", families.get(0).scheme())
                .with("form", families.get(0).formName());
        return new Goal(
                composition,
                id,
                accuracy,
                cutoff,
                families,
                link,
                id != null || Model.isSystem(query.text("model")),
                warnings);
    }

    private static Composition uploaded(Query query, Systems systems, String id, List<String> warnings) {
        for (String name : DESCRIPTION) {
            if (query.has(name)) {
                throw query.refuse(
                        name,
                        "contradicts system, which has its own",
                        "either system, or box, atoms and sumSquaredCharges");
            }
        }
        if (query.has("model")) {
            warnings.add("The model is not used: the system's own measured structure factor predicts better.");
        }
        Composition composition = systems.composition(id);
        if (systems.texture(id).isCrystal()) {
            warnings.add(Systems.CRYSTAL);
        }
        if (composition.atoms() < FEW_ATOMS) {
            warnings.add(
                    "With so few atoms the real error scatters widely around its prediction. Measure it at the candidate's errors URL.");
        }
        return composition;
    }

    private static Composition described(Query query, @Nullable Model model, List<String> warnings) {
        for (String name : DESCRIPTION) {
            if (!query.has(name)) {
                throw query.refuse(name, "is missing", "either system, or box, atoms and sumSquaredCharges");
            }
        }
        Cell cell = BoxParameter.read(query);
        int atoms = query.integer("atoms", 1, Integer.MAX_VALUE, 0);
        double sumSquared = query.number("sumSquaredCharges", 1e-6, 1e4 * atoms);
        warnings.add("These settings assume that the charges fill the cell evenly"
                + (model == null
                        ? " and are uncorrelated, which overrates the error of molecules"
                        : " and follow the model")
                + ". Upload a snapshot for settings that fit the real system.");
        return new Composition(
                cell,
                atoms,
                sumSquared,
                USUAL_KURTOSIS * sumSquared * sumSquared / atoms,
                1,
                model == null ? null : model.structureFactor());
    }

    /** What the prediction may come to: it is good to about 5%, and a small system scatters around it. */
    double target() {
        return accuracy * 0.92 / (1 + 2 / Math.sqrt((double) composition.atoms()));
    }
}
