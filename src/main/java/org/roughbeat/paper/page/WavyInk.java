package org.roughbeat.paper.page;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.misc.ImageStatistics;
import boofcv.struct.image.GrayU8;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import org.roughbeat.numeric.FeatureRows;
import org.roughbeat.numeric.Quantiles;

/**
 * The places of a picture that show the waves of a trace, found with no idea of grid, scale or
 * rows. Readings of the picture are judged by how many of them they explain.
 *
 * <p>A wave is a bend in a long, thin, dark line. Letters are too short, frames too straight, and a
 * grid that is as dark as the trace too dense; on such a page nothing is found.
 */
public final class WavyInk {
  /** The picture is shrunk to about this length, at which a page has three pixels a millimetre. */
  private static final int WORKING_LENGTH = 900;

  private static final int SQUARE = 20;
  private static final int MIN_LINE_LENGTH = 3 * SQUARE;

  /** The most of its box that a line fills, and of a square. */
  private static final double MAX_FILL = 0.3;

  /** In pixels: how far a wave spreads across its longer direction, as a straight line does not. */
  private static final double MIN_SPREAD = 2;

  /** With fewer waves, their share says nothing. */
  private static final int MIN_WAVES = 12;

  private static final int LIGHT_RADIUS = 8;

  /** A line that is seen whole fills a third of the band that is marked around it. */
  private static final double MIN_SEEN = 0.12;

  private static final double FAINTEST = 0.07;

  /** A mark that is still this dark one large square further on belongs to the grid. */
  private static final double RECURRING = 0.7;

  private final int factor;
  private final int width;
  private final int height;
  private final List<int[]> waves = new ArrayList<>();
  private final BitSet lines = new BitSet();
  private final float[] darkness;

  /** Whether the traces are joined to a dark grid over much of the picture. */
  private boolean blinded;

  public WavyInk(Picture picture) {
    factor =
        Math.max(
            1, Math.round(Math.max(picture.width(), picture.height()) / (float) WORKING_LENGTH));
    GrayU8 grey = Picture.shrunk(picture.brightest(), factor);
    width = grey.width;
    height = grey.height;
    darkness = darkness(grey);
    for (InkBlob blob : InkBlob.in(darkMarks(), width)) {
      Rectangle box = blob.box();
      if (Math.max(box.width, box.height) >= MIN_LINE_LENGTH) {
        addWaves(blob);
      }
    }
  }

  /**
   * The share of the waves that lie on traced points of the picture; 1 if nothing can be said.
   *
   * @param exempt points at which bends are not waves
   */
  public double shareOn(List<Point2D> points, List<Point2D> exempt) {
    return shareOn(points, exempt, wave -> false);
  }

  /**
   * The same, where the crossings of a dark grid may pass for waves.
   *
   * @param diagonal the way across one large square, from corner to corner, in pixels
   */
  public double shareOn(List<Point2D> points, List<Point2D> exempt, Point2D diagonal) {
    int right = (int) Math.round(diagonal.getX() / factor);
    int down = (int) Math.round(diagonal.getY() / factor);
    return shareOn(
        points, exempt, wave -> recurs(wave, right, down) || recurs(wave, -right, -down));
  }

  private boolean recurs(int[] wave, int right, int down) {
    double most = 0;
    for (int near = 0; near < 9; near++) {
      most = Math.max(most, darknessOf(wave, (down + near / 3 - 1) * width + right + near % 3 - 1));
    }
    return most > RECURRING * darknessOf(wave, 0);
  }

  private double darknessOf(int[] wave, int shift) {
    return Arrays.stream(wave)
        .map(pixel -> pixel + shift)
        .filter(pixel -> pixel >= 0 && pixel < darkness.length)
        .mapToDouble(pixel -> darkness[pixel])
        .sum();
  }

  private double shareOn(List<Point2D> points, List<Point2D> exempt, Predicate<int[]> isGrid) {
    BitSet traced = around(points);
    BitSet margin = around(exempt);
    List<int[]> counted =
        waves.stream()
            .filter(wave -> !liesOn(wave, margin) && (liesOn(wave, traced) || !isGrid.test(wave)))
            .toList();
    // If the traced lines themselves were not seen, a few marks that were seen are something else.
    double seen = lines.stream().filter(traced::get).count() / (double) traced.cardinality();
    return blinded || counted.size() < (seen < MIN_SEEN ? 5 : 1) * MIN_WAVES
        ? 1
        : counted.stream().filter(wave -> liesOn(wave, traced)).count() / (double) counted.size();
  }

