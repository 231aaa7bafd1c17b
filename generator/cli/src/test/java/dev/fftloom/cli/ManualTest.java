package dev.fftloom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fftloom.FftloomException;
import dev.fftloom.internal.core.Design;
import dev.fftloom.internal.core.Rtl;
import dev.fftloom.internal.folder.Manifest;
import dev.fftloom.internal.spec.Spec;
import dev.fftloom.internal.testbench.report.Diagram;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's commands work as they are written. */
class ManualTest {
  private static final Path DOCS = Path.of("../../docs");

  @TempDir Path folder;

  /** A frame of a tone on bin 100, at half of full scale. */
  private void writeWav() throws IOException {
    ByteBuffer samples = ByteBuffer.allocate(2048).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 1024)
        .forEach(
            n ->
                samples.putShort(
                    (short) Math.round(16384 * Math.cos(2 * Math.PI * 100 * n / 1024))));
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(samples.array()),
            new AudioFormat(48000, 16, 1, true, false),
            1024),
        AudioFileFormat.Type.WAVE,
        folder.resolve("mono.wav").toFile());
  }

  private String run(String command) {
    String placed = command.replaceAll("^generate --name (\\w+).*", "$0 --out rtl-out/$1");
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    String[] words =
        Arrays.stream(placed.split(" +"))
            .map(
                word ->
                    word.matches("rtl-out/.*|\\w+\\.(wav|csv)")
                        ? folder.resolve(word).toString()
                        : word)
            .toArray(String[]::new);
    assertThat(Main.run(out, out, words)).as("%s%n%s", command, log).isZero();
    return log.toString();
  }

  private String runPage(String page) throws IOException {
    return Files.readString(DOCS.resolve(page))
        .replace("\\\n", "")
        .lines()
        .filter(line -> line.startsWith("fftloom "))
        .map(line -> run(line.substring("fftloom ".length())))
        .collect(Collectors.joining());
  }

  @Test
  void thePageOnOfdm() throws IOException {
    Files.write(
        folder.resolve("symbols.csv"),
        new Random(1)
            .ints(256, 0, 4)
            .mapToObj(point -> (point % 2 * 4000 - 2000) + "," + (point / 2 * 4000 - 2000))
            .toList());
    assertThat(runPage("modem.md"))
        .contains("wrote 2 frames", "PASS rx", "your input:")
        .doesNotContain("warning");
    List<String> rows = Files.readAllLines(folder.resolve("air.csv"));
    assertThat(rows).hasSize(1 + 2 * 137);
    assertThat(rows.subList(1, 10))
        .isEqualTo(rows.subList(129, 138))
        .first()
        .asString()
        .startsWith("0,119,");
  }

  @Test
  void thePageOnSpectra() throws IOException {
    writeWav();
    String log = runPage("spectrometer.md");
    assertThat(log)
        .contains(
            "PASS audio",
            "your input:",
            "PASS radar",
            "PASS sky",
            "sums 2 frames in place of 1024");
    assertThat(Integer.parseInt(log.replaceAll("(?s).*logic cells on up5k +(\\d+).*", "$1")))
        .isLessThanOrEqualTo(3500);
    // Half of the amplitude is in the mirror image, and the window halves it again.
    List<String> rows = Files.readAllLines(folder.resolve("powers.csv"));
    assertThat(rows).hasSize(513).startsWith("frame,bin,power,overflow");
    assertThat(Math.sqrt(Double.parseDouble(rows.get(101).split(",", -1)[2])))
        .isCloseTo(4096, within(1.5));
    assertThat(folder.resolve("rtl-out/audio/datasheet.md"))
        .content()
        .contains("coherent gain 0.5000", "noise bandwidth 1.500 bins");
    assertThat(folder.resolve("rtl-out/radar/report.html"))
        .content()
        .contains("One bin's response", ">window<");
    assertThat(DOCS.resolve("spectrometer.svg"))
        .content(StandardCharsets.UTF_8)
        .isEqualTo(Diagram.svg(Design.of(Manifest.read(folder.resolve("rtl-out/sky")).spec())));
  }

  @Test
  void theTableOfWhatGoesWithWhat() throws IOException {
    List<List<String>> table =
        Files.readString(DOCS.resolve("options.md"))
            .replaceAll("(?s).*## What goes with what(.*?)\n## .*", "$1")
            .lines()
            .filter(line -> line.startsWith("| "))
            .map(line -> List.of(line.replace("`", "").substring(1).strip().split(" *\\| *", -1)))
            .toList();
    assertThat(table).hasSizeGreaterThan(10);
    for (List<String> row : table.subList(1, table.size())) {
      for (int column = 1; column < row.size() - 1; column++) {
        String flags = "--size 64 " + table.get(0).get(column) + " " + row.get(0);
        boolean builds = true;
        try {
          Rtl.of(Design.of(Spec.parse(flags)));
        } catch (FftloomException refused) {
          builds = false;
        }
        assertThat(row.get(column)).as(flags).isEqualTo(builds ? "yes" : "no");
      }
    }
  }
}
