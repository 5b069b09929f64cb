package org.roughbeat.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.roughbeat.facts.Scope;
import org.roughbeat.facts.Status;
import org.roughbeat.facts.Term;
import org.roughbeat.files.Json;
import org.roughbeat.holter.ClassedBeats;
import org.roughbeat.recording.Measurements;
import org.roughbeat.rhythm.BeatClass;
import org.roughbeat.rhythm.EventLimits;
import org.roughbeat.rules.statements.Reading;

/** An analysis as compact JSON. docs/workspace.md describes the layout, which must not change. */
final class AnalysisBody {
  private static final List<Status> STATUSES =
      List.of(Status.ABSENT, Status.PRESENT, Status.NOT_ASSESSABLE);

  private final NameTable names;

  AnalysisBody(NameTable names) {
    this.names = names;
  }

  ObjectNode write(Analysis analysis) {
    ObjectNode body = Json.object().put("names", names.digest()).put("input", analysis.input());
    body.putPOJO("rules", analysis.rules()).put("usable", analysis.usable());
    analysis.warnings().forEach(body.putArray("warnings")::add);
    ArrayNode traces = body.putArray("traces");
    analysis.traces().forEach(trace -> write(trace, traces.addObject()));
    analysis.decidedIn().forEach(body.putObject("decidedIn")::put);
    analysis.episodes().forEach(body.putArray("episodes")::addPOJO);
    analysis.summary().forEach(body.putObject("summary")::put);
    body.putPOJO("reading", analysis.reading());
    if (analysis.revision().replaces() > 0) {
      body.putPOJO("revision", analysis.revision());
    }
    return body;
  }

  private void write(Trace trace, ObjectNode node) {
    node.put("scope", trace.scope().name());
    write(trace.facts(), node.putArray("facts"));
    ArrayNode firings = node.putArray("firings");
    for (Trace.Fired fired : trace.firings()) {
      ArrayNode row = firings.addArray();
      names.addTo(row, NameTable.joined(fired.on(), fired.vote(), fired.rule()));
      fired.saw().forEach(name -> names.addTo(row, name));
      if (!fired.tally().isEmpty()) {
        fired.tally().forEach(row.addObject()::put);
      }
    }
    ArrayNode outcomes = node.putArray("outcomes");
    for (Trace.Settled each : trace.outcomes()) {
      ArrayNode row = outcomes.addArray();
      names.addTo(row, NameTable.joined(each.code(), each.kind().name(), each.words()));
      add(row.add(STATUSES.indexOf(each.status())), each.score());
    }
    if (!trace.beats().beats().isEmpty()) {
      write(trace.beats(), node.putObject("beats"));
    }
  }

  private void write(ClassedBeats<Trace> beats, ObjectNode node) {
    node.put("startS", beats.startS()).put("endS", beats.endS()).putPOJO("limits", beats.limits());
    ArrayNode each = node.putArray("each");
    for (ClassedBeats.OneBeat<Trace> beat : beats.beats()) {
      ObjectNode row =
          each.addObject().put("class", beat.type().name()).put("by", beat.decidedBy());
      ArrayNode series = row.putArray("series");
      for (double number :
          List.of(beat.timeS(), beat.rrS(), beat.likenessToPrevious(), beat.noise())) {
        series.add(Double.isFinite(number) ? Double.valueOf(number) : null);
      }
      write(beat.judged(), row);
    }
  }

  private ClassedBeats<Trace> beats(JsonNode node) {
    return node.isMissingNode()
        ? ClassedBeats.none()
        : new ClassedBeats<>(
            node.path("startS").asDouble(),
            node.path("endS").asDouble(),
            Json.mapper().convertValue(node.path("limits"), EventLimits.class),
            each(node, "each", this::beat));
  }

