package org.roughbeat.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.Set;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.facts.Vocabulary;

/** Many interpretations in one stream: an opening, entries with a separator, and a closing. */
public final class ReportSeries {
  private final ReportFormat format;
  private final ReportOptions options;
  private final Vocabulary vocabulary;

  private ReportSeries(ReportFormat format, ReportOptions options, Vocabulary vocabulary) {
    this.format = format;
    this.options = options;
    this.vocabulary = vocabulary;
  }

  /** Empty for a format whose documents cannot follow one another. */
  public static Optional<ReportSeries> of(
      ReportFormat format, ReportOptions options, Vocabulary vocabulary) {
    return format == ReportFormat.HTML || format == ReportFormat.PDF
        ? Optional.empty()
        : Optional.of(new ReportSeries(format, options, vocabulary));
  }

  /** Whether an entry may show the signal, and not only what was measured and concluded. */
  public boolean needsSignal() {
    return !Set.of(ReportFormat.JSON, ReportFormat.JSONL, ReportFormat.CSV).contains(format);
  }

  public String opening() {
    return switch (format) {
      case JSON -> "{\"schema\": " + JsonReport.SCHEMA + ", \"records\": [\n";
      case CSV -> CsvReport.heading(vocabulary);
      default -> "";
    };
  }

  public String entry(Interpretation result) {
    return switch (format) {
      case JSON -> JsonReport.of(result, options, false);
      case JSONL -> JsonReport.of(result, options, false).concat("\n");
      case CSV -> CsvReport.row(result);
      case FHIR -> FhirReport.of(result, options, false);
      default -> new String(format.write(result, options), UTF_8);
    };
  }

  /** The entry of a file that could not be read; empty if the format has none. */
  public String failure(String record, String error) {
    return switch (format) {
      case JSON -> JsonReport.failure(record, error);
      case JSONL -> JsonReport.failure(record, error) + "\n";
      case CSV -> CsvReport.failure(vocabulary, record, error);
      default -> "";
    };
  }

  public String separator() {
    return switch (format) {
      case JSON -> ",\n";
      case TEXT -> "\n" + "=".repeat(80) + "\n";
      default -> "";
    };
  }

  public String closing() {
    return format == ReportFormat.JSON ? "\n]}\n" : "";
  }
}
