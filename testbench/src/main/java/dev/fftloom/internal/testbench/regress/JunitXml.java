package dev.fftloom.internal.testbench.regress;

import dev.fftloom.internal.io.Folders;
import dev.fftloom.internal.spec.Words;
import dev.fftloom.internal.text.Markup;
import dev.fftloom.internal.text.Templates;
import dev.fftloom.internal.text.View;
import java.nio.file.Path;
import java.util.List;

/** Writes results in the XML that CI servers read. */
public final class JunitXml {
  private JunitXml() {}

  public static void write(Path file, List<TestCase> results) {
    List<View> cases =
        results.stream()
            .map(
                result ->
                    View.of("suite", Markup.escape(result.suite()))
                        .with("name", Markup.escape(result.name()))
                        .with("seconds", Words.format("%.3f", result.seconds()))
                        .with("passed", result.passed())
                        .with("output", Markup.escape(result.output()))
                        .with(
                            "message",
                            Markup.escape(
                                result.failure().orElse("").lines().findFirst().orElse("")))
                        .with("failure", Markup.escape(result.failure().orElse(""))))
            .toList();
    Folders.replace(
        file,
        Templates.render(
            "report/junit",
            View.of("cases", cases)
                .with("failures", results.stream().filter(r -> !r.passed()).count())
                .with(
                    "seconds",
                    Words.format("%.3f", results.stream().mapToDouble(TestCase::seconds).sum()))));
  }
}
