package io.equilibria;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.model.internal.solving.Solving;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Holds the code to docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.equilibria");

    private static final String[] ENGINE = {
        "io.equilibria.lcp..",
        "io.equilibria.nonlinear..",
        "io.equilibria.linear..",
        "io.equilibria.quadratic..",
        "io.equilibria.common.."
    };
    private static final String[] KINDS = {
        "io.equilibria.raw..",
        "io.equilibria.game..",
        "io.equilibria.qp..",
        "io.equilibria.market..",
        "io.equilibria.algebra..",
        "io.equilibria.ampl.."
    };

    /** All games share these two public types, which lie in the package of the kind bimatrix. */
    private static final Set<String> SHARED_BY_GAMES =
            Set.of("io.equilibria.game.Equilibrium", "io.equilibria.game.StrategicForm");

    private static String topLevelName(JavaClass type) {
        return type.getBaseComponentType().getName().replaceFirst("\\$.*", "");
    }

    /** Returns the package of the kind that a class belongs to, if it belongs to one. */
    private static Optional<String> kindOf(JavaClass type) {
        return Optional.of(type.getPackageName())
                .filter(name ->
                        JavaClass.Predicates.resideInAnyPackage(KINDS).test(type) && !name.contains(".internal"))
                .filter(name -> !SHARED_BY_GAMES.contains(topLevelName(type)));
    }

    private static SliceAssignment by(Function<JavaClass, Optional<String>> slice) {
        return new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return slice.apply(type).map(SliceIdentifier::of).orElseGet(SliceIdentifier::ignore);
            }

            @Override
            public String getDescription() {
                return "parts";
            }
        };
    }

    @Test
    void everyClassIsInALayerAndDependenciesPointTowardsTheEngine() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitectureIgnoring("io.equilibria.examples..")
                .layer("engine")
                .definedBy(ENGINE)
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
    void nothingOutsideAKindKnowsIt() {
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getPackageName().startsWith("io.equilibria.examples"))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> kindOf(use.getTargetClass()).isPresent()
                                && !kindOf(use.getTargetClass()).equals(kindOf(use.getOriginClass())))
                        .filter(use -> !isProgramInAmplFile(use.getOriginClass(), use.getTargetClass()))
                        .map(use -> topLevelName(use.getOriginClass()) + " uses " + topLevelName(use.getTargetClass()))
                        .distinct())
                .isEmpty();
    }

    @Test
    void theEngineKnowsNoGuiceAndNoFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google..", "com.fasterxml..", "java.nio.file..")
                .check(CLASSES);
    }

    @Test
    void numericalMethodsStayInTheEngine() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.equilibria.lcp.internal..",
                        "io.equilibria.nonlinear.internal.newton..",
                        "io.equilibria.nonlinear.internal.search..",
                        "org.ejml.dense..",
                        "org.ejml.sparse..")
                .check(CLASSES);
    }

    @Test
    void checkersShareNothingWithTheSearch() {
        noClasses()
                .that()
                .resideInAnyPackage("io.equilibria.lcp.check", "io.equilibria.internal.verify")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.equilibria.lcp.internal..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.equilibria.lcp.check",
                        "io.equilibria.internal.verify",
                        "io.equilibria.nonlinear.internal.proof")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.belongToAnyOf(LcpSolver.class, Solving.class)
                        .or(JavaClass.Predicates.resideInAnyPackage(
                                "io.equilibria.nonlinear.internal.newton",
                                "io.equilibria.nonlinear.internal.search",
                                "io.equilibria.nonlinear.internal.solver")))
                .check(CLASSES);
    }

    /** The engine's public types and its pipeline count one by one, since they stand both above and below its packages. Numerals is the text form of Real. */
    @Test
    void theEngineHasNoCircle() {
        slices().assignedFrom(by(type -> Optional.of(type)
                        .filter(JavaClass.Predicates.resideInAnyPackage(ENGINE))
                        .map(any -> List.of("io.equilibria.lcp", "io.equilibria.lcp.internal")
                                        .contains(type.getPackageName())
                                ? topLevelName(type).replace("Numerals", "Real")
                                : type.getPackageName())))
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void noInternalPackagesDependOnEachOtherInACircle() {
        for (String root : List.of("io.equilibria.model.internal", "io.equilibria.internal")) {
            slices().matching(root + ".(*)..").should().beFreeOfCycles().check(CLASSES);
        }
    }

    @Test
    void theProductUsesNothingThatItHasDeprecated() {
        noClasses()
                .that()
                .areNotAnnotatedWith(Deprecated.class)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("io.equilibria..")
                        .and(DescribedPredicate.describe(
                                "are deprecated", type -> type.isAnnotatedWith(Deprecated.class))))
                .check(CLASSES);
    }

    /** A .nl file may hold a quadratic program, which is then built and solved through that kind's public types. */
    private static boolean isProgramInAmplFile(JavaClass origin, JavaClass target) {
        return origin.getPackageName().equals("io.equilibria.ampl")
                && target.getPackageName().equals("io.equilibria.qp")
                && target.getModifiers().contains(JavaModifier.PUBLIC);
    }
}
