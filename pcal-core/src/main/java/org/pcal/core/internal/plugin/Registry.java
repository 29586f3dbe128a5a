package org.pcal.core.internal.plugin;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.pcal.api.Context;
import org.pcal.api.Factory;
import org.pcal.api.InputException;
import org.pcal.api.Optimizer;
import org.pcal.api.Options;
import org.pcal.api.Plugin;
import org.pcal.core.internal.text.Specification;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Cancellation;

/** The factories of some plugins, by kind and name. */
public final class Registry {
  private final List<Offer> offers;

  /** What the factories made that holds a resource, oldest first. Copies share it. */
  private final List<AutoCloseable> open;

  /**
   * One factory.
   *
   * @param kind what it creates
   * @param factory the factory
   * @param plugin the class of the plugin that lists it
   */
  public record Offer(Kind<?> kind, Factory<?> factory, String plugin) {}

  private Registry(List<Offer> offers, List<AutoCloseable> open) {
    this.offers = offers;
    this.open = open;
  }

  /** Returns the plugins that a class loader sees. */
  public static Registry discover(ClassLoader loader) {
    List<Plugin> found = new ArrayList<>();
    try {
      ServiceLoader.load(Plugin.class, loader).forEach(found::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw failure("A plugin", e);
    }
    return new Registry(List.of(), new ArrayList<>()).plus(found);
  }

  /**
   * Returns a copy with more plugins, whose names must be new within their kinds. A plugin may only
   * replace another of its own class, as a host's instance does the one on its class path.
   */
  public Registry plus(Collection<? extends Plugin> plugins) {
    List<Offer> added = plugins.stream().flatMap(plugin -> offersOf(plugin).stream()).toList();
    List<Offer> grown = new ArrayList<>(offers);
    grown.removeIf(
        old -> added.stream().anyMatch(a -> compare(a, old) == 0 && a.plugin.equals(old.plugin)));
    grown.addAll(added);
    grown.sort(Registry::compare);
    for (int i = 1; i < grown.size(); i++) {
      Offer a = grown.get(i - 1);
      Offer b = grown.get(i);
      if (compare(a, b) == 0) {
        throw new InputException(
            "The %s '%s' is offered by both %s and %s. Remove or rename one."
                .formatted(a.kind.name(), a.factory.name(), a.plugin, b.plugin));
      }
    }
    return new Registry(List.copyOf(grown), open);
  }

  private static int compare(Offer a, Offer b) {
    int kinds = a.kind.rank() - b.kind.rank();
    return kinds != 0 ? kinds : a.factory.name().compareTo(b.factory.name());
  }

  private static List<Offer> offersOf(Plugin plugin) {
    String name = plugin.getClass().getName();
    List<Offer> offers = new ArrayList<>();
    try {
      for (Kind<?> kind : Kind.ALL) {
        kind.factories()
            .apply(plugin)
            .forEach(f -> offers.add(new Offer(kind, Objects.requireNonNull(f), name)));
      }
    } catch (RuntimeException | LinkageError e) {
      throw failure("The plugin " + name, e);
    }
    return offers;
  }

  /** Returns every factory, by kind and name. */
  public List<Offer> offers() {
    return offers;
  }

  /** Creates what a specification such as {@code name(value, key=value)} asks for. */
  public <T> T create(Kind<T> kind, String specification, Context context) {
    Specification parsed = Specification.parse(specification);
    Offer offer = find(kind, parsed.name());
    try {
      Options options = parsed.options();
      Object created = offer.factory.creator().apply(options, context);
      if (created instanceof AutoCloseable resource) {
        remember(resource);
      }
      options.requireAllRead();
      return kind.type().cast(Objects.requireNonNull(created, "its factory returned null"));
    } catch (InputException e) {
      throw new InputException(
          "In the %s %s: %s".formatted(kind.name(), Words.quote(specification), e.getMessage()), e);
    } catch (RuntimeException | LinkageError e) {
      Cancellation.check();
      throw failure("The %s '%s' of %s".formatted(kind.name(), parsed.name(), offer.plugin), e);
    }
  }

  /** Returns the first optimizer by name that has an ability and can be created without options. */
  public Optimizer optimizer(Optimizer.Ability ability, Context context) {
    for (Offer offer : offers) {
      try {
        if (offer.kind.equals(Kind.OPTIMIZER)) {
          Optimizer optimizer = create(Kind.OPTIMIZER, offer.factory.name(), context);
          if (optimizer.abilities().contains(ability)) {
            return optimizer;
          }
        }
      } catch (InputException needsOptionsOrLibraries) {
        // Such an optimizer serves only when the user names it.
      }
    }
    throw new InputException(
        "This needs an optimizer with the ability %s, but no plugin that is loaded offers one. Add pcal-optim."
            .formatted(ability));
  }

  private void remember(AutoCloseable resource) {
    synchronized (open) {
      // By identity, since two records with equal settings may each hold a process.
      if (open.stream().noneMatch(known -> known == resource)) {
        open.add(resource);
      }
    }
  }

  /** Closes all that the factories have made so far, the newest first, even if one fails. */
  public void closeExtensions() {
    InputException first = null;
    synchronized (open) {
      while (!open.isEmpty()) {
        AutoCloseable resource = open.remove(open.size() - 1);
        try {
          resource.close();
        } catch (Exception e) {
          if (e instanceof InterruptedException) {
            Thread.currentThread().interrupt();
          }
          String message = "The work is done, but %s failed to close (%s).";
          first =
              Objects.requireNonNullElse(
                  first,
                  new InputException(message.formatted(resource.getClass().getName(), e), e));
        }
      }
    }
    if (first != null) {
      throw first;
    }
  }

  private Offer find(Kind<?> kind, String name) {
    List<Offer> ofKind = offers.stream().filter(offer -> offer.kind.rank() == kind.rank()).toList();
    List<String> names = ofKind.stream().map(offer -> offer.factory.name()).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "There is no %s %s.%s The plugins that are loaded offer: %s."
              .formatted(
                  kind.name(),
                  Words.quote(name),
                  Words.suggestion(name, names),
                  names.isEmpty() ? "none" : Words.list(names)));
    }
    return ofKind.get(names.indexOf(name));
  }

  private static InputException failure(String subject, Throwable error) {
    String cause = error.getCause() == null ? "" : ", caused by " + error.getCause();
    return new InputException(
        "%s failed to load (%s%s). Add the libraries that it needs, rebuild it for this version of PCAL and Java, or do without it."
            .formatted(subject, error, cause),
        error);
  }
}
