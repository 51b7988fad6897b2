package org.meshbasis.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class SettingsTest {
    @ParameterizedTest
    @CsvSource({
        "--meshbasis.api-key secret, meshbasis.api-key",
        "--api-key=secret, meshbasis.api-key",
        "--apikey=secret, meshbasis.api-key",
        "-meshbasis.api-key=secret, meshbasis.api-key",
        "-Dmeshbasis.api-key=secret, meshbasis.api-key",
        "\u2014meshbasis.api-key=secret, meshbasis.api-key",
        "--meshbasis-api-key=secret, meshbasis.api-key",
        "--mesbasis.api-key=secret, meshbasis.api-key",
        "--meshbasis.api-kye=secret, meshbasis.api-key",
        "--debug meshbasis.api-key=secret, meshbasis.api-key",
        "--meshbasis.password=secret, meshbasis.api-key",
        "--workers=2, meshbasis.workers",
        "--port=9000, server.port",
        "--server.port 9000, server.port"
    })
    void aMistypedSettingIsRefusedByItsRightNameAndWithoutItsValue(String line, String right) {
        assertThatThrownBy(() -> Arguments.check(line.split(" ", -1)))
                .hasMessageContaining(right)
                .hasMessageNotContaining("secret");
    }

    @Test
    void springsArgumentsPassAndOthersGetAWarning() {
        assertThat(Arguments.check(
                        "--debug",
                        "--spring.profiles.active=a",
                        "--logging.level.root=warn",
                        "--meshbasis.apiKey=k",
                        "--meshbasis.allowed-origins[0]=*"))
                .isEmpty();
        assertThat(Arguments.check("--colour=secret", "secret"))
                .hasSize(2)
                .noneMatch(warning -> warning.contains("secret"));
    }

    @ParameterizedTest
    @CsvSource({
        "job-retention,7,needs a unit",
        "job-retention,-1d,0 or more",
        "job-retention,soon,cannot be used",
        "disk-reserve,64,needs a unit",
        "max-systems,-1,0 or more",
        "max-models,many,cannot be used",
        "workers,-1,from 0",
        "allowed-origins,example.org/page,origins without a path"
    })
    void aBadValueIsToldInOneLine(String name, String value, String cause) {
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("test", Map.of("meshbasis." + name, value)));
        assertThat(Preflight.explain(catchThrowable(() -> Preflight.check(environment, List.of()))))
                .contains("meshbasis." + name, cause)
                .hasLineCount(1);
    }

    private static StandardEnvironment withVariable(String name) {
        StandardEnvironment environment = new StandardEnvironment();
        String source = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment
                .getPropertySources()
                .replace(source, new SystemEnvironmentPropertySource(source, Map.of(name, "secret")));
        return environment;
    }

    @ParameterizedTest
    @CsvSource({
        "MESHBASIS_APIKY, MESHBASIS_APIKEY",
        "MESHBASIS_API_KYE, MESHBASIS_APIKEY",
        "MESBASIS_APIKEY, MESHBASIS_APIKEY",
        "MESHBASISAPIKEY, MESHBASIS_APIKEY",
        "MESH_BASIS_API_KEY, MESHBASIS_APIKEY",
        "MESHBASIS_WORKER, MESHBASIS_WORKERS",
        "MESHBASIS_MAX_QUEUEDJOBS, MESHBASIS_MAXQUEUEDJOBS",
        "SPRING_DATASOURCE_URI, SPRING_DATASOURCE_URL"
    })
    void aMistypedVariableIsRefusedByItsRightName(String given, String right) {
        assertThatThrownBy(() -> StrayNames.check(withVariable(given)))
                .hasMessageContainingAll(given, "Write it as " + right)
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MESHBASIS_APIKEY",
                "MESHBASIS_API_KEY",
                "meshbasis.api-key",
                "MESHBASIS_ALLOWEDORIGINS_1",
                "SERVER_HOST"
            })
    void aVariableThatIsRightOrNotOursPasses(String name) {
        assertThat(StrayNames.check(withVariable(name))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PORT",
                "PORT_8080_TCP",
                "SERVICE_HOST",
                "API_PORT",
                "WORKER_PORT",
                "WORKERS_PORT",
                "DATA_PORT",
                "URL",
                "VECTORS"
            })
    void aVariableOfKubernetesOrThePluginIsOnlyNamed(String name) {
        assertThat(StrayNames.check(withVariable("MESHBASIS_" + name))).containsExactly("MESHBASIS_" + name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"meshbasis.apiky", "meshbais.api-key", "meshbasis.api.key"})
    void aMistypedPropertyIsRefused(String name) {
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("file", Map.of(name, "secret")));
        assertThatThrownBy(() -> Preflight.check(environment, List.of())).hasMessageContaining("as meshbasis.api-key");
    }
}
