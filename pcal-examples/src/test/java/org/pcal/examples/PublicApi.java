package org.pcal.examples;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what a program may rely on, one fact on each line. A compatible change only adds lines:
 * what it must not add, such as an abstract method or a checked exception, is part of a line.
 */
final class PublicApi {
  private static final Pattern LIBRARIES =
      Pattern.compile("org\\.pcal\\.(api|tck|core|io|spark|nuisance\\.tribuo)");

  private PublicApi() {}

  static Set<String> of(JavaClasses classes) {
    Set<String> facts = new TreeSet<>();
    for (JavaClass type : classes) {
      if (LIBRARIES.matcher(type.getPackageName()).matches() && isReachable(type)) {
        facts(type).forEach(fact -> facts.add(shorten(type.getName() + ": " + fact)));
      }
    }
    return facts;
  }

  private static List<String> facts(JavaClass type) {
    List<String> facts = new ArrayList<>();
    facts.add(
        type.isInterface()
            ? "interface"
            : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class");
    type.getSuperclass().ifPresent(parent -> facts.add("extends " + parent.getName()));
    type.getInterfaces().forEach(parent -> facts.add("is " + parent.getName()));
    boolean open = !has(type, JavaModifier.FINAL);
    if (open) {
      facts.add("a subtype must define " + duties(type));
    }
    for (JavaMember member : type.getMembers()) {
      if (isVisible(member) && !has(member, JavaModifier.SYNTHETIC)) {
        facts.add(signature(member));
      }
    }
    return facts;
  }

  /** Returns the abstract methods of a type, its inherited ones too, that nothing defines. */
  private static Set<String> duties(JavaClass type) {
    Set<String> open = new TreeSet<>();
    Set<String> defined = new HashSet<>();
    for (JavaMethod method : type.getAllMethods()) {
      (has(method, JavaModifier.ABSTRACT) ? open : defined)
          .add(method.getName() + names(List.copyOf(method.getRawParameterTypes())));
    }
    open.removeAll(defined);
    return open;
  }

  private static String signature(JavaMember member) {
    String modifiers =
        Stream.of(JavaModifier.PROTECTED, JavaModifier.STATIC, JavaModifier.FINAL)
            .filter(modifier -> has(member, modifier))
            .map(modifier -> modifier.name().toLowerCase(Locale.ROOT) + " ")
            .collect(Collectors.joining());
    if (member instanceof JavaCodeUnit code) {
      List<JavaType> thrown = List.copyOf(code.getExceptionTypes());
      return modifiers
          + code.getReturnType().getName()
          + " "
          + code.getName()
          + names(code.getParameterTypes())
          + (thrown.isEmpty() ? "" : " throws " + names(thrown));
    }
    return modifiers + ((JavaField) member).getType().getName() + " " + member.getName();
  }

  private static String names(List<JavaType> types) {
    return types.stream().map(JavaType::getName).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String shorten(String fact) {
    return fact.replaceAll("\\b(org\\.pcal|java\\.lang|java\\.util)\\.", "");
  }

  private static boolean isReachable(JavaClass type) {
    return isVisible(type) && type.getEnclosingClass().map(PublicApi::isReachable).orElse(true);
  }

  private static boolean isVisible(HasModifiers element) {
    return has(element, JavaModifier.PUBLIC) || has(element, JavaModifier.PROTECTED);
  }

  private static boolean has(HasModifiers element, JavaModifier modifier) {
    return element.getModifiers().contains(modifier);
  }
}
