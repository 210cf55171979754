package org.ropetwin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;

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
