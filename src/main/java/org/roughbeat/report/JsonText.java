package org.roughbeat.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;

/**
 * JSON written as a stream, since an archive's worth of trees would cost more than the analysis.
 */
final class JsonText {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** A report on a short ECG fits in this many characters; a larger buffer is not kept. */
  private static final int KEPT_CHARS = 1 << 18;

  private static final ThreadLocal<CharArrayWriter> BUFFER =
      ThreadLocal.withInitial(CharArrayWriter::new);

  private JsonText() {}

  interface Content {
    void writeTo(JsonGenerator json) throws IOException;
  }

  static String of(boolean indented, Content content) {
    // Taken while in use, in case the content calls this again.
    CharArrayWriter text = BUFFER.get();
    BUFFER.remove();
    text.reset();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      if (indented) {
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        json.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      content.writeTo(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (text.size() <= KEPT_CHARS) {
      BUFFER.set(text);
    }
    return text.toString();
  }

  /** A whole number without a fraction, and null for a value that was not measured. */
  static void number(JsonGenerator json, String name, double value) throws IOException {
    json.writeFieldName(name);
    if (!Double.isFinite(value)) {
      json.writeNull();
    } else if (value == (int) value) {
      json.writeNumber((int) value);
    } else if (Math.abs(value) < 1e6 && Math.rint(1000 * value) / 1000 == value) {
      writeThousandths(json, (int) Math.rint(1000 * value));
    } else {
      json.writeNumber(value);
    }
  }

  /** As Jackson writes the same number, in a fraction of its time. Most values are such. */
  private static void writeThousandths(JsonGenerator json, int thousandths) throws IOException {
    char[] digits = new char[12];
    int start = digits.length;
    int rest = Math.abs(thousandths);
    for (int place = 0; place < 4 || rest > 0; place++, rest /= 10) {
      if (place == 3) {
        digits[--start] = '.';
      }
      if (rest % 10 != 0 || start < digits.length) {
        digits[--start] = (char) ('0' + rest % 10);
      }
    }
    if (thousandths < 0) {
      digits[--start] = '-';
    }
    json.writeNumber(digits, start, digits.length - start);
  }

  static void strings(JsonGenerator json, String name, Collection<String> values)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }
}
