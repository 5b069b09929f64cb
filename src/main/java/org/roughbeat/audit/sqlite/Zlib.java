package org.roughbeat.audit.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.roughbeat.files.TextFile;

/** Text in zlib's format, as bodies and rule files are stored. */
public final class Zlib {
  /** Much faster on an analysis than the default of 6, for few more bytes. */
  private static final int LEVEL = 5;

  private static final int BUFFER_BYTES = 8192;

  private Zlib() {}

  public static byte[] pack(String text) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(LEVEL);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, BUFFER_BYTES)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  /** Empty if the bytes are damaged, or unpack to more than any file that the program reads. */
  public static Optional<String> unpack(byte[] packed) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      byte[] bytes = in.readNBytes(TextFile.MAX_BYTES);
      return in.read() < 0 ? Optional.of(new String(bytes, UTF_8)) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