  private ClassedBeats.OneBeat<Trace> beat(JsonNode row) {
    JsonNode series = row.path("series");
    return new ClassedBeats.OneBeat<>(
        series.path(0).asDouble(Double.NaN),
        series.path(1).asDouble(Double.NaN),
        series.path(2).asDouble(Double.NaN),
        series.path(3).asDouble(Double.NaN),
        BeatClass.valueOf(row.path("class").asText()),
        row.path("by").asText(),
        trace(row));
  }

  /** Runs of values whose keys follow each other, each after its first key. */
  private void write(Measurements facts, ArrayNode runs) {
    record Numbered(int number, String key, double value) {}
    List<Numbered> sorted = new ArrayList<>();
    facts
        .asMap()
        .forEach((key, value) -> sorted.add(new Numbered(names.numberOf(key), key, value)));
    sorted.sort(Comparator.comparingInt(Numbered::number));
    int next = -1;
    for (Numbered each : sorted) {
      int number = each.number();
      if (number < 0 || number != next) {
        names.addTo(runs.addArray(), each.key());
      }
      add((ArrayNode) runs.get(runs.size() - 1), each.value());
      next = number < 0 ? -1 : number + 1;
    }
  }

  private static void add(ArrayNode array, double value) {
    if (value == (int) value) {
      array.add((int) value);
    } else {
      array.add(value);
    }
  }

  Analysis read(JsonNode body, String record, int release) {
    SortedMap<String, Integer> decidedIn = new TreeMap<>();
    numbers(body.path("decidedIn")).forEach((code, trace) -> decidedIn.put(code, trace.intValue()));
    return new Analysis(
        record,
        body.path("input").asText(),
        release,
        Json.mapper().convertValue(body.path("rules"), RulesUsed.class),
        body.path("usable").asBoolean(),
        each(body, "warnings", JsonNode::asText),
        each(body, "traces", this::trace),
        decidedIn,
        each(body, "episodes", node -> Json.mapper().convertValue(node, Analysis.Episode.class)),
        new TreeMap<>(numbers(body.path("summary"))),
        body.hasNonNull("reading")
            ? Json.mapper().convertValue(body.get("reading"), Reading.class)
            : null,
        body.has("revision")
            ? Json.mapper().convertValue(body.get("revision"), Analysis.Revision.class)
            : Analysis.Revision.NONE);
  }

  private Trace trace(JsonNode node) {
    Measurements.Builder facts = Measurements.builder();
    for (JsonNode run : node.path("facts")) {
      for (int i = 1; i < run.size(); i++) {
        facts.put(names.nameOf(run.get(0), i - 1), run.get(i).doubleValue());
      }
    }
    return new Trace(
        Scope.valueOf(node.path("scope").asText()),
        facts.build(),
        each(node, "firings", this::fired),
        each(node, "outcomes", this::settled),
        beats(node.path("beats")));
  }

  private Trace.Fired fired(JsonNode row) {
    String[] name = NameTable.parts(names.nameOf(row.get(0), 0));
    List<String> saw = new ArrayList<>();
    for (int i = 1; i < row.size() && !row.get(i).isObject(); i++) {
      saw.add(names.nameOf(row.get(i), 0));
    }
    return new Trace.Fired(name[2], name[0], name[1], saw, numbers(row.get(row.size() - 1)));
  }

  private Trace.Settled settled(JsonNode row) {
    String[] name = NameTable.parts(names.nameOf(row.get(0), 0));
    Status status = STATUSES.get(row.get(1).intValue());
    return new Trace.Settled(
        name[0], name[2], Term.Kind.valueOf(name[1]), status, row.get(2).doubleValue());
  }

  private static Map<String, Double> numbers(JsonNode object) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    object.properties().forEach(field -> numbers.put(field.getKey(), field.getValue().asDouble()));
    return numbers;
  }

  private static <T> List<T> each(JsonNode node, String field, Function<JsonNode, T> reader) {
    return node.path(field).valueStream().map(reader).toList();
  }
}
