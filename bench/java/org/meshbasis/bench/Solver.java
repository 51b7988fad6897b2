package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.List;
import org.meshbasis.charge.MeshSize;

/** A k-space style with the settings that a search varies. */
record Solver(Style style, double cutoff, String scheme, int order, MeshSize mesh, List<Double> shape) {
    /** The shape is ln g_ewald for pppm, the logarithms of its two tolerances for esp, and empty for the rest. */
    record Style(String name, String line) {
        static final Style PPPM = new Style("pppm", "pppm 1e-4");
        static final Style ESP = new Style("esp", "esp");

        static Style ours(String service, String keywords) {
            return new Style("ours", "pppm/meshbasis 1e-4 " + service + " " + keywords);
        }

        /** The end of the name of its pair styles. */
        String coulomb() {
            return equals(ESP) ? "coul/esp" : "coul/long";
        }
    }

    Solver on(MeshSize other) {
        return new Solver(style, cutoff, scheme, order, other, shape);
    }

    Solver with(String otherScheme, int otherOrder) {
        return new Solver(style, cutoff, otherScheme, otherOrder, mesh, shape);
    }

    Solver shifted(int index, double by) {
        List<Double> other = new ArrayList<>(shape);
        other.set(index, shape.get(index) + by);
        return new Solver(style, cutoff, scheme, order, mesh, other);
    }

    String kspace() {
        String tolerances = style.equals(Style.ESP)
                ? " " + Math.min(0.1, Math.exp(shape.get(0))) + " " + Math.min(0.1, Math.exp(shape.get(1)))
                : "";
        return "kspace_style %s%s\nkspace_modify diff %s order %d mesh %s%s\n"
                .formatted(
                        style.line(),
                        tolerances,
                        scheme,
                        order,
                        sides(" "),
                        style.equals(Style.PPPM) ? " gewald " + Math.exp(shape.get(0)) : "");
    }

    private String sides(String between) {
        return mesh.a() + between + mesh.b() + between + mesh.c();
    }

    @Override
    public String toString() {
        return scheme + " " + order + ", " + sides("×");
    }
}
