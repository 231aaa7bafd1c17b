package dev.fftloom.internal.text;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The values for one template. An unknown name is an error even inside {@code #if}, where Velocity
 * would take an unknown variable for false.
 */
public final class View {
  private final Map<String, Object> values = new HashMap<>();

  /** A view with one value. */
  public static View of(String name, Object value) {
    return new View().with(name, value);
  }

  /** Adds a value, and returns this view. */
  public View with(String name, Object value) {
    values.put(name, value);
    return this;
  }

  /** What {@code $v.name} calls. */
  public Object get(String name) {
    return Objects.requireNonNull(values.get(name), () -> "the view has no '" + name + "'");
  }
}
