package org.roughbeat.report;

import static org.roughbeat.report.JsonText.number;
import static org.roughbeat.report.JsonText.strings;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.roughbeat.analysis.Interpretation;
import org.roughbeat.facts.Decimals;
import org.roughbeat.facts.MeasureKey;
import org.roughbeat.facts.PreviousKeys;
import org.roughbeat.facts.Term;
import org.roughbeat.facts.Vocabulary;
import org.roughbeat.files.Version;
import org.roughbeat.recording.DeviceReport;
import org.roughbeat.recording.Lead;
import org.roughbeat.report.content.EpisodeNames;
import org.roughbeat.report.content.Wording;
import org.roughbeat.rules.Firing;
import org.roughbeat.rules.Outcome;

/** An interpretation as JSON, schema 1. Fields are only ever added. docs/analyze.md lists them. */
final class JsonReport {
  static final int SCHEMA = 1;

  private final JsonGenerator json;
  private final Interpretation result;

  private JsonReport(JsonGenerator json, Interpretation result) {
    this.json = json;
    this.result = result;
  }

  static String of(Interpretation result, ReportOptions options, boolean indented) {
    return JsonText.of(indented, json -> new JsonReport(json, result).write(options));
  }

  static String failure(String record, String error) {
    return JsonText.of(
        false,
        json -> {
          json.writeStartObject();
          json.writeStringField("record", record);
          json.writeStringField("error", error);
          json.writeEndObject();
        });
  }

  private void write(ReportOptions options) throws IOException {
    json.writeStartObject();
    json.writeNumberField("schema", SCHEMA);
    json.writeStringField("record", result.record());
    new ReadingJson(json).write(result);
    json.writeStringField("ruleBase", result.ruleBase());
    if (result.release().isPresent()) {
      json.writeStringField("release", result.release().get());
    }
    json.writeStringField("program", Version.number());
    json.writeBooleanField("synthetic", result.recording().synthetic());
    number(json, "durationS", Decimals.thousandths(result.durationS()));
    json.writeObjectFieldStart("quality");
    json.writeBooleanField("usable", result.usable());
    strings(json, "warnings", result.warnings());
    json.writeEndObject();
    strings(json, "notes", result.notes());
    writeMeasurements();
    writeDiagnoses();
    writeFindings();
    TraceJson trace = new TraceJson(json, result.verdict().book());
    trace.firings("firedRules", result.firings());
    trace.explanations(result, options);
    if (result.holter().isPresent()) {
      new HolterJson(json, trace, new EpisodeNames(result)).write(result.holter().get());
    }
    writeDevice(options.deviceReport(result));
    json.writeStringField("notice", Wording.notice(result));
    json.writeEndObject();
  }

  private void writeMeasurements() throws IOException {
    Vocabulary vocabulary = result.verdict().book().vocabulary();
    Map<String, Double> overall = new LinkedHashMap<>();
    Wording.HEADLINE_MEASURES.forEach(id -> overall.put(id, Double.NaN));
    Map<Lead, List<Map.Entry<String, Double>>> byLead = new EnumMap<>(Lead.class);
    result
        .measurements()
        .asMap()
        .forEach(
            (key, value) -> {
              if (key.startsWith(PreviousKeys.PREFIX)) {
                return;
              }
              MeasureKey known = vocabulary.key(key).orElse(null);
              Lead lead = known == null ? null : known.lead();
              if (known == null || lead == null) {
                overall.put(key, value);
              } else {
                byLead
                    .computeIfAbsent(lead, first -> new ArrayList<>())
                    .add(Map.entry(known.measure().id(), value));
              }
            });
    writeNumbers("measurements", overall.entrySet());
    json.writeObjectFieldStart("leads");
    for (Map.Entry<Lead, List<Map.Entry<String, Double>>> lead : byLead.entrySet()) {
      writeNumbers(lead.getKey().label(), lead.getValue());
    }
    json.writeEndObject();
  }

  private void writeNumbers(String name, Collection<Map.Entry<String, Double>> values)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, Double> value : values) {
      number(json, value.getKey(), value.getValue());
    }
    json.writeEndObject();
  }

  private void writeDiagnoses() throws IOException {
    json.writeArrayFieldStart("diagnoses");
    for (Outcome outcome : result.diagnoses()) {
      Term term = outcome.term();
      startOutcome(outcome);
      number(json, "score", Math.rint(outcome.score() * 1e6) / 1e6);
      number(json, "threshold", outcome.threshold());
      json.writeStringField("kind", lowerCase(term.kind()));
      json.writeStringField("certainty", outcome.certainty().word());
      if (!term.snomed().isEmpty()) {
        json.writeStringField("snomed", term.snomed());
      }
      json.writeStringField("expert", lowerCase(outcome.expert()));
      json.writeStringField("learned", lowerCase(outcome.learned()));
      json.writeBooleanField("disputed", outcome.isDisputed());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeFindings() throws IOException {
    json.writeArrayFieldStart("findings");
    for (Outcome outcome : result.verdict().findings()) {
      if (outcome.isPresent()) {
        startOutcome(outcome);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private void startOutcome(Outcome outcome) throws IOException {
    json.writeStartObject();
    json.writeStringField("code", outcome.term().code());
    json.writeStringField("words", outcome.term().words());
    json.writeStringField("status", outcome.status().word());
    json.writeArrayFieldStart("rules");
    for (Firing firing : outcome.firings()) {
      json.writeString(firing.rule().id());
    }
    json.writeEndArray();
  }

  private void writeDevice(DeviceReport device) throws IOException {
    if (device.equals(DeviceReport.NONE)) {
      return;
    }
    json.writeObjectFieldStart("device");
    writeNumbers("measurements", device.measurements().entrySet());
    strings(json, "statements", device.statements());
    if (!device.identity().isEmpty()) {
      json.writeObjectFieldStart("identity");
      for (Map.Entry<String, String> field : device.identity().entrySet()) {
        json.writeStringField(field.getKey(), field.getValue());
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  static String lowerCase(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
