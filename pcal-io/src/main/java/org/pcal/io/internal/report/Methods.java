package org.pcal.io.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pcal.core.Method;
import org.pcal.io.internal.report.Figure.Curve;
import org.pcal.io.internal.report.Figure.Point;
import org.pcal.io.internal.report.Figure.Reference;

/** How the methods that advice and backtests compare are explained and drawn. */
final class Methods {
  private Methods() {}

  /** Returns what a method buys and how it estimates. */
  static String meaning(Method method) {
    return switch (method) {
      case LABEL_ONLY -> "labels drawn uniformly and used alone";
      case LABEL_UNLABEL -> "labels drawn uniformly, helped by the predictions";
      case ACTIVE -> "labels bought where they matter most, helped by the predictions";
      case PCAL_CA -> "every kind of answer, with the same chances for all rows";
      case PCAL -> "every kind of answer, bought where it matters most";
    };
  }

  /** Returns a method's name with its meaning, for a sentence. */
  static String explained(Method method) {
    return method + " (" + meaning(method) + ")";
  }

  /**
   * Returns the methods that people are shown. Without a tier, pcal-ca is label-unlabel and active
   * is pcal, so each is left out where its twin is there.
   */
  static Set<Method> distinct(Stream<Method> methods, Map<String, String> provenance) {
    Set<Method> distinct = EnumSet.noneOf(Method.class);
    methods.forEach(distinct::add);
    if (provenance.getOrDefault("tier", "").strip().equalsIgnoreCase("none")) {
      if (distinct.contains(Method.LABEL_UNLABEL)) {
        distinct.remove(Method.PCAL_CA);
      }
      if (distinct.contains(Method.PCAL)) {
        distinct.remove(Method.ACTIVE);
      }
    }
    return distinct;
  }

  /** Adds the meaning of each method. */
  static void explain(Set<Method> methods, Document.Builder document) {
    methods.forEach(method -> document.term(method.toString(), meaning(method)));
  }

  /** Returns a method's place in the palette, which is the same in every plot. */
  static int colour(Method method) {
    return switch (method) {
      case PCAL -> 0;
      case ACTIVE -> 1;
      case PCAL_CA -> 2;
      case LABEL_UNLABEL -> 3;
      case LABEL_ONLY -> 6;
    };
  }

  /** Returns a plot with a curve for each method. */
  static <T> Figure curves(
      String title,
      List<T> items,
      Function<T, Method> method,
      Function<T, Point> point,
      Reference reference) {
    Map<Method, List<Point>> points = new EnumMap<>(Method.class);
    for (T item : items) {
      points.computeIfAbsent(method.apply(item), any -> new ArrayList<>()).add(point.apply(item));
    }
    List<Curve> curves = new ArrayList<>();
    points.forEach(
        (each, along) -> {
          along.sort(Comparator.comparingDouble(Point::budget));
          curves.add(new Curve(each.toString(), colour(each), along));
        });
    return new Figure.Curves(title, curves, reference);
  }
}
