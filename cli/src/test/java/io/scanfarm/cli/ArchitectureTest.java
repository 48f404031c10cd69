package io.scanfarm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.scanfarm");

    @Test
    void modulesOnlyUseThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("common")
                .definedBy("io.scanfarm.common..")
                .layer("report")
                .definedBy("io.scanfarm.report..")
                .layer("worker")
                .definedBy("io.scanfarm.worker..")
                .layer("coordinator")
                .definedBy("io.scanfarm.coordinator..")
                .layer("cli")
                .definedBy("io.scanfarm.cli..")
                .whereLayer("common")
                .mayNotAccessAnyLayer()
                .whereLayer("report")
                .mayOnlyAccessLayers("common")
                .whereLayer("worker")
                .mayOnlyAccessLayers("common", "report")
                .whereLayer("coordinator")
                .mayOnlyAccessLayers("common", "report")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "com.rabbitmq.., io.scanfarm.common.rabbit..",
        "com.github.dockerjava.., io.scanfarm.worker.docker..",
        "java.sql.., io.scanfarm.coordinator.store..",
        "io.vertx.., io.scanfarm.coordinator.http..",
        "com.dd.plist.., io.scanfarm.report.plist..",
        "picocli.., io.scanfarm.cli.."
    })
    void eachLibraryStaysBehindOnePackage(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    @Test
    void allOutputGoesThroughTheConsole() {
        noClasses()
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }
}
