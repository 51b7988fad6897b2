package org.meshbasis.charge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.meshbasis.charge.Mixture.Molecule;
import org.meshbasis.charge.Mixture.Site;

/** The built-in rigid water models. `docs/models.md` names the source of each number. */
public enum WaterModel {
    TIP3P("tip3p", "TIP3P", 0.417, 0.09572, 104.52, 0, 0),
    SPC("spc", "SPC", 0.41, 0.1, 109.47, 0, 0),
    SPCE("spce", "SPC/E", 0.4238, 0.1, 109.47, 0, 0),
    TIP4P("tip4p", "TIP4P", 0.52, 0.09572, 104.52, 1, 0.015),
    TIP4P_EW("tip4pew", "TIP4P-Ew", 0.52422, 0.09572, 104.52, 1, 0.0125),
    TIP4P_2005("tip4p2005", "TIP4P/2005", 0.5564, 0.09572, 104.52, 1, 0.01546),
    TIP5P("tip5p", "TIP5P", 0.241, 0.09572, 104.52, 2, 0.07),
    OPC("opc", "OPC", 0.679142, 0.08724331, 103.6, 1, 0.01593983),
    OPC3("opc3", "OPC3", 0.447585, 0.0978882, 109.47, 0, 0);

    private static final double LONE_PAIR_ANGLE = 109.47;

    private final String id;
    private final String title;
    private final double hydrogenCharge;
    private final double bond;
    private final double angle;
    private final int virtualSites;
    private final double virtualDistance;

    /** Lengths are in nm and the angle in degrees. Virtual sites, if any, carry the oxygen's charge. */
    WaterModel(
            String id,
            String title,
            double hydrogenCharge,
            double bond,
            double angle,
            int virtualSites,
            double virtualDistance) {
        this.id = id;
        this.title = title;
        this.hydrogenCharge = hydrogenCharge;
        this.bond = bond;
        this.angle = angle;
        this.virtualSites = virtualSites;
        this.virtualDistance = virtualDistance;
    }

    /** Ignores letter case and punctuation: SPC/E, spc-e and spce are one model. */
    public static Optional<WaterModel> named(String name) {
        String bare = name.toLowerCase(Locale.ROOT).replaceAll("[-/_ ]", "");
        return Arrays.stream(values()).filter(model -> model.id.equals(bare)).findFirst();
    }

    public static List<String> ids() {
        return Arrays.stream(values()).map(WaterModel::id).toList();
    }

    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** The oxygen, the two hydrogens, then the virtual sites. */
    public List<Site> sites() {
        List<Site> sites = new ArrayList<>();
        sites.add(new Site(virtualSites == 0 ? -2 * hydrogenCharge : 0, List.of(0.0, 0.0, 0.0)));
        double half = Math.toRadians(angle / 2);
        for (int side : new int[] {1, -1}) {
            sites.add(new Site(
                    hydrogenCharge, List.of(side * bond * FastMath.sin(half), bond * FastMath.cos(half), 0.0)));
        }
        if (virtualSites == 1) {
            sites.add(new Site(-2 * hydrogenCharge, List.of(0.0, virtualDistance, 0.0)));
        } else if (virtualSites == 2) {
            double lone = Math.toRadians(LONE_PAIR_ANGLE / 2);
            for (int side : new int[] {1, -1}) {
                sites.add(new Site(
                        -hydrogenCharge,
                        List.of(
                                0.0,
                                -virtualDistance * FastMath.cos(lone),
                                side * virtualDistance * FastMath.sin(lone))));
            }
        }
        return sites;
    }

    public Mixture mixture() {
        return new Mixture(List.of(new Molecule(1, sites())));
    }
}
