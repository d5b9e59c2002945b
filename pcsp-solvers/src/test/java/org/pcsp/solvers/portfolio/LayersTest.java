package org.pcsp.solvers.portfolio;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Every package that is not named here is a method, so a new one is held to the rule without a word. */
class LayersTest {
    private static final String ROOT = "org.pcsp.solvers";
    private static final String[] SHARED = {
        ROOT,
        ROOT + ".support..",
        ROOT + ".structure..",
        ROOT + ".simplify..",
        ROOT + ".kernel..",
        ROOT + ".sat..",
        ROOT + ".tables..",
        ROOT + ".antichain.."
    };

    @Test
    void onlyThePortfolioImportsAMethod() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test/"))
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages(ROOT);
        slices().matching(ROOT + ".(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(DescribedPredicate.alwaysTrue(), JavaClass.Predicates.resideInAnyPackage(SHARED))
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage(ROOT + ".portfolio"), DescribedPredicate.alwaysTrue())
                .check(classes);
    }
}
