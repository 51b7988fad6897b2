package org.meshbasis.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.meshbasis.bench.Turns.Way;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** The unchanged inputs that the flag is timed on: LAMMPS's rhodopsin, and those in bench/lammps. */
final class SuffixInputs {
    final Lammps stock;
    final Lammps ours;
    final String rhodopsin;
    private final Map<String, Lammps.Result> converged = new HashMap<>();

    SuffixInputs(Lammps lammps) {
        stock = lammps;
        ours = lammps.withSuffix();
        Stream.concat(
                        Stream.of("prepare", "spce", "tip4p", "nacl", "silica", "charmm36")
                                .map(name -> Path.of("bench/lammps", name + ".in")),
                        Stream.of(Path.of("docs/tutorial/tip3p.mol"), LammpsInputs.RHODOPSIN_DATA))
                .forEach(file -> Tools.write(lammps.folder().resolve(file.getFileName()), Tools.read(file)));
        ours.run("jump prepare.in\n").expectSuccess();
        rhodopsin = Tools.read(LammpsInputs.RHODOPSIN_DATA.resolveSibling("in.rhodo"))
                .replaceAll("(?m)^run\\s.*", "")
                .replace("&\n", "");
    }

    String named(String name) {
        return Tools.read(stock.folder().resolve(name + ".in"));
    }

    /** That many copies of its box along each edge. */
    String named(String name, int copies) {
        return "variable copies index \"%1$d %1$d %1$d\"\n".formatted(copies) + named(name);
    }

    /** By their titles. */
    Map<String, String> all() {
        Map<String, String> inputs = new LinkedHashMap<>();
        inputs.put("Rhodopsin, 1e-4", rhodopsin);
        inputs.put("CHARMM36 settings, 1e-6", named("charmm36"));
        inputs.put("SPC/E water, 1e-5", named("spce"));
        inputs.put("TIP4P/2005 water, 1e-5", named("tip4p"));
        inputs.put("Molten NaCl, 1e-5", named("nacl"));
        inputs.put("Silica, 1e-5", named("silica"));
        return inputs;
    }

    /** One of each kind. */
    Map<String, String> three() {
        Map<String, String> inputs = all();
        inputs.keySet().removeIf(title -> !title.matches("(Rhodopsin|SPC/E|Molten).*"));
        return inputs;
    }

    Way stockWay(String input) {
        return new Way("Stock", stock, input, Turns.STOCK_STEPS);
    }

    Way ourWay(String name, String input) {
        return new Way(name, ours, input, Turns.OUR_STEPS);
    }

    /** The forces of a converged pppm, without those of constraints. */
    Lammps.Result converged(String stockInput) {
        // A shell may be very close to its core, where LAMMPS's formulas for erfc are poor.
        String table = stockInput.contains("/cs ") ? "22 tabinner 0.0005" : "18 tabinner 0.8";
        return converged.computeIfAbsent(
                stockInput,
                input -> stock.forces(unconstrained(input)
                        .replaceFirst(
                                "(kspace_style +\\S+) .*",
                                "$1 1e-8\nkspace_modify order 7\npair_modify table " + table)));
    }

    /** Against those, as a share of the force between unit charges. */
    double error(Way way, String stockInput) {
        double unit = stockInput.contains("units metal") ? 14.399645 : Lammps.TWO_CHARGE_FORCE;
        return way.runner().forces(unconstrained(way.input())).rmsDifference(converged(stockInput)) / unit;
    }

    /** SHAKE adds forces, and moves the atoms a little as a run begins. */
    static String unconstrained(String input) {
        return input.replaceAll("(?m)^fix .* shake .*", "");
    }
}
