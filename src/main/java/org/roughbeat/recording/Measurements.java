package org.roughbeat.recording;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Measured values by key. A key is a vocabulary id, such as {@code qrsMs}, or an id and a lead,
 * such as {@code qDepthMv.aVF}. A value that could not be measured is absent, never zero; a wave
 * that was looked for and is not there measures zero. Yes and no are 1 and 0.
 */
public final class Measurements {
  public static final Measurements NONE = builder().build();

  /** Keys are built once: an ECG has several hundred, and their hash codes are then cached. */
  private static final Map<String, String[]> LEAD_KEYS = new ConcurrentHashMap<>();

  private final ValueTable values;

  private Measurements(ValueTable values) {
    this.values = values;
  }

  public static Builder builder() {
    return new Builder();
  }

  public static Measurements of(Map<String, Double> values) {
    Builder builder = builder();
    values.forEach(builder::put);
    return builder.build();
  }

  public static String key(String id, Lead lead) {
    String[] keys = LEAD_KEYS.get(id);
    if (keys == null) {
      keys = LEAD_KEYS.computeIfAbsent(id, Measurements::keysInEachLead);
    }
    return keys[lead.ordinal()];
  }

  private static String[] keysInEachLead(String id) {
    Lead[] leads = Lead.values();
    String[] keys = new String[leads.length];
    for (Lead lead : leads) {
      keys[lead.ordinal()] = (id + "." + lead.label()).intern();
    }
    return keys;
  }

  public OptionalDouble get(String key) {
    double value = values.number(key);
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  public OptionalDouble get(String id, Lead lead) {
    return get(key(id, lead));
  }

  /** The value, or NaN if it is absent, which fails every comparison. */
  public double orNaN(String key) {
    return values.number(key);
  }

  /** The values that are present, in the order they were put. */
  public Map<String, Double> asMap() {
    return Collections.unmodifiableMap(values);
  }

  /** These values and the other's; the other's win. */
  public Measurements plus(Measurements other) {
    return builder().putAll(this).putAll(other).build();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Measurements that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }

  /** Collects values. NaN and infinities stand for "not measured" and are left out. */
  public static final class Builder {
    private ValueTable values = new ValueTable();

    private Builder() {}

    public Builder put(String key, double value) {
      if (Double.isFinite(value)) {
        values.set(key, value + 0.0); // Adding zero turns -0.0 into 0.0.
      } else {
        values.unset(key);
      }
      return this;
    }

    public Builder put(String id, Lead lead, double value) {
      return put(key(id, lead), value);
    }

    public Builder putAll(Measurements other) {
      values.setAll(other.values);
      return this;
    }

    /** Hands over the values and leaves this builder empty. */
    public Measurements build() {
      Measurements built = new Measurements(values);
      values = new ValueTable();
      return built;
    }
  }
}
