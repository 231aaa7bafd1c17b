package dev.fftloom.internal.samples;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fftloom.FftloomException;
import dev.fftloom.internal.io.Trees;
import dev.fftloom.internal.spec.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SigMF recordings: a JSON description beside a binary dataset. */
final class Sigmf {
  private static final Pattern DATATYPE =
      Pattern.compile("([cr])(?:([iu])(8)(?:_le|_be)?|(f(?=32|64)|[iu](?=16|32))(\\d\\d)_(le|be))");

  private Sigmf() {}

  /** A recording's description and its usual dataset, from the name of either. */
  static List<Path> files(Path file) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.sigmf-(meta|data)$", "");
    return List.of(
        file.resolveSibling(stem + ".sigmf-meta"), file.resolveSibling(stem + ".sigmf-data"));
  }

  static Source open(Path file) throws IOException {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".sigmf")) {
      throw new FftloomException(
          file + " is a SigMF archive; unpack it with 'tar xf' and name the .sigmf-meta file");
    }
    Path meta = files(file).get(0);
    JsonNode tree = Trees.json(meta);
    JsonNode global = tree.path("global");
    Matcher type = DATATYPE.matcher(global.path("core:datatype").asText());
    if (!type.matches()) {
      throw new FftloomException(
          meta
              + ": core:datatype "
              + Words.quote(global.path("core:datatype").asText())
              + " is not a SigMF type such as ci16_le or cf32_le");
    }
    if (global.path("core:num_channels").asInt(1) != 1) {
      throw new FftloomException(
          meta + " has " + global.path("core:num_channels") + " channels; a core takes one");
    }
    String dataset = global.path("core:dataset").asText();
    if (dataset.matches("(?s).*[/\\\\\\x00].*")) {
      throw new FftloomException(meta + ": core:dataset must name a file in the same folder");
    }
    Path data = dataset.isEmpty() ? files(file).get(1) : meta.resolveSibling(dataset);
    if (!Files.isRegularFile(data)) {
      throw new FftloomException(meta + ": its dataset " + data + " is missing");
    }
    JsonNode captures = tree.path("captures");
    for (int i = 0; i < captures.size(); i++) {
      JsonNode capture = captures.path(i);
      if (capture.path("core:header_bytes").asLong() != 0
          && (i > 0 || capture.path("core:sample_start").asLong() != 0)) {
        throw new FftloomException(
            meta
                + ": capture "
                + i
                + " has header bytes among the samples; save a dataset with samples alone");
      }
    }
    long start = captures.path(0).path("core:header_bytes").asLong();
    long length = Files.size(data) - start - global.path("core:trailing_bytes").asLong();
    if (start < 0 || length < 0) {
      throw new FftloomException(
          data + " offset " + Files.size(data) + ": the file is cut within its header");
    }
    if (global.has("core:sha512")
        && !sha512(data).equalsIgnoreCase(global.path("core:sha512").asText())) {
      throw new FftloomException(
          data + " does not have the core:sha512 that " + meta + " gives: it is cut or changed");
    }
    boolean wide = type.group(2) == null;
    return new BinarySource(
        data,
        new Encoding(
            type.group(wide ? 4 : 2).charAt(0),
            Integer.parseInt(type.group(wide ? 5 : 3)) / 8,
            type.group(1).equals("c"),
            "be".equals(type.group(6)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN),
        start,
        length);
  }

  private static String sha512(Path file) throws IOException {
    try (DigestInputStream in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-512"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-512", e);
    }
  }
}
