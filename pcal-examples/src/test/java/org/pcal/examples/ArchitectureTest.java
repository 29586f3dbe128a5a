package org.pcal.examples;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pcal.examples.Compiled.CLASSES;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcal.core.Pcal;
import org.pcal.io.TableReader;

/** The layout of docs/architecture.md. A rule that names no class, or no use, fails. */
class ArchitectureTest {
  /** What each module may use of others: public packages, and internal ones that are open to it. */
  private static final Map<String, String> USES =
      Map.ofEntries(
          Map.entry("api", ""),
          Map.entry("tck", "api"),
          Map.entry("functionals", "api"),
          Map.entry("tiers", "api"),
          Map.entry("features", "api"),
          Map.entry("intervals", "api"),
          Map.entry("optim", "api"),
          Map.entry("nuisance.linear", "api"),
          Map.entry("nuisance.tribuo", "api"),
          Map.entry("nuisance.dl4j", "api"),
          Map.entry("eif", "api"),
          Map.entry(
              "core",
              "api eif.internal.data eif.internal.solve eif.internal.design eif.internal.draw eif.internal.estimate eif.internal.infer"),
          Map.entry("io", "api core core.internal.ledger core.internal.text core.internal.table"),
          Map.entry("commands", "api core io"),
          Map.entry(
              "annotate",
              "api core io core.internal.ledger core.internal.text core.internal.table io.internal.store io.internal.text commands.internal.options commands.internal.source"),
          Map.entry(
              "spark",
              "api core io eif.internal.data core.internal.table io.internal.table io.internal.join commands.internal commands.internal.options commands.internal.command commands.internal.source"),
          Map.entry(
              "cli",
              "api core io io.internal.table annotate.internal commands.internal commands.internal.command commands.internal.options commands.internal.source"),
          Map.entry("examples", "api core io"));

  /** The engine's packages, each of which may use only those before it. */
  private static final List<String> ENGINE =
      List.of("data", "solve", "predict", "design", "draw", "estimate", "infer");

  /** The records and enums that internals build and the facade hands out. */
  private static final DescribedPredicate<JavaClass> VALUES =
      DescribedPredicate.describe(
          "the facade's values",
          type ->
              type.getPackageName().equals("org.pcal.core") && (type.isRecord() || type.isEnum()));

  static Set<String> modules() {
    return new TreeSet<>(USES.keySet());
  }

  private static boolean isIn(JavaClass type, String name) {
    return (type.getPackageName() + ".").startsWith("org.pcal." + name + ".");
  }

  /** Returns the uses that the classes in and below a package make of PCAL's other classes. */
  private static List<Dependency> usesBy(String name) {
    List<JavaClass> own = CLASSES.stream().filter(type -> isIn(type, name)).toList();
    assertThat(own).as("the classes of " + name).isNotEmpty();
    return own.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().startsWith("org.pcal."))
        .filter(use -> !isIn(use.getTargetClass(), name))
        .toList();
  }

  private static String target(Dependency use) {
    return use.getTargetClass().getPackageName().substring("org.pcal.".length());
  }

  @Test
  void everyClassIsInAModuleThatHasARule() {
    assertThat(CLASSES)
        .isNotEmpty()
        .allMatch(type -> modules().stream().anyMatch(name -> isIn(type, name)));
  }

  @ParameterizedTest
  @MethodSource("modules")
  void aModuleUsesJustWhatIsOpenToIt(String module) {
    List<String> open =
        Stream.of(USES.get(module).split(" ", -1)).filter(name -> !name.isEmpty()).toList();
    List<Dependency> uses = usesBy(module);
    assertThat(uses)
        .filteredOn(use -> !open.contains(target(use)))
        .extracting(Dependency::getDescription)
        .isEmpty();
    assertThat(open)
        .as("what is open but unused")
        .isSubsetOf(uses.stream().map(ArchitectureTest::target).toList());
  }

  @Test
  void theEnginesPackagesFollowTheData() {
    List<String> order = ENGINE.stream().map(name -> "eif.internal." + name).toList();
    assertThat(CLASSES)
        .filteredOn(type -> isIn(type, "eif"))
        .allMatch(type -> order.stream().anyMatch(name -> isIn(type, name)));
    for (int k = 0; k < order.size(); k++) {
      List<String> later = order.subList(k + 1, order.size());
      assertThat(usesBy(order.get(k)))
          .filteredOn(use -> later.stream().anyMatch(name -> isIn(use.getTargetClass(), name)))
          .extracting(Dependency::getDescription)
          .isEmpty();
    }
  }

  @Test
  void internalsUseTheFacadesValuesButNeverItsClasses() {
    assertThat(usesBy("core.internal"))
        .filteredOn(use -> target(use).equals("core"))
        .isNotEmpty()
        .allMatch(use -> VALUES.test(use.getTargetClass().getBaseComponentType()));
  }

  @Test
  void apartFromThoseValuesNoPackagesFormACycle() {
    slices()
        .matching("org.pcal.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAPackage("org.pcal.core.internal.."),
            VALUES.onResultOf(JavaClass::getBaseComponentType))
        .check(CLASSES);
  }

  @Test
  void theFacadesPackageHoldsOnlyPublicTypes() {
    assertThat(CLASSES)
        .filteredOn(type -> type.getPackageName().equals("org.pcal.core") && type.isTopLevelClass())
        .filteredOn(type -> !type.getSimpleName().equals("package-info"))
        .isNotEmpty()
        .allMatch(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
  }

  @Test
  void commandsGetTheFacadeAndReadersOnlyFromTheInjector() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.pcal.commands..", "org.pcal.cli..", "org.pcal.annotate..", "org.pcal.spark..")
        .should()
        .callMethod(Pcal.class, "create")
        .orShould()
        .callMethod(Pcal.class, "create", ClassLoader.class)
        .orShould()
        .callMethod(TableReader.class, "create")
        .check(CLASSES);
  }
}
