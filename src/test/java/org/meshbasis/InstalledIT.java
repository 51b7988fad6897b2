package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshbasis.testing.Jar;
import org.meshbasis.testing.Samples;
import org.meshbasis.testing.Tools;

/** The core jar and the launcher, used from outside the checkout. */
class InstalledIT {
    private static final Path CORE = Path.of("target/meshbasis-core.jar").toAbsolutePath();

    private static final String SPRING_WITH_JDBC =
            "spring-(boot|boot-(autoconfigure|jdbc|sql|transaction|persistence)|core|beans|context|aop|expression|jdbc|tx)"
                    + "|commons-logging|micrometer-(commons|observation)|jakarta.annotation-api|HikariCP|jspecify|h2|slf4j-api";

    private static final String SPRING_MVC =
            "|spring-(web|webmvc|boot-(webmvc|servlet|tomcat|web-server|http-converter))|tomcat-embed-core";

    /** It has a table of its own, and tells what else it finds in its database and on its web server. */
    private static final String HOST = """
            package host;
            import java.net.*;
            import org.springframework.boot.SpringApplication;
            import org.springframework.boot.autoconfigure.SpringBootApplication;
            import org.springframework.jdbc.core.JdbcTemplate;
            @SpringBootApplication(proxyBeanMethods = false)
            public class Host {
              public static void main(String[] args) throws Exception {
                try (var context = SpringApplication.run(Host.class, "--server.port=0", "--server.address=127.0.0.1",
                    "--spring.datasource.url=jdbc:h2:mem:host;INIT=create table if not exists own(id int)")) {
                  System.out.println("tables " + context.getBean(JdbcTemplate.class).queryForList(
                      "select table_name from information_schema.tables where table_schema = 'PUBLIC'", String.class));
                  System.out.println("name " + context.getEnvironment().getProperty("spring.application.name"));
                  String port = context.getEnvironment().getProperty("local.server.port");
                  System.out.println("page " + (port == null ? "none"
                      : ((HttpURLConnection) new URL("http://127.0.0.1:" + port + "/").openConnection()).getResponseCode()));
                  System.out.println("order " + org.meshbasis.library.Bases.polynomial(0.4, 4, org.meshbasis.estimate.Scheme.AD).value().order());
                }
              }
            }
            """;

    @TempDir
    Path folder;

    /** Those of the tests' own jars whose artifact has such a name, as a class path. */
    private static String libraries(Predicate<String> name) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(jar -> name.test(Path.of(jar).getFileName().toString().replaceFirst("-\\d.*", "")))
                .collect(Collectors.joining(File.pathSeparator));
    }

    @Test
    void theCoreNeedsOnlyTheLibrariesThatItsPomNames() {
        String pom = Tools.read(Path.of("target/classes/META-INF/maven/org.meshbasis/meshbasis-core/pom.xml"));
        assertThat(pom).as("every version is filled in").doesNotContain("@");
        String libraries = libraries(name -> name.matches("jackson-(core|annotations)|commons-lang3|JLargeArrays")
                || (!name.startsWith("junit") && pom.contains("<artifactId>" + name + "<")));
        Tools.write(folder.resolve("Use.java"), """
                import java.nio.file.Path;
                import java.util.*;
                import org.meshbasis.estimate.Scheme;
                import org.meshbasis.library.*;

                public class Use {
                    public static void main(String[] files) {
                        System.out.println("order " + Bases.polynomial(0.4, 6, Scheme.AD).value().order());
                        System.out.println(Operations.exportPair(Map.of("cutoff", 1, "h", 0.2, "order", 4, "format", "c"), Operations.model("spce")));
                        var water = Operations.read(List.of(Path.of(files[0])), Map.of("box", 3.74));
                        var now = Operations.search(water, Map.of("match", "gromacs", "cutoff", 1, "order", 4, "form", "polynomial")).current().choice();
                        var errors = Operations.measure(water, Map.of("mesh", now.mesh().get(0), "beta", now.beta(), "order", 4, "form", "polynomial"));
                        System.out.println("ratio " + errors.windows().get("bspline").measured() / now.predictedReciprocal());
                    }
                }
                """);
        String output = Tools.run(
                        folder,
                        Tools.JAVA,
                        "-cp",
                        CORE + File.pathSeparator + libraries,
                        "Use.java",
                        Samples.DATA
                                .resolve("tip3p-1728.xyz.gz")
                                .toAbsolutePath()
                                .toString())
                .expectSuccess();
        assertThat(output).contains("order 6", "spce");
        assertThat(Tools.lastNumber(output, "ratio (\\S+)")).isCloseTo(1, within(0.1));
    }

    static Stream<Arguments> hosts() {
        String forCore = "|jackson-(core|annotations|databind)|commons-(math3|text|lang3)";
        return Stream.of(
                Arguments.of("meshbasis-core.jar", SPRING_WITH_JDBC + forCore, "none"),
                Arguments.of("meshbasis.jar", SPRING_WITH_JDBC, "none"),
                Arguments.of("meshbasis.jar", SPRING_WITH_JDBC + SPRING_MVC, "404"),
                Arguments.of("meshbasis.jar", "no Spring of its own", "404"));
    }

    @ParameterizedTest
    @MethodSource("hosts")
    void aSpringApplicationStartsUntouched(String jar, String ownLibraries, String page) {
        String classPath = String.join(
                File.pathSeparator,
                CORE.resolveSibling(jar).toString(),
                libraries(name -> name.matches(ownLibraries)),
                ".");
        Tools.write(folder.resolve("Host.java"), HOST);
        Tools.run(folder, Tools.JAVA + "c", "-proc:none", "-cp", classPath, "-d", ".", "Host.java")
                .expectSuccess();
        assertThat(Tools.run(folder, Tools.JAVA, "-cp", classPath, "host.Host")
                        .expectSuccess()
                        .lines())
                .contains("tables [OWN]", "name null", "page " + page, "order 4");
    }

    @Test
    void theLauncherStartsTheServiceFromAnArchiveThatItMakes() {
        Tools.require("sh");
        try (Jar jar = Jar.launched(folder, folder.resolve("cache"), "-Xlog:class+load:file=classes.log")) {
            jar.api().fetch("/bases?betaH=0.4&C=2&form=polynomial");
        }
        assertThat(Tools.read(folder.resolve("classes.log"))
                        .lines()
                        .filter(line -> line.contains(" org.meshbasis.Server ")))
                .singleElement()
                .asString()
                .contains("shared objects file");
    }

    @Test
    void theLauncherWorksThroughALink() throws IOException {
        Tools.require("sh");
        Path link = Files.createSymbolicLink(
                folder.resolve("a link"), Path.of("bin/meshbasis").toAbsolutePath());
        assertThat(Tools.run(folder, link.toString(), "basis", "--betaH=0.4", "--C=2", "--form=polynomial")
                        .expectSuccess())
                .contains("\"coefficients\"");
        assertThat(Tools.run(folder, link.toString(), "basis").exit()).isEqualTo(2);
    }
}
