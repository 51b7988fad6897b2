package org.meshbasis.basis;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshbasis.estimate.Scheme;
import org.meshbasis.optimize.Continuity;
import org.meshbasis.optimize.Form;
import org.meshbasis.optimize.PairOptimizer;
import org.meshbasis.request.Parameters;
import org.meshbasis.web.Link;
import org.meshbasis.web.Query;

/** A form and a scheme: what the bases of one ladder have in common. */
public record Family(Form form, Scheme scheme) {

    /** The parameters that {@link #read} takes. */
    public static final List<String> PARAMETERS = List.of("C", "order", "scheme", "form", "degree", "continuity");

    public enum FormName {
        HERMITE,
        POLYNOMIAL
    }

    private static final int MOST_DEGREES_ABOVE_ORDER = 3;
    private static final String PAIR_WIDTHS = "C from 1.5 to 4, or order from 3 to 8";
    private static final String WIDTHS = "C from 1.5 to 6 in steps of 0.5, or order = 2C from 3 to 12";

    /** @deprecated use {@link #read(Parameters)} */
    @Deprecated
    public static Family read(Query query) {
        // A plain cast would make the JVM load the service's class with this one, and the core jar does not have it.
        return read(Parameters.class.cast(query));
    }

    /** @deprecated use {@link #read(Parameters, int)} */
    @Deprecated
    public static Family read(Query query, int order) {
        return read(Parameters.class.cast(query), order);
    }

    /** For a pair of the order that the parameters name. */
    static Family ofPair(Parameters query) {
        String name = query.has("order") ? "order" : "C";
        double order = query.number(name, PAIR_WIDTHS) * (name.equals("C") ? 2 : 1);
        if (order < Form.MIN_ORDER || order > PairOptimizer.MAX_ORDER) {
            throw query.refuse(name, order < Form.MIN_ORDER ? "is too low" : "is too high for a pair", PAIR_WIDTHS);
        }
        return ofPair(query, order(query));
    }

    /** For a pair, whose window is a polynomial. */
    public static Family ofPair(Parameters query, int order) {
        if (order > PairOptimizer.MAX_ORDER) {
            throw query.refuse(query.has("C") ? "C" : "order", "is too high for a pair", PAIR_WIDTHS);
        }
        return read(query, order, query.choice("form", List.of(FormName.POLYNOMIAL), FormName.POLYNOMIAL));
    }

    /** The family of the pairs that go with these bases. */
    public Family forPairs() {
        return polynomial() != null
                ? this
                : new Family(new Form.Polynomial(order(), order(), Continuity.VALUE), scheme);
    }

    public static Family read(Parameters query) {
        return read(query, order(query));
    }

    /** For a route that chooses the order itself. */
    public static Family read(Parameters query, int order) {
        return read(query, order, query.choice("form", FormName.HERMITE));
    }

    private static Family read(Parameters query, int order, FormName form) {
        Scheme scheme = query.choice("scheme", Scheme.AD);
        if (form == FormName.HERMITE) {
            for (String name : List.of("degree", "continuity")) {
                if (query.has(name)) {
                    throw query.refuse(name, "contradicts the Hermite form", name + " with form=polynomial");
                }
            }
            return new Family(new Form.Hermite(order), scheme);
        }
        Continuity continuity = query.choice("continuity", Continuity.VALUE);
        if (continuity == Continuity.NONE && scheme == Scheme.AD) {
            throw query.refuse(
                    "continuity",
                    "contradicts scheme=ad, which differentiates the window",
                    "value or slope; none with scheme=ik");
        }
        return new Family(
                new Form.Polynomial(
                        order, query.integer("degree", order - 1, order + MOST_DEGREES_ABOVE_ORDER, order), continuity),
                scheme);
    }

    public static int order(Parameters query) {
        if (!query.has("C") && query.has("order")) {
            return query.integer("order", Form.MIN_ORDER, Form.MAX_ORDER, 0);
        }
        double order = 2 * query.number("C", WIDTHS);
        if (order != Math.rint(order) || order < Form.MIN_ORDER || order > Form.MAX_ORDER) {
            throw query.refuse("C", "is not a supported half-width", WIDTHS);
        }
        if (query.integer("order", Form.MIN_ORDER, Form.MAX_ORDER, (int) order) != order) {
            throw query.refuse("order", "contradicts C=" + query.text("C"), "one of the two, or order = 2C");
        }
        return (int) order;
    }

    public int order() {
        return form.order();
    }

    /** C, which JSON shows as 3 or 2.5. */
    public BigDecimal halfWidth() {
        return new BigDecimal(Link.plain(order() / 2.0));
    }

    public String formName() {
        return Link.word(polynomial() == null ? FormName.HERMITE : FormName.POLYNOMIAL);
    }

    public Form.@Nullable Polynomial polynomial() {
        return form instanceof Form.Polynomial polynomial ? polynomial : null;
    }

    public Link addTo(Link link) {
        Link named = link.with("C", halfWidth()).with("scheme", scheme).with("form", formName());
        Form.Polynomial polynomial = polynomial();
        return polynomial == null
                ? named
                : named.with("degree", polynomial.degree()).with("continuity", polynomial.continuity());
    }
}
