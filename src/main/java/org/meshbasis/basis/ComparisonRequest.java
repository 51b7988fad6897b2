package org.meshbasis.basis;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meshbasis.model.Model;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Link;

/** The estimated errors of a basis or a pair beside those of its rivals. */
public record ComparisonRequest(Spec<?> spec) implements Operation<ComparisonRequest.Comparison> {
    public static final List<String> PARAMETERS = BasisRequest.OF_EITHER.stream()
            .filter(name -> !Set.of("mesh", "format").contains(name))
            .toList();

    /** What the two kinds of answer share. */
    public sealed interface Comparison permits BasisComparison, PairComparison {
        List<String> warnings();
    }

    public static ComparisonRequest read(Parameters query, @Nullable Model model) {
        return new ComparisonRequest(SplitKind.spec(query, SplitKind.isOptimal(query), model, query.flag("exact")));
    }

    @Override
    public Link link() {
        return spec.withSplit(spec.link().at("/comparisons"));
    }

    @Override
    public Comparison run(Entries entries) {
        return entries.either(spec).compare(link());
    }
}
