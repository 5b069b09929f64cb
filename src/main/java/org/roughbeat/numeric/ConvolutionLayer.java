package org.roughbeat.numeric;

import java.util.Arrays;

/**
 * A convolution in time that treats all leads alike, however many there are. An output is a
 * weighted sum of each input now, {@code dilation} samples earlier and as much later, of its mean
 * over the leads, and a bias.
 *
 * @param leadLength the samples of one lead; in each row of input and output the leads follow each
 *     other
 * @param weights for each output, those four groups of weights and then the bias
 */
public record ConvolutionLayer(int leadLength, int dilation, float[][] weights) {
  public static ConvolutionLayer zeros(int leadLength, int dilation, int inputs, int outputs) {
    return new ConvolutionLayer(leadLength, dilation, new float[outputs][weightCount(inputs)]);
  }

  public static int weightCount(int inputs) {
    return 4 * inputs + 1;
  }

  int inputs() {
    return weights[0].length / 4;
  }

  public int outputs() {
    return weights.length;
  }

  /** {@code spare} has at least twice as many rows as the input, and is overwritten. */
  public void apply(float[][] input, float[][] spare, float[][] output) {
    float[][] taps = taps(input, spare);
    float[][] means = means(input);
    float[][] shared = new float[weights.length][leadLength];
    for (int o = 0; o < weights.length; o++) {
      Arrays.fill(shared[o], weights[o][4 * inputs()]);
    }
    FeatureRows.mix(means, weights, taps.length, shared);
    for (int o = 0; o < weights.length; o++) {
      FeatureRows.spread(shared[o], output[o]);
    }
    FeatureRows.mix(taps, weights, 0, output);
  }

  /** Adds the loss's slope in each weight to {@code slopes}, given its slope in each output. */
  public void addWeightSlopes(
      float[][] input, float[][] outputSlopes, float[][] spare, ConvolutionLayer slopes) {
    float[][] totals = totals(outputSlopes, 1);
    FeatureRows.addProducts(outputSlopes, taps(input, spare), slopes.weights, 0);
    FeatureRows.addProducts(totals, means(input), slopes.weights, 3 * inputs());
    for (int o = 0; o < weights.length; o++) {
      for (float total : totals[o]) {
        slopes.weights[o][4 * inputs()] += total;
      }
    }
  }

  /** The layer that carries slopes from this one's outputs back to its inputs. */
  public ConvolutionLayer transposed() {
    ConvolutionLayer back = zeros(leadLength, -dilation, outputs(), inputs());
    for (int o = 0; o < outputs(); o++) {
      for (int w = 0; w < 4 * inputs(); w++) {
        back.weights[w % inputs()][w / inputs() * outputs() + o] = weights[o][w];
      }
    }
    return back;
  }

  private float[][] taps(float[][] input, float[][] spare) {
    int count = input.length;
    float[][] taps = Arrays.copyOf(input, 3 * count);
    System.arraycopy(spare, 0, taps, count, 2 * count);
    for (int i = 0; i < count; i++) {
      FeatureRows.delay(input[i], leadLength, dilation, taps[count + i]);
      FeatureRows.delay(input[i], leadLength, -dilation, taps[2 * count + i]);
    }
    return taps;
  }

  private float[][] means(float[][] rows) {
    return totals(rows, (float) leadLength / rows[0].length);
  }

  private float[][] totals(float[][] rows, float factor) {
    float[][] totals = new float[rows.length][];
    float[] lead = new float[leadLength];
    Arrays.setAll(totals, r -> FeatureRows.pooled(rows[r], factor, lead));
    return totals;
  }
}
