package org.roughbeat.recording;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers by key, in the order they were first put. An ECG has a thousand and the rules read them
 * many times, so they lie unboxed in arrays, behind a hash index with linear probing.
 */
final class ValueTable extends AbstractMap<String, Double> {
  private static final int FIRST_CAPACITY = 32;

  private String[] keys = new String[FIRST_CAPACITY];
  private double[] numbers = new double[FIRST_CAPACITY];

  /** The place of a key plus one, or 0. At most half of the cells are taken. */
  private int[] index = new int[2 * FIRST_CAPACITY];

  private int size;

  /** NaN if the key has no number. */
  double number(String key) {
    int place = index[cellOf(key)] - 1;
    return place < 0 ? Double.NaN : numbers[place];
  }

  /** The cell that holds the key, or the free one where it belongs. */
  private int cellOf(String key) {
    int mask = index.length - 1;
    // The keys of one measurement differ in their last letters, so the bits are mixed.
    int cell = (key.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (index[cell] != 0) {
      if (keys[index[cell] - 1].equals(key)) {
        break;
      }
      cell = (cell + 1) & mask;
    }
    return cell;
  }

  void set(String key, double number) {
    reserve(size + 1);
    int cell = cellOf(key);
    if (index[cell] == 0) {
      keys[size] = key;
      index[cell] = ++size;
    }
    numbers[index[cell] - 1] = number;
  }

  void setAll(ValueTable other) {
    if (size == 0) {
      keys = other.keys.clone();
      numbers = other.numbers.clone();
      index = other.index.clone();
      size = other.size;
      return;
    }
    reserve(size + other.size);
    other.each(this::set);
  }

  void unset(String key) {
    int place = index[cellOf(key)] - 1;
    if (place >= 0) {
      size--;
      System.arraycopy(keys, place + 1, keys, place, size - place);
      System.arraycopy(numbers, place + 1, numbers, place, size - place);
      reindex();
    }
  }

  private void reserve(int count) {
    if (count > keys.length) {
      int capacity = 2 * Integer.highestOneBit(count - 1);
      keys = Arrays.copyOf(keys, capacity);
      numbers = Arrays.copyOf(numbers, capacity);
      reindex();
    }
  }

  private void reindex() {
    index = new int[2 * keys.length];
    for (int place = 0; place < size; place++) {
      index[cellOf(keys[place])] = place + 1;
    }
  }

  private void each(ObjDoubleConsumer<String> action) {
    for (int place = 0; place < size; place++) {
      action.accept(keys[place], numbers[place]);
    }
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super Double> action) {
    each(action::accept);
  }

  @Override
  public @Nullable Double get(@Nullable Object key) {
    double number = key instanceof String text ? number(text) : Double.NaN;
    return Double.isNaN(number) ? null : number;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Map.Entry<String, Double>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Map.Entry<String, Double>> iterator() {
        return IntStream.range(0, size)
            .mapToObj(place -> Map.entry(keys[place], numbers[place]))
            .iterator();
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
