package dev.fftloom.cli;

import dev.fftloom.FftloomException;
import dev.fftloom.internal.explore.Explorer;
import dev.fftloom.internal.io.Trees;
import dev.fftloom.internal.spec.Options;
import dev.fftloom.internal.spec.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "explore",
    modelTransformer = CoreFlags.Fixed.class,
    description =
        "Lists the configurations for a size that no other beats in interval, latency, DSPs and"
            + " memory. Options of generate that are given stay fixed.")
final class ExploreCommand extends Subcommand {
  private static final Pattern RATE =
      Pattern.compile("(\\d+\\.?\\d*(?:e[-+]?\\d+)?|\\.\\d+) ?([kmg]?)(?:hz|sps|s/s)?");

  @Option(
      names = "--samples-per-clock",
      paramLabel = "S",
      description = "The least average rate, as 4 or 0.25.")
  private @Nullable String samplesPerClock;

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description = "The sample rate, as 122.88M; with --clock-rate.")
  private @Nullable String sampleRate;

  @Option(
      names = {"--clock-rate", "--clock"},
      paramLabel = "HZ",
      description = "The clock rate, as 250M; with --sample-rate.")
  private @Nullable String clockRate;

  @Option(
      names = "--max-dsps",
      paramLabel = "COUNT",
      description = "The most 25 by 18 bit DSP blocks.")
  private long dsps = Long.MAX_VALUE;

  @Option(
      names = {"--max-bram18", "--max-bram"},
      paramLabel = "COUNT",
      description = "The most 18-kbit block RAMs.")
  private long bram18 = Long.MAX_VALUE;

  @Option(
      names = "--max-memory-bits",
      paramLabel = "BITS",
      description = "The most memory of any kind.")
  private long memoryBits = Long.MAX_VALUE;

  @Option(names = "--max-latency", paramLabel = "CYCLES", description = "The longest latency.")
  private long latency = Long.MAX_VALUE;

  @Option(
      names = "--min-sqnr",
      paramLabel = "DB",
      description = "The least SQNR on half-scale white noise.")
  private double sqnr = Double.NEGATIVE_INFINITY;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() {
    Map.of(
            "--max-dsps",
            dsps,
            "--max-bram18",
            bram18,
            "--max-memory-bits",
            memoryBits,
            "--max-latency",
            latency)
        .forEach((option, value) -> requireAtLeast(option, value, 0));
    Options fixed = new CoreFlags.Fixed().given(command);
    double rate = rate();
    List<Explorer.Candidate> best =
        Explorer.best(fixed, new Explorer.Limits(rate, dsps, bram18, memoryBits, latency, sqnr));
    if (json) {
      print(Trees.write(best.stream().map(ExploreCommand::asJson).toList()).strip());
    } else if (!best.isEmpty()) {
      List<List<String>> rows =
          new ArrayList<>(
              List.of(
                  List.of(
                      "samples/clock",
                      "interval",
                      "latency",
                      "DSPs",
                      "memory bits",
                      "BRAM18",
                      "SQNR dB",
                      "command")));
      best.forEach(
          c ->
              rows.add(
                  Stream.<Object>of(
                          Words.format("%.3f", c.rate()),
                          c.interval(),
                          c.latency(),
                          c.estimate().dsps(),
                          c.estimate().memoryBits(),
                          c.estimate().bram18(),
                          c.estimate().sqnr(),
                          c.spec().command())
                      .map(String::valueOf)
                      .toList()));
      print(Table.format(rows, "rrrrrrrl"));
    }
    if (best.isEmpty()) {
      note("fftloom: no configuration meets these limits; " + nearest(fixed, rate));
    }
    return best.isEmpty() ? Main.CHECK_FAILED : Main.SUCCESS;
  }

  private static String nearest(Options fixed, double rate) {
    long any = Long.MAX_VALUE;
    return Explorer.best(
            fixed, new Explorer.Limits(rate, any, any, any, any, Double.NEGATIVE_INFINITY))
        .stream()
        .findFirst()
        .map(
            c ->
                "the one with the fewest DSPs at this rate is '"
                    + c.spec().command()
                    + "': "
                    + c.estimate().describe()
                    + ", latency "
                    + c.latency()
                    + (c.estimate().dsps() > 0 ? " (--multipliers logic needs no DSPs)" : ""))
        .orElse(Words.format("no split of this size reaches %.4g samples per clock", rate));
  }

  private static Map<String, Object> asJson(Explorer.Candidate candidate) {
    Map<String, Object> object =
        Trees.object(
            "samplesPerClock",
            candidate.spec().samplesPerClock(),
            "rate",
            candidate.rate(),
            "interval",
            candidate.interval(),
            "latency",
            candidate.latency());
    object.putAll(candidate.estimate().asJson());
    object.put("command", candidate.spec().command());
    return object;
  }

  private double rate() {
    requireWith(clockRate != null, "--clock-rate", "--sample-rate");
    requireWith(sampleRate != null, "--sample-rate", "--clock-rate");
    if (sampleRate == null || clockRate == null) {
      return samplesPerClock == null ? 0 : quantity("--samples-per-clock", samplesPerClock);
    }
    if (samplesPerClock != null) {
      throw new FftloomException(
          "give either --samples-per-clock, or --sample-rate with --clock-rate");
    }
    return quantity("--sample-rate", sampleRate) / quantity("--clock-rate", clockRate);
  }

  private static double quantity(String option, String text) {
    Matcher parts = RATE.matcher(text.strip().toLowerCase(Locale.ROOT));
    double value =
        parts.matches()
            ? Double.parseDouble(parts.group(1))
                * Math.pow(1000, List.of("", "k", "m", "g").indexOf(parts.group(2)))
            : 0;
    if (value <= 0 || Double.isInfinite(value)) {
      throw new FftloomException(
          option
              + " "
              + Words.quote(text)
              + " must be a number above 0, with k, M or G after it if you like");
    }
    return value;
  }
}
