package org.meshbasis.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.meshbasis.charge.Cell;
import org.meshbasis.testing.Api;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Service;

@Tag("slow")
class ApiKeyTest {

    @Test
    void theKeyGuardsWritesAndAllAboutSystems() {
        try (Service service = new Service("meshbasis.api-key=sesame")) {
            Api anyone = service.api();
            Api owner = anyone.withKey("sesame");
            String id = owner.upload(Samples.random(6, Cell.box(1, 1, 1), 17));
            String fitted = "betaH=0.3&C=2&h=0.1&model=" + id.toUpperCase(Locale.ROOT);
            String job = owner.get("/bases?wait=0&" + fitted).expect(202).header("Location");
            List<String> guarded = List.of(
                    "/systems",
                    "/systems/" + id,
                    "/systems;a=b/" + id,
                    "/systems/" + id + "/errors?beta=3&mesh=8&C=2",
                    "/bases?" + fitted,
                    "/comparisons?" + fitted,
                    "/catalog?model=" + id,
                    "/parameters?form=polynomial&accuracy=10&cutoff=0.5&system=" + id,
                    job);
            for (String url : guarded) {
                owner.fetch(url);
                assertThat(anyone.get(url).expect(401).header("WWW-Authenticate"))
                        .isEqualTo("Bearer");
                anyone.withKey("sesam").get(url).expect(401);
            }
            for (String list : List.of("/jobs?size=1000", "/catalog?size=1000")) {
                assertThat(owner.get(list).body()).contains(id);
                assertThat(anyone.get(list).expect(200).body()).doesNotContain(id);
            }
            List.of("/jobs", "/models", "/systems")
                    .forEach(url -> anyone.post(url, "{}").expect(401));
            List.of(job, "/systems/" + id).forEach(url -> anyone.delete(url).expect(401));
            List.of("/", "/bases?betaH=0.3&C=2", "/models", "/actuator/health/liveness")
                    .forEach(url -> anyone.get(url).expect(200));
        }
    }
}
