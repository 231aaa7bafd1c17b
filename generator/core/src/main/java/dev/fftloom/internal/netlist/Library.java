package dev.fftloom.internal.netlist;

import dev.fftloom.internal.family.Family;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.text.Templates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The modules of one core. A module that is defined twice alike is kept once. */
public final class Library {
  private final Spec spec;
  private final String command;
  private final Map<Content, Definition> definitions = new HashMap<>();
  private final Map<String, Content> contents = new HashMap<>();

  private record Content(boolean stalls, Items.ModuleView view) {}

  public Library(Spec spec) {
    this.spec = spec;
    this.command = spec.command();
  }

  /** How many sizes a frame can have. */
  public int sizes() {
    return spec.sizes().size();
  }

  Family family() {
    return spec.family();
  }

  /** The module's name is the core's, then {@code kind}. The top's kind is empty. */
  Definition define(String kind, boolean stalls, Items.ModuleView view, List<Definition> parts) {
    return definitions.computeIfAbsent(
        new Content(stalls, view),
        content -> {
          String wanted = kind.isEmpty() ? spec.name() : spec.name() + "_" + kind;
          String name = wanted;
          for (int variant = 2; contents.containsKey(name); variant++) {
            name = wanted + "_v" + variant;
          }
          contents.put(name, content);
          return new Definition(
              name, view.ports().stream().map(Items.PortLine::port).toList(), parts);
        });
  }

  /** The text of a module's file. */
  public String text(String name) {
    Content content = Objects.requireNonNull(contents.get(name));
    Map<String, Object> roots = Map.of("domain", new Domain(this, content.stalls()));
    String body =
        content.view().body().stream()
            .map(
                items ->
                    items.stream()
                        .map(item -> Templates.render(item, roots))
                        .collect(Collectors.joining()))
            .collect(Collectors.joining("\n"));
    return Templates.render(
        new Items.FileView(
            Templates.VERSION, command, name, name.equals(spec.name()), content.view(), body));
  }
}
