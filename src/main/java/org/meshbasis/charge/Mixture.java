package org.meshbasis.charge;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Rigid molecules and ions, at random places and in random orientations. */
public record Mixture(List<Molecule> molecules) {

    /** A point charge at x, y and z in nm. */
    public record Site(double charge, List<Double> position) {
        public double distance(Site other) {
            return vector().distance(other.vector());
        }

        private Vector3D vector() {
            return new Vector3D(position.get(0), position.get(1), position.get(2));
        }
    }

    /** One kind of molecule. Its count is relative to the others'. */
    public record Molecule(double count, List<Site> sites) {}

    /** S(m) = 1 + Σ qᵢqⱼ·sin(2πm·rᵢⱼ)/(2πm·rᵢⱼ) / Σq², over the pairs i ≠ j within each molecule. */
    public StructureFactor structureFactor() {
        double self = 0;
        Map<Double, Double> productByDistance = new TreeMap<>();
        for (Molecule molecule : molecules) {
            List<Site> sites = molecule.sites();
            for (int i = 0; i < sites.size(); i++) {
                Site site = sites.get(i);
                self += molecule.count() * site.charge() * site.charge();
                for (Site other : sites.subList(0, i)) {
                    productByDistance.merge(
                            site.distance(other), 2 * molecule.count() * site.charge() * other.charge(), Double::sum);
                }
            }
        }
        double sumSquared = self;
        return StructureFactor.ofPairs(
                productByDistance.keySet().stream().mapToDouble(r -> r).toArray(),
                productByDistance.values().stream()
                        .mapToDouble(product -> product / sumSquared)
                        .toArray());
    }
}
