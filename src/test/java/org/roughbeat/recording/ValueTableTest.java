package org.roughbeat.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ValueTableTest {
  @Test
  void behavesLikeAnOrderedMapThroughGrowthRemovalAndMerging() {
    Random random = new Random(1);
    ValueTable table = new ValueTable();
    Map<String, Double> expected = new LinkedHashMap<>();
    for (int step = 0; step < 3000; step++) {
      String key = "value." + random.nextInt(400);
      double number = random.nextGaussian();
      switch (random.nextInt(8)) {
        case 0 -> {
          table.unset(key);
          expected.remove(key);
        }
        case 1 -> {
          ValueTable other = new ValueTable();
          other.set(key, number);
          table.setAll(other);
          expected.put(key, number);
        }
        default -> {
          table.set(key, number);
          expected.put(key, number);
        }
      }
      assertThat(table.get(key)).isEqualTo(expected.get(key));
    }

    assertThat(List.copyOf(table.entrySet())).isEqualTo(List.copyOf(expected.entrySet()));
  }

  @Test
  void copyDoesNotFollowItsOriginal() {
    ValueTable original = new ValueTable();
    original.set("prMs", 160);
    ValueTable copy = new ValueTable();
    copy.setAll(original);
    original.set("prMs", 220);
    original.set("qrsMs", 90);

    assertThat(copy).isEqualTo(Map.of("prMs", 160.0));
    assertThat(copy.number("qrsMs")).isNaN();
  }
}
