package org.meshbasis;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final List<String> PLAIN = List.of("window", "charge", "estimate", "optimize", "ewald", "io");
    private static final List<String> WITH_SPRING =
            List.of("settings", "web", "store", "job", "model", "basis", "system", "tuning");
    private static final List<String> LAYERS =
            Stream.concat(PLAIN.stream(), WITH_SPRING.stream()).toList();

    private final JavaClasses classes = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.meshbasis");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "org.meshbasis." + name).toArray(String[]::new);
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage("org.meshbasis." + LAYERS.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                    .check(classes);
        }
    }

    @Test
    void theNumericsAreFreeOfSpring() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(PLAIN))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..")
                .check(classes);
    }

    @Test
    void everyPackageHasItsPlaceAndIsNullMarked() {
        assertThat(classes.stream().map(JavaClass::getPackage).distinct()).allSatisfy(each -> {
            assertThat(each.getRelativeName()).matches(name -> LAYERS.contains(name) || name.equals("meshbasis"));
            assertThat(each.isAnnotatedWith(NullMarked.class))
                    .as(each.getName())
                    .isTrue();
        });
    }
}
