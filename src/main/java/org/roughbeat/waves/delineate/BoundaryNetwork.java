package org.roughbeat.waves.delineate;

import java.util.Arrays;
import java.util.List;
import org.roughbeat.numeric.ConvolutionLayer;
import org.roughbeat.numeric.FeatureRows;

/**
 * Scores every sample of every lead as each {@link Boundary}. All layers but the last add their
 * rectified output to their input, and their dilations together span half a second.
 */
public record BoundaryNetwork(List<ConvolutionLayer> layers) {
  public static final int WIDTH = BoundaryFeatures.COUNT;

  /** Each thread's rows to work in, kept while the number of leads stays the same. */
  private static final ThreadLocal<float[][]> WORK = ThreadLocal.withInitial(() -> new float[1][0]);

  public BoundaryNetwork {
    layers = List.copyOf(layers);
  }

  /** A row of log-odds for each boundary. The features are overwritten. */
  float[][] scores(float[][] features) {
    int length = features[0].length;
    if (WORK.get()[0].length != length) {
      WORK.set(new float[3 * WIDTH][length]);
    }
    float[][] spare = Arrays.copyOf(WORK.get(), 2 * WIDTH);
    float[][] change = Arrays.copyOfRange(WORK.get(), 2 * WIDTH, 3 * WIDTH);
    for (ConvolutionLayer layer : layers.subList(0, layers.size() - 1)) {
      advance(layer, features, spare, change);
    }
    float[][] scores = new float[Boundary.ALL.size()][length];
    layers.get(layers.size() - 1).apply(features, spare, scores);
    return scores;
  }

  /** Passes {@code state} through one hidden layer, leaving what was added in {@code change}. */
  public static void advance(
      ConvolutionLayer layer, float[][] state, float[][] spare, float[][] change) {
    layer.apply(state, spare, change);
    for (int row = 0; row < WIDTH; row++) {
      FeatureRows.rectify(change[row]);
      FeatureRows.add(change[row], state[row]);
    }
  }
}
