package org.meshbasis;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.meshbasis.web.Link;

/** Holds the code to the layers of docs/architecture.md. */
@Tag("slow")
class ArchitectureTest {
    private static final String READERS = "org.meshbasis.io.";
    private static final List<String> NUMERICS = List.of("window", "charge", "split", "estimate", "optimize", "ewald");
    private static final List<String> FILES = List.of("io", "export");
    private static final List<String> OPERATIONS = List.of("request", "model", "basis", "system", "tuning");
    private static final List<String> FRONTS = List.of("library", "cli");
    private static final List<String> SERVICE = List.of("settings", "store", "web", "job", "service");

    /** The last is the main class's. */
    private static final List<String> ORDER = Stream.of(
                    NUMERICS, FILES, OPERATIONS, FRONTS, SERVICE, List.of("meshbasis"))
            .flatMap(List::stream)
            .toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.meshbasis");

    /** Released interfaces of the operations return a Link, so it cannot move down to them. */
    private static String place(JavaClass type) {
        JavaClass element = type.getBaseComponentType();
        return element.isEquivalentTo(Link.class) ? "request" : layerName(element.getPackage());
    }

    /** The packages below io count as io: its released classes both call the readers and are used by them. */
    private static String layerName(JavaPackage own) {
        return own.getName().startsWith(READERS) ? "io" : own.getRelativeName();
    }

    /** Deprecated code only leads from a released name to its successor, and nothing here calls it. */
    private static List<String> uses(BiPredicate<String, JavaClass> isForbidden) {
        return CLASSES.stream()
                .filter(type -> !type.isAnnotatedWith(Deprecated.class))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream()
                        .filter(use -> isForbidden.test(
                                place(type), use.getTargetClass().getBaseComponentType()))
                        .map(Dependency::getDescription)
                        .filter(use -> type.getCodeUnits().stream()
                                .filter(unit -> unit.isAnnotatedWith(Deprecated.class))
                                .map(JavaCodeUnit::getFullName)
                                .noneMatch(name -> use.contains("<" + name + ">"))))
                .toList();
    }

    private static boolean isOurs(JavaClass type) {
        return type.getName().startsWith("org.meshbasis.");
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        assertThat(uses((from, to) -> isOurs(to) && ORDER.indexOf(place(to)) > ORDER.indexOf(from)))
                .isEmpty();
        assertThat(uses((from, to) ->
                        isOurs(to) && from.equals("basis") && place(to).equals("optimize")))
                .as("the search finds uses")
                .isNotEmpty();
    }

    @Test
    void noCodesReadersUseAnothers() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getPackageName().startsWith(READERS))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream()
                                .map(use -> use.getTargetClass().getPackageName())
                                .filter(other -> other.startsWith(READERS) && !other.equals(type.getPackageName())))
                        .distinct())
                .containsExactly(READERS + "reading");
    }

    @Test
    void onlyTheServiceKnowsSpringAndItKnowsNoOtherFront() {
        assertThat(uses((from, to) -> ORDER.indexOf(from) < ORDER.indexOf("settings")
                        && to.getName().matches("(org\\.springframework|jakarta|org\\.hibernate|java\\.sql)\\..*")))
                .isEmpty();
        assertThat(uses((from, to) -> SERVICE.contains(from) && isOurs(to) && FRONTS.contains(place(to))))
                .isEmpty();
    }

    @Test
    void everyPackageHasItsPlaceAndIsNullMarked() {
        assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct()).allSatisfy(each -> {
            assertThat(ORDER).contains(layerName(each));
            assertThat(each.isAnnotatedWith(NullMarked.class))
                    .as(each.getName())
                    .isTrue();
        });
    }
}
