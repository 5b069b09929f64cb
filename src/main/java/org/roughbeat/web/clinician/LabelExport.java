package org.roughbeat.web.clinician;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.audit.Analysis;
import org.roughbeat.audit.Entry;
import org.roughbeat.audit.Review;
import org.roughbeat.audit.Search;
import org.roughbeat.audit.Trace;
import org.roughbeat.clinic.EcgStore;
import org.roughbeat.files.CsvWriter;
import org.roughbeat.files.Folders;
import org.roughbeat.formats.RecordingWriter;
import org.roughbeat.workspace.Workspace;

/**
 * The reviewed ECGs as a labelled set: WFDB records without names or ids, and {@code labels.csv}.
 * An input that was reviewed twice comes once, with its latest review. Long recordings are left
 * out, because their labels are not those of any 10 s.
 */
final class LabelExport {
  private LabelExport() {}

  static void write(Workspace workspace, EcgStore ecgs, OutputStream out) throws IOException {
    StringBuilder labels = new StringBuilder();
    CsvWriter table = new CsvWriter(labels).row("record", "codes", "reviewer");
    Set<String> inputs = new HashSet<>();
    Path scratch = Files.createTempDirectory("roughbeat-labels");
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Entry reviewed :
          workspace.log().search(Search.ALL.kind(Entry.Kind.REVIEW), Integer.MAX_VALUE)) {
        Review review = (Review) reviewed.content();
        Entry entry = workspace.log().entry(review.analysis());
        Analysis analysis = entry.analysis();
        if (ecgs.has(entry) && analysis.summary().isEmpty() && inputs.add(analysis.input())) {
          String name = "ecg" + entry.number();
          add(zip, scratch, name, ecgs.open(entry).result());
          table.row(name, codes(review, analysis), reviewed.author());
        }
      }
      zip.putNextEntry(new ZipEntry("labels.csv"));
      zip.write(labels.toString().getBytes(UTF_8));
    } finally {
      Folders.delete(scratch);
    }
  }

  private static String codes(Review review, Analysis analysis) {
    Set<String> present = review.present(analysis);
    return analysis.outcomes().stream()
        .filter(outcome -> outcome.isDiagnosis() && present.contains(outcome.code()))
        .map(Trace.Settled::code)
        .collect(Collectors.joining(" "));
  }

  private static void add(ZipOutputStream zip, Path scratch, String name, Interpretation result)
      throws IOException {
    RecordingWriter.writeWfdb(result.recording().withName(name), scratch.resolve(name + ".hea"));
    for (String file : List.of(name + ".hea", name + ".dat")) {
      zip.putNextEntry(new ZipEntry(file));
      Files.copy(scratch.resolve(file), zip);
      Files.delete(scratch.resolve(file));
    }
  }
}