  private static boolean liesOn(int[] wave, BitSet pixels) {
    return 2 * Arrays.stream(wave).filter(pixels::get).count() >= wave.length;
  }

  private BitSet around(List<Point2D> points) {
    BitSet near = new BitSet(width * height);
    for (Point2D point : points) {
      int x = (int) PageMath.clamp(point.getX() / factor, -3, width + 3);
      int y = (int) PageMath.clamp(point.getY() / factor, -3, height + 3);
      for (int row = Math.max(0, y - 2); row <= Math.min(height - 1, y + 2); row++) {
        near.set(
            row * width + PageMath.clamp(x - 2, 0, width),
            row * width + PageMath.clamp(x + 3, 0, width));
      }
    }
    return near;
  }

  /** How much darker each pixel is than its ground; 0 on a ground much dimmer than the picture. */
  private static float[] darkness(GrayU8 grey) {
    GrayU8 light = BlurImageOps.mean(grey, null, LIGHT_RADIUS, null, null);
    float[] darkness = new float[grey.data.length];
    double dimmest = 0.6 * ImageStatistics.mean(grey);
    for (int i = 0; i < darkness.length; i++) {
      int around = light.data[i] & 0xff;
      darkness[i] = around < dimmest ? 0 : (around - (grey.data[i] & 0xff)) / (around + 1f);
    }
    return darkness;
  }

  /** What stands out from the grid and is a third as dark as the darkest lines. */
  private boolean[] darkMarks() {
    double[] sample = new double[darkness.length / 13];
    Arrays.setAll(sample, i -> darkness[13 * i]);
    double least =
        Math.max(
            Math.max(FAINTEST, 1.5 * Quantiles.of(sample, 0.9)), 0.3 * Quantiles.of(sample, 0.995));
    boolean[] marks = new boolean[darkness.length];
    for (int i = 0; i < marks.length; i++) {
      marks[i] = darkness[i] > least;
    }
    return marks;
  }

  private void addWaves(InkBlob line) {
    Map<Integer, List<Integer>> squares = new TreeMap<>();
    for (int pixel : line.pixels()) {
      squares
          .computeIfAbsent(
              pixel / width / SQUARE * width + pixel % width / SQUARE, key -> new ArrayList<>())
          .add(pixel);
    }
    List<int[]> parts =
        squares.values().stream()
            .map(part -> part.stream().mapToInt(pixel -> pixel).toArray())
            .toList();
    List<int[]> bent =
        parts.stream()
            .filter(
                part ->
                    part.length >= SQUARE
                        && part.length < MAX_FILL * SQUARE * SQUARE
                        && spread(part) > MIN_SPREAD)
            .toList();
    // A grid or a table fills most squares of its box; a trace leaves room above and below.
    Rectangle box = line.box();
    boolean lattice =
        Math.min(box.width, box.height) > 5 * SQUARE
            && parts.size() * SQUARE * SQUARE > 0.7 * box.width * box.height;
    blinded |= lattice && box.width * box.height > width * height / 6;
    if (!lattice && line.pixels().length < MAX_FILL * box.width * box.height) {
      waves.addAll(bent);
      Arrays.stream(line.pixels()).forEach(lines::set);
    }
  }

  /** The standard deviation of the pixels across the direction in which they spread most. */
  private double spread(int[] pixels) {
    double[] x = Arrays.stream(pixels).mapToDouble(pixel -> pixel % width).toArray();
    double[] y = Arrays.stream(pixels).map(pixel -> pixel / width).asDoubleStream().toArray();
    double xx = covariance(x, x);
    double yy = covariance(y, y);
    return Math.sqrt(Math.max(0, (xx + yy) / 2 - Math.hypot((xx - yy) / 2, covariance(x, y))));
  }

  private static double covariance(double[] a, double[] b) {
    return FeatureRows.dot(a, b) / a.length - StatUtils.mean(a) * StatUtils.mean(b);
  }
}
