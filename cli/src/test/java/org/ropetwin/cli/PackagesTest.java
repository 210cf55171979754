package org.ropetwin.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ropetwin.testing.Outside;

/** What lets a newcomer find their way: packages in an order, each explained, and one class for each name. */
class PackagesTest {
    private static final String PACKAGE_INFO = "package-info";
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ropetwin");

    @Test
    void noPackagesDependOnEachOther() {
        slices().matching("org.ropetwin.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void noClassNameIsUsedTwice() {
        Map<String, List<String>> byName = CODE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals(PACKAGE_INFO))
                .filter(type -> !type.getName().contains("$")) // Micronaut generates those.
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));
        assertThat(byName).isNotEmpty();
        assertThat(byName.values()).filteredOn(classes -> classes.size() > 1).isEmpty();
    }

    /** From the sources, since a package-info that holds only a comment need leave no class. */
    @Test
    void everyPackageSaysWhatItIsFor() throws IOException {
        try (Stream<Path> files = Files.find(
                Outside.root(), 16, (file, attributes) -> file.toString().endsWith(".java"))) {
            Set<Path> packages = files.map(Path::getParent)
                    .filter(folder -> folder.toString()
                            .contains(Path.of("src", "main", "java").toString()))
                    .collect(Collectors.toSet());
            assertThat(packages).isNotEmpty();
            assertThat(packages)
                    .filteredOn(folder -> !Files.exists(folder.resolve(PACKAGE_INFO + ".java")))
                    .isEmpty();
        }
    }
}
