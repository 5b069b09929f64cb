package org.roughbeat.training.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.roughbeat.datasets.KnowledgeTable;
import org.roughbeat.files.TextTable;
import org.roughbeat.rules.RuleBook;

/** Names rules as a cardiologist would say them: "Q wave in aVF with inverted T in III". */
public final class SignWords {
  private static final String PATH = "knowledge-base/recipes/words.csv";

  /** A limit at or beyond {@code from} earns the stronger words. */
  private record Wording(String words, double from, String stronger) {}

  private final Map<String, Wording> bySign = new HashMap<>();

  public SignWords(RuleBook book) {
    for (TextTable.Row row :
        KnowledgeTable.rows(book, PATH, "measurements", "abnormal", "words", "from", "stronger")) {
      Wording wording = new Wording(row.get("words"), row.number("from"), row.get("stronger"));
      Topics.words(row.get("measurements"))
          .forEach(id -> bySign.put(id + " " + row.get("abnormal"), wording));
    }
  }

  /** The names of a set's rules. Two that would be named alike also say their limits. */
  List<String> names(List<SignRule> rules) {
    List<String> plain = rules.stream().map(this::name).toList();
    List<String> names = new ArrayList<>(plain);
    for (int i = 0; i < names.size(); i++) {
      if (plain.indexOf(plain.get(i)) != plain.lastIndexOf(plain.get(i))) {
        String limits =
            rules.get(i).cuts().stream()
                .map(cut -> cut.range().words(cut.sign().measure().unit()))
                .collect(Collectors.joining(", ", " (", ")"));
        names.set(i, plain.get(i) + limits);
      }
    }
    return names;
  }

  private String name(SignRule rule) {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (SignRule.Cut cut : rule.cuts()) {
      places.computeIfAbsent(words(cut), first -> new ArrayList<>()).add(cut.sign().place());
    }
    List<String> everyPlace =
        rule.cuts().stream().map(cut -> cut.sign().place()).distinct().toList();
    String shared = everyPlace.size() == 1 ? everyPlace.get(0) : "";
    List<String> parts = new ArrayList<>();
    places.forEach(
        (words, all) -> {
          List<String> leads =
              all.stream()
                  .filter(place -> !place.isEmpty() && !place.equals(shared))
                  .distinct()
                  .toList();
          parts.add(leads.isEmpty() ? words : words + " in " + listed(leads));
        });
    String first = parts.remove(0);
    String name = parts.isEmpty() ? first : first + " with " + listed(parts);
    return name.substring(0, 1).toUpperCase(Locale.ROOT)
        + name.substring(1)
        + (shared.isEmpty() ? "" : " in " + shared);
  }

  private String words(SignRule.Cut cut) {
    Sign sign = cut.sign();
    String side = sign.direction() > 0 ? "higher" : "lower";
    Wording wording =
        bySign.getOrDefault(sign.key() + " " + side, bySign.get(sign.measure().id() + " " + side));
    if (wording == null) {
      return (sign.direction() > 0 ? "high " : "low ") + sign.measure().words();
    }
    boolean beyond = sign.direction() * (cut.limit() - wording.from()) >= 0;
    return beyond ? wording.stronger() : wording.words();
  }

  private static String listed(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
