package dev.fftloom.internal.rtl;

import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.text.Templates;
import dev.fftloom.internal.text.View;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The modules of one core. A module that is defined twice alike is kept once. */
final class Library {
  private static final String PLACEHOLDER = "@MODULE@";

  private final String prefix;
  private final String command;
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, String> nameOfText = new HashMap<>();

  Library(Spec spec) {
    this.prefix = spec.name();
    this.command = spec.command();
  }

  /**
   * Renders a module and returns its name: the core's, then {@code kind}. The top's kind is empty.
   */
  String define(Scope scope, String kind, String template, View view) {
    String wanted = kind.isEmpty() ? prefix : prefix + "_" + kind;
    String body =
        UnusedSignals.sink(
            Templates.render(
                "rtl/" + template, Map.of("v", view.with("module", PLACEHOLDER), "h", scope)));
    String known = nameOfText.get(body);
    if (known != null) {
      return known;
    }
    String name = wanted;
    for (int variant = 2; texts.containsKey(name); variant++) {
      name = wanted + "_v" + variant;
    }
    nameOfText.put(body, name);
    texts.put(
        name,
        Templates.render(
            "rtl/file",
            View.of("version", Templates.VERSION)
                .with("command", command)
                .with("body", body.replace(PLACEHOLDER, name).strip())));
    return name;
  }

  String text(String module) {
    return Objects.requireNonNull(texts.get(module));
  }

  /** A module and all that it instantiates, each after its own parts. */
  List<String> closure(String top) {
    Set<String> order = new LinkedHashSet<>();
    visit(top, order);
    return List.copyOf(order);
  }

  private void visit(String module, Set<String> order) {
    Matcher instance =
        Pattern.compile("^ +(" + prefix + "_\\w+) (?:#\\(|\\w+ \\()", Pattern.MULTILINE)
            .matcher(text(module));
    while (instance.find()) {
      if (!order.contains(instance.group(1))) {
        visit(instance.group(1), order);
      }
    }
    order.add(module);
  }
}
