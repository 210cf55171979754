package org.ropetwin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.TreeNode;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.ropetwin.core.assembly.Mechanisms;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ropetwin");

    @Test
    void dependenciesPointTowardMechanics() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("mechanics")
                .definedBy("org.ropetwin.mechanics..")
                .layer("core")
                .definedBy("org.ropetwin.core..")
                .layer("stream")
                .definedBy("org.ropetwin.stream..")
                .layer("ingest")
                .definedBy("org.ropetwin.ingest..")
                .layer("report")
                .definedBy("org.ropetwin.report..")
                .layer("dashboard")
                .definedBy("org.ropetwin.dashboard..")
                .layer("cli")
                .definedBy("org.ropetwin.cli..")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("dashboard")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("stream")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("ingest")
                .mayOnlyBeAccessedByLayers("dashboard", "cli")
                .whereLayer("report")
                .mayOnlyBeAccessedByLayers("dashboard", "cli")
                .whereLayer("core")
                .mayOnlyBeAccessedByLayers("stream", "ingest", "report", "dashboard", "cli")
                .check(CODE);
    }

    @Test
    void onlyTheTopologyAndTheWiringKnowKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.ropetwin.stream..", "org.ropetwin.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..")
                .check(CODE);
    }

    /** The settings of {@code serve} are the exception: they lay the environment over a file before it is read. */
    @Test
    void commandsAndReportsReadRecordsAndLookNothingUpInJson() {
        noClasses()
                .that()
                .resideInAnyPackage("org.ropetwin.cli..", "org.ropetwin.report..")
                .and()
                .haveNameNotMatching(".*\\.(Configuration|ServiceSettings)")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "a key is looked up in a JSON tree",
                        access -> access.getTargetOwner().isAssignableTo(TreeNode.class)
                                && access.getName()
                                        .matches("path|get|at|has|hasNonNull|optional|required.*|find.*|with.*")))
                .check(CODE);
    }

    /** The packages with a mechanism, found from the list, so that a new one is held to this too. */
    private static String[] mechanismPackages() {
        return Mechanisms.ALL.list().stream()
                .map(mechanism -> mechanism.getClass().getPackageName() + "..")
                .toArray(String[]::new);
    }

    @Test
    void onlyTheAssemblyAndOtherMechanismsNameAMechanism() {
        assertThat(mechanismPackages()).doesNotHaveDuplicates().doesNotContain("org.ropetwin.core.twin..");
        noClasses()
                .that()
                .resideInAPackage("org.ropetwin.core..")
                .and()
                .resideOutsideOfPackages(mechanismPackages())
                .and()
                .resideOutsideOfPackage("org.ropetwin.core.assembly")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(mechanismPackages())
                .check(CODE);
        noClasses()
                .that()
                .resideInAPackage("org.ropetwin.core..")
                .and()
                .resideOutsideOfPackage("org.ropetwin.core.assembly")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.ropetwin.core.assembly")
                .check(CODE);
    }

    @Test
    void noViewHasAFieldOfUnknownType() {
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAPackage("org.ropetwin.core.view")
                .should(ArchCondition.from(DescribedPredicate.describe(
                        "hold an Object",
                        (JavaField field) -> field.getType().getName().matches(".*(java\\.lang\\.Object|\\?).*"))))
                .check(CODE);
    }

    @Test
    void theTopologyIsGivenItsClock() {
        noClasses()
                .that()
                .resideInAPackage("org.ropetwin.stream..")
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(java.time.Clock.class, "systemUTC")
                .check(CODE);
    }

    @Test
    void mechanicsTouchesNoFileOrNetwork() {
        noClasses()
                .that()
                .resideInAPackage("org.ropetwin.mechanics..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .check(CODE);
    }

    @Test
    void theTwinHasNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage("org.ropetwin.core..", "org.ropetwin.mechanics..")
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(java.time.Clock.class)
                .check(CODE);
    }
}
