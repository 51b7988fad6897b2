package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshbasis.testing.Service;
import org.meshbasis.testing.Tools;

/** Runs the examples in the docs as they stand, against a service on another port. */
class DocsExamplesTest {

    private static final Pattern EXAMPLE = Pattern.compile("```sh\n([^`]*)```\n\n```(\\w+)\n([^`]*)```");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"c,example.c,cc", "fortran,example.f90,gfortran", "python,example.py,python3"})
    void anExampleRecoversItsWave(String language, String file, String tool) {
        List.of("bash", "curl", tool).forEach(Tools::require);
        String page = Tools.read(Path.of("docs/your-code.md"))
                .replace("localhost:8080", Service.shared().api().base().substring("http://".length()));
        MatchResult example = EXAMPLE.matcher(page)
                .results()
                .filter(match -> match.group(2).equals(language))
                .findFirst()
                .orElseThrow();
        Tools.write(folder.resolve(file), example.group(3));
        String output = Tools.run(folder, "bash", "-e", "-c", example.group(1)).expectSuccess();
        assertThat(Tools.lastNumber(output, "(?m)^error (\\S+)$")).isBetween(1e-9, 1e-5);
    }
}
