package org.roughbeat.training.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.roughbeat.datasets.KnowledgeTable;
import org.roughbeat.facts.LeadGroup;
import org.roughbeat.facts.MeasureKey;
import org.roughbeat.facts.Vocabulary;
import org.roughbeat.facts.Words;
import org.roughbeat.files.TextTable;
import org.roughbeat.rules.RuleBook;

/** The table that says which signs belong to each wall or mechanism. */
public final class Topics {
  /** Starts a word under "leads" that names a group, as in {@code contiguous-inferior}. */
  private static final String CONTIGUOUS = "contiguous-";

  private final Vocabulary vocabulary;
  private final Map<String, Topic> byName = new LinkedHashMap<>();

  private Topics(RuleBook book, String file) {
    vocabulary = book.vocabulary();
    KnowledgeTable.rows(
            book, "knowledge-base/recipes/" + file, "topic", "abnormal", "measurements", "leads")
        .forEach(this::add);
  }

  public static Topics ofDiagnoses(RuleBook book) {
    return new Topics(book, "topics.csv");
  }

  public static Topics ofRhythms(RuleBook book) {
    return new Topics(book, "rhythm-topics.csv");
  }

  /**
   * The topics that a cell names. Those joined by "+" may meet in one rule, and one in brackets
   * never stands alone.
   */
  public List<List<Topic>> subjects(TextTable.Row row, String column) {
    return words(row.get(column)).stream()
        .map(joined -> Arrays.stream(joined.split("\\+", -1)).map(n -> named(n, row)).toList())
        .toList();
  }

  public Optional<Topic> named(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  private Topic named(String name, TextTable.Row row) {
    if (name.startsWith("(") && name.endsWith(")")) {
      Topic inner = named(name.substring(1, name.length() - 1), row);
      return new Topic(inner.name(), inner.signs(), true);
    }
    Topic topic = byName.get(name);
    if (topic == null) {
      throw row.problem(
          "no topic is " + TextTable.quote(name) + "." + Words.didYouMean(name, byName.keySet()));
    }
    return topic;
  }

  private void add(TextTable.Row row) {
    String side = row.get("abnormal").toLowerCase(Locale.ROOT);
    List<Integer> directions =
        switch (side) {
          case "higher", "if higher" -> List.of(1);
          case "lower", "if lower" -> List.of(-1);
          case "either" -> List.of(1, -1);
          default ->
              throw row.problem("\"abnormal\" is higher, lower, either, if higher or if lower");
        };
    String name = row.get("topic");
    Topic before = byName.getOrDefault(name, new Topic(name, List.of()));
    List<Sign> signs = new ArrayList<>(before.signs());
    List<String> leads = row.get("leads").isBlank() ? List.of("") : words(row.get("leads"));
    for (String id : words(row.get("measurements"))) {
      for (String lead : leads) {
        for (int direction : directions) {
          Sign sign = sign(row, id, lead, direction);
          signs.add(
              side.startsWith("if") && sign instanceof Sign.Value plain
                  ? new Sign.Proviso(plain.value(), direction)
                  : sign);
        }
      }
    }
    byName.put(name, new Topic(name, signs));
  }

  private Sign sign(TextTable.Row row, String id, String lead, int direction) {
    if (!lead.startsWith(CONTIGUOUS)) {
      return new Sign.Value(key(row, lead.isEmpty() ? id : id + "." + lead), direction);
    }
    String words = lead.substring(CONTIGUOUS.length()).replace('-', ' ');
    LeadGroup group =
        vocabulary.leadGroups().stream()
            .filter(known -> known.words().equals(words))
            .findFirst()
            .orElseThrow(() -> row.problem("no lead group is " + TextTable.quote(words)));
    MeasureKey first = key(row, id + "." + group.leads().get(0).label());
    return new Sign.Contiguous(first.measure(), group, direction);
  }

  private MeasureKey key(TextTable.Row row, String key) {
    return vocabulary
        .key(key)
        .orElseThrow(() -> row.problem("no measurement is " + TextTable.quote(key)));
  }

  /** The parts of a cell that spaces separate. */
  public static List<String> words(String cell) {
    return Arrays.stream(cell.split("\\s+")).filter(word -> !word.isEmpty()).toList();
  }
}
