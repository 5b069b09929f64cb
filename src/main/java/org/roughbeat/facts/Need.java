package org.roughbeat.facts;

import java.util.List;
import org.roughbeat.recording.Measurements;

/** Without at least {@code count} of these values, a term cannot be assessed. */
public record Need(List<MeasureKey> values, int count) {
  public Need {
    values = List.copyOf(values);
  }

  public boolean isMetBy(Measurements measurements) {
    return isMet(values.stream().map(MeasureKey::key).toArray(String[]::new), count, measurements);
  }

  /** Whether at least {@code count} of these keys have a value. */
  public static boolean isMet(String[] keys, int count, Measurements measurements) {
    int found = 0;
    for (String key : keys) {
      if (!Double.isNaN(measurements.orNaN(key)) && ++found == count) {
        return true;
      }
    }
    return false;
  }

  public List<MeasureKey> missingFrom(Measurements measurements) {
    return values.stream().filter(value -> measurements.get(value.key()).isEmpty()).toList();
  }
}
