package org.meshbasis.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.meshbasis.charge.Configuration;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** What tailoring a basis to a system gains, at β = 3 nm⁻¹ and orders 3 to 6. */
public final class Predictions {

    private Predictions() {}

    public static void main(String[] args) {
        try (Jar jar = new Jar(Tools.scratch("service"))) {
            Map<String, Configuration> systems = new LinkedHashMap<>();
            systems.put("Water, 5,184 atoms", Samples.water());
            systems.put("Water, 41,472 atoms", Samples.bigWater());
            systems.put("Peptide in water, 2,004 atoms", Samples.read(Samples.PEPTIDE));
            List<String> rows = new ArrayList<>();
            systems.forEach((name, system) -> Stream.of("ad", "ik")
                    .forEach(scheme ->
                            rows.add("| %s | %s | %s |".formatted(name, scheme, measure(jar.api(), system, scheme)))));
            Pages.print("| System | Scheme | Tailored/general | Tailored/TIP3P |", rows);
        }
    }

    private static String measure(Api api, Configuration system, String scheme) {
        String id = api.upload(system);
        List<Double> overGeneral = new ArrayList<>();
        List<Double> overTip3p = new ArrayList<>();
        for (int order = 3; order <= 6; order++) {
            for (double betaH : new double[] {0.25, 0.35, 0.45}) {
                String url = "/systems/%s/errors?beta=3&order=%d&scheme=%s&mesh=%.0f&model="
                        .formatted(
                                id, order, scheme, Math.ceil(3 * system.cell().length(0) / betaH));
                JsonNode windows = api.fetch(url + "tip3p").json().get("windows");
                double tailored = windows.at("/tailored/measured").asDouble();
                double tip3p = windows.at("/model/measured").asDouble();
                overGeneral.add(tailored / windows.at("/optimal/measured").asDouble());
                overTip3p.add(tailored / tip3p);
            }
        }
        return String.join(" | ", Pages.range(overGeneral), Pages.range(overTip3p));
    }
}
