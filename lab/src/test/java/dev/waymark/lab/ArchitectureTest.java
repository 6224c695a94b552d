package dev.waymark.lab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.waymark");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("api")
                .definedBy("dev.waymark.api..")
                .layer("topology")
                .definedBy("dev.waymark.topology..")
                .layer("wire")
                .definedBy("dev.waymark.wire..")
                .layer("igp")
                .definedBy("dev.waymark.igp..")
                .layer("bgp")
                .definedBy("dev.waymark.bgp..")
                .layer("path")
                .definedBy("dev.waymark.path..")
                .layer("db")
                .definedBy("dev.waymark.db..")
                .layer("push")
                .definedBy("dev.waymark.push..")
                .layer("agent")
                .definedBy("dev.waymark.agent..")
                .layer("controller")
                .definedBy("dev.waymark.controller..")
                .layer("lab")
                .definedBy("dev.waymark.lab..")
                .whereLayer("api")
                .mayNotAccessAnyLayer()
                .whereLayer("topology")
                .mayOnlyAccessLayers("api")
                .whereLayer("wire")
                .mayOnlyAccessLayers("topology", "api")
                .whereLayer("igp")
                .mayOnlyAccessLayers("wire", "topology", "api")
                .whereLayer("bgp")
                .mayOnlyAccessLayers("wire", "topology", "api")
                .whereLayer("path")
                .mayOnlyAccessLayers("topology", "api")
                .whereLayer("db")
                .mayOnlyAccessLayers("topology", "api")
                .whereLayer("push")
                .mayOnlyAccessLayers("wire", "topology", "api")
                .whereLayer("agent")
                .mayOnlyAccessLayers("api")
                .whereLayer("lab")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.waymark.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheDatabaseAndTheControllerKnowSpring() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.waymark.db..", "dev.waymark.controller..")
                .or()
                .resideInAnyPackage("dev.waymark.controller.cli..", "dev.waymark.controller.files..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..")
                .check(CLASSES);
    }

    @Test
    void theSearchAndTheWalkDoNotKnowEachOther() {
        noClasses()
                .that()
                .resideInAPackage("..path.walk..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..path.search..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("..path.search..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..path.walk..")
                .check(CLASSES);
    }
}
