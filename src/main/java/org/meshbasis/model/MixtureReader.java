package org.meshbasis.model;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.Mixture;
import org.meshbasis.charge.Mixture.Molecule;
import org.meshbasis.charge.Mixture.Site;
import org.meshbasis.io.Decimals;
import org.meshbasis.request.JsonText;
import org.meshbasis.request.Parameters;
import org.meshbasis.request.Refused;
import org.meshbasis.web.Link;
import org.meshbasis.web.Refusal;
import tools.jackson.databind.JsonNode;

/** Reads a posted model, and refuses one that is malformed or physically meaningless. */
public final class MixtureReader {

    private static final int MAX_SITES = 256;
    private static final double MAX_CHARGE = 100;
    private static final double MIN_CHARGE = 1e-6;
    private static final double MAX_COUNT = 1e12;
    private static final double MAX_COORDINATE = 1e6;

    /** In nm. The tables of the structure factor resolve no larger molecule. */
    private static final double MAX_EXTENT = 5;

    /** In nm. Bonds are shorter than this in nm and longer in ångströms. */
    private static final double LONGEST_BOND = 0.6;

    private final double unit;
    private final boolean unitIsStated;
    private int sitesRead;

    private MixtureReader(Parameters header) {
        unit = header.nanometresPerUnit();
        unitIsStated = header.has("lengthUnit");
    }

    /** @deprecated use {@link #mixture} */
    @Deprecated
    public static Mixture read(com.fasterxml.jackson.databind.JsonNode model, @Nullable String outerUnit) {
        try {
            return mixture(model, outerUnit);
        } catch (Refused refused) {
            // A plain throw would make the JVM load the service's class with this one, and the core jar does not have
            // it.
            throw RuntimeException.class.cast(Refusal.of(refused));
        }
    }

    /** @deprecated pass a tree of Jackson 3 */
    @Deprecated
    public static Mixture mixture(com.fasterxml.jackson.databind.JsonNode model, @Nullable String outerUnit) {
        return mixture(JsonText.MAPPER.<JsonNode>valueToTree(model), outerUnit);
    }

    /** In nm. The model's own lengthUnit overrides that of the request around it. */
    public static Mixture mixture(JsonNode model, @Nullable String outerUnit) {
        Parameters header = members(model, "model", "molecules", "lengthUnit");
        if (outerUnit != null && !header.has("lengthUnit")) {
            header.add("lengthUnit", outerUnit);
        }
        MixtureReader reader = new MixtureReader(header);
        List<Molecule> molecules = list(model, "molecules", "molecules", reader::molecule);
        if (molecules.stream()
                .flatMap(molecule -> molecule.sites().stream())
                .allMatch(site -> Math.abs(site.charge()) < MIN_CHARGE)) {
            throw Refused.invalid("molecules", null, "carry no charge", "at least one site with a charge");
        }
        Mixture mixture = new Mixture(molecules);
        if (mixture.structureFactor().at(1 / LONGEST_BOND) < MIN_CHARGE) {
            throw Refused.invalid(
                    "molecules", null, "have charges that cancel at one place", "charged sites at different positions");
        }
        return mixture;
    }

    private Molecule molecule(JsonNode node, String path) {
        members(node, path, "count", "sites");
        JsonNode count = JsonText.member(node, "count");
        List<Site> sites = list(node, "sites", path + ".sites", this::site);
        checkSize(sites.stream().filter(site -> site.charge() != 0).toList(), path + ".sites");
        return new Molecule(
                count.isMissingNode() ? 1 : number(count, path + ".count", 1 / MAX_COUNT, MAX_COUNT), sites);
    }

    private Site site(JsonNode node, String path) {
        if (++sitesRead > MAX_SITES) {
            throw Refused.invalid(
                    path,
                    null,
                    "is one site too many",
                    MAX_SITES + " sites in all; upload a larger molecule as a system");
        }
        members(node, path, "charge", "position");
        List<Double> position = list(
                node,
                "position",
                path + ".position",
                (value, at) -> unit * number(value, at, -MAX_COORDINATE, MAX_COORDINATE));
        if (position.size() != 3) {
            throw Refused.invalid(
                    path + ".position", JsonText.member(node, "position"), "is not a point", "three numbers");
        }
        return new Site(number(JsonText.member(node, "charge"), path + ".charge", -MAX_CHARGE, MAX_CHARGE), position);
    }

    private void checkSize(List<Site> charged, String path) {
        DoubleSummaryStatistics distances = IntStream.range(0, charged.size())
                .boxed()
                .flatMapToDouble(i -> charged.subList(0, i).stream().mapToDouble(charged.get(i)::distance))
                .summaryStatistics();
        if (distances.getCount() > 0 && distances.getMin() > LONGEST_BOND && !unitIsStated) {
            throw Refused.invalid(
                    path,
                    null,
                    "are " + Decimals.rough(distances.getMin()) + " nm apart at least, which looks like ångströms",
                    "positions in nm, or a lengthUnit of angstrom or nm to say which is meant");
        }
        if (distances.getMax() > MAX_EXTENT) {
            throw Refused.invalid(
                    path,
                    null,
                    "span " + Decimals.rough(distances.getMax()) + " nm",
                    "molecules up to " + Link.plain(MAX_EXTENT) + " nm across");
        }
    }

    private static Parameters members(JsonNode node, String path, String... names) {
        if (!node.isObject()) {
            throw Refused.invalid(path, node, "is not an object", "an object with " + String.join(", ", names));
        }
        return new Parameters(List.of(names)).addAll(node);
    }

    private static <T> List<T> list(
            JsonNode parent, String name, String path, BiFunction<JsonNode, String, T> element) {
        JsonNode array = JsonText.member(parent, name);
        if (!array.isArray() || array.isEmpty()) {
            throw Refused.invalid(
                    path, array.isMissingNode() ? null : array, "is missing or empty", "a list that is not empty");
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> element.apply(array.get(i), path + "[" + i + "]"))
                .toList();
    }

    /** Adding 0 turns −0 into 0, which would otherwise give the same model another id. */
    private static double number(JsonNode node, String path, double min, double max) {
        double value = node.isNumber() ? node.numberValue().doubleValue() : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw Refused.invalid(
                    path,
                    node.isMissingNode() ? null : node,
                    node.isNumber() ? "is out of range" : "is missing or not a number",
                    "a number from " + Link.plain(min) + " to " + Link.plain(max));
        }
        return value + 0.0;
    }
}
