package io.equilibria;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.model.internal.solving.Solving;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.equilibria");
    private static final String[] KINDS = {
        "io.equilibria.raw..", "io.equilibria.game..", "io.equilibria.qp..", "io.equilibria.market.."
    };

    @Test
    void dependenciesPointTowardsTheEngineAndNothingKnowsAKind() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("engine")
                .definedBy("io.equilibria.lcp..")
                .layer("model")
                .definedBy("io.equilibria.model..")
                .layer("kinds")
                .definedBy(KINDS)
                .layer("facade")
                .definedBy("io.equilibria", "io.equilibria.internal..")
                .whereLayer("facade")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("kinds")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("model")
                .mayOnlyBeAccessedByLayers("kinds", "facade")
                .check(CLASSES);
    }

    @Test
    void theEngineKnowsNoGuiceAndNoFiles() {
        noClasses()
                .that()
                .resideInAPackage("io.equilibria.lcp..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google..", "com.fasterxml..", "java.nio.file..")
                .check(CLASSES);
    }

    @Test
    void onlyTheEngineUsesItsInternalsAndTheCheckerDoesNot() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.equilibria.lcp", "io.equilibria.lcp.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.equilibria.lcp.internal..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage("io.equilibria.lcp.check", "io.equilibria.internal.verify")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(LcpSolver.class, Solving.class)
                .check(CLASSES);
    }

    @Test
    void noInternalPackagesDependOnEachOtherInACircle() {
        for (String root :
                List.of("io.equilibria.lcp.internal", "io.equilibria.model.internal", "io.equilibria.internal")) {
            SlicesRuleDefinition.slices()
                    .matching(root + ".(*)..")
                    .should()
                    .beFreeOfCycles()
                    .check(CLASSES);
        }
    }
}
