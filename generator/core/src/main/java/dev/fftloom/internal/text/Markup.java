package dev.fftloom.internal.text;

/** Keeps text as text in XML and HTML. */
public final class Markup {
  private Markup() {}

  /** Escapes text for an element or a quoted attribute. Characters that XML forbids become '?'. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
  }
}
