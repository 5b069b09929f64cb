package org.roughbeat.training.fit;

import java.util.List;

/**
 * The signs of one wall or one mechanism.
 *
 * @param accompanies whether its signs may only stand beside those of another topic
 */
public record Topic(String name, List<Sign> signs, boolean accompanies) {
  public Topic(String name, List<Sign> signs) {
    this(name, signs, false);
  }

  public Topic {
    signs = List.copyOf(signs);
  }
}
